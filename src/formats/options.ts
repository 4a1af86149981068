/** What callers tell the readers and writers, and what they hear back. */
import type { Prefixes } from '../rdf/prefixes.ts';
import type { QuadSource } from '../rdf/quad-source.ts';
import type { Graph, NamedNode, QuadObject, Subject } from '../rdf/terms.ts';
import type { FormatName } from './catalog.ts';

export type ReadSource = string | Uint8Array | Blob | ReadableStream<Uint8Array>;

/** A term's text may be a slice of a large chunk of the file, and keeps that chunk alive. */
export type QuadSink = (subject: Subject, predicate: NamedNode, object: QuadObject, graph: Graph) => void;

export interface CsvReadOptions {
  /** By default it is found from the content: a comma, semicolon, tab or bar. */
  delimiter?: string;
  /** Whether the first row names the columns. A table always has a header. */
  header?: boolean;
  /** The decimal mark. By default a comma is one only in a file that commas do not separate. */
  decimal?: '.' | ',';
  /** How to read a date such as 01/02/2024. */
  dateOrder?: 'day-first' | 'month-first';
  /** For a table: the column that names each row, or `false` to make each row a blank node. */
  idColumn?: string | false;
  /** For a table: the columns whose cells name other rows. */
  linkColumns?: readonly string[];
}

/** How a CSV file was read. */
export interface CsvLayout {
  delimiter: string;
  /** As the header names them, if there is one. */
  columns?: string[];
  idColumn?: string | false;
}

/** All but `signal` and `onProgress` survive structured cloning. */
export interface ReadOptions extends CsvReadOptions {
  /** A format's name or media type. By default it is found from the content, then from the name. */
  format?: string;
  baseIRI?: string;
  /** The file's name, for messages, for finding the format and for the default base. */
  name?: string;
  /** Makes an error of what would load with a warning: an invalid IRI, an ill-typed literal. */
  strict?: boolean;
  /** With `skip`, a bad line of N-Triples, N-Quads or CSV becomes a warning and the rest loads. */
  onError?: 'fail' | 'skip';
  /** A label of the Encoding Standard, such as `shift_jis`. By default it is found from the content. */
  encoding?: string;
  /** A JSON-LD context, or its URL, that applies before the document's own. */
  context?: string | object;
  /** JSON-LD context documents by URL. These are not fetched. */
  contexts?: Readonly<Record<string, object>>;
  signal?: AbortSignal;
  onProgress?: (progress: ReadProgress) => void;
}

/** What the code that opened a source knows about it. */
export interface ReadContext {
  url?: string;
  /** A `Content-Type`, with any parameters. */
  mediaType?: string;
  /** In bytes. */
  size?: number;
  /** Fetches JSON-LD contexts. By default, the global one. */
  fetch?: typeof fetch;
  /** RDF requires that these be accepted, so a store that is strict about the specifications still takes them. */
  acceptIllTyped?: boolean;
  /** By default each read makes blank nodes that no other has. */
  keepBlankNodeLabels?: boolean;
}

export interface ReadProgress {
  /** Read so far, as they came: before any unzipping. For a string, characters. */
  bytes: number;
  total?: number;
  quads: number;
}

export interface ReadWarning {
  /** `more` counts the warnings that were left off a long list. */
  kind: 'iri' | 'literal' | 'skipped' | 'encoding' | 'format' | 'ambiguous' | 'more';
  /** Names the file and, where there is one, the line. */
  message: string;
  line?: number;
}

export interface ReadResult {
  format: FormatName;
  warnings: ReadWarning[];
  /** The prefixes that the file declares. */
  prefixes: Prefixes;
  csv?: CsvLayout;
}

export interface WriteOptions {
  /** A format's name or media type. */
  format: string;
  /** Only this graph, as triples. */
  graph?: Graph;
  /** Those that the data uses are written. */
  prefixes?: Prefixes;
  /** For CSV: a comma, unless given. */
  delimiter?: string;
}

/** Writes a format in small pieces. While it prepares it yields empty ones, so that it can be paused. */
export type Writer = (source: QuadSource, options: WriteOptions) => Iterable<string>;
