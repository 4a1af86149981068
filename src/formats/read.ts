import type { QuadCollector } from '../rdf/quad-collector.ts';
import type { FormatName } from './catalog.ts';
import { readInput } from './input/index.ts';
import { textOf } from './input/utf8.ts';
import { onDemand } from './on-demand.ts';
import type { QuadSink, ReadContext, ReadOptions, ReadResult, ReadSource } from './options.ts';
import { Reading } from './reading.ts';
import type { Reader, ReadSettings } from './reading.ts';
import * as turtle from './turtle/read.ts';

const ARCHIVE_FORMAT = /^(?:xlsx|zip|application\/(?:zip|x-zip-compressed|vnd\.openxmlformats-.*\.sheet))$/i;

/**
 * Passes each quad of a file to `sink` as it is read. The read can fail after some quads were passed, so do not commit
 * them until this resolves. An error thrown by `sink` ends the read and is rethrown unchanged.
 */
export async function readQuads(
  source: ReadSource,
  sink: QuadSink | QuadCollector,
  options: ReadOptions & ReadContext = {},
): Promise<ReadResult> {
  const name = options.name ?? (source instanceof File ? source.name : undefined);
  // An archive is always recognised by its content, so naming it as the format adds nothing.
  const format = ARCHIVE_FORMAT.test(options.format ?? '') ? undefined : options.format;
  return (await readFile(source, sink, { ...options, name, format })).result();
}

async function readFile(
  source: ReadSource,
  sink: QuadSink | QuadCollector,
  settings: ReadSettings,
): Promise<Reading> {
  const reading = new Reading(sink, settings);
  await readInput(source, reading, {
    text: (blocks) => readerFor(reading.format)(blocks, reading),
    async archive(zip) {
      const { read } = await onDemand(import('./archive/read.ts'), 'zip');
      await read(zip, reading, (file, inner) => readFile(file, sink, inner));
    },
  });
  if (settings.explainsEmpty && reading.hasContent && reading.quads === 0) {
    reading.warn('format', `nothing was added, because ${whyEmpty(reading)}`);
  }
  return reading;
}

function whyEmpty({ format, csv, warningCount }: Reading): string {
  if (format === 'jsonld') return 'no node in the JSON-LD has a type or a property that makes a triple';
  if (format === 'rdfxml') return 'the RDF/XML states no property of anything';
  if (csv?.header)
    return 'no row below the header has a value beside its name; the option `header: false` reads the header as data';
  if (warningCount > 0) return 'every line that could be data was passed over';
  return csv ? 'no row has a value beside its name' : 'the file holds only comments or declarations';
}

function readerFor(format: FormatName): Reader<Uint8Array> {
  switch (format) {
    case 'turtle':
    case 'trig':
    case 'ntriples':
    case 'nquads':
      return turtle.read;
    case 'rdfxml':
      return async (blocks, reading) =>
        (await onDemand(import('./rdfxml/read.ts'), format)).read(blocks, reading);
    case 'jsonld':
      return fromText(onDemand(import('./jsonld/read.ts'), format));
    case 'csv-triples':
    case 'csv-table':
      return fromText(onDemand(import('./csv/read.ts'), format));
  }
}

function fromText(loading: Promise<{ read: Reader<string> }>): Reader<Uint8Array> {
  async function* decoded(blocks: AsyncIterable<Uint8Array>) {
    for await (const block of blocks) yield textOf(block);
  }
  return async (blocks, reading) => (await loading).read(decoded(blocks), reading);
}
