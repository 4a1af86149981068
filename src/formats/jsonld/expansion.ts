/** jsonld-streaming-parser, fitted to Tercet. Whatever leans on its insides is in this file. */
import { JsonLdParser } from 'jsonld-streaming-parser';
import type { IJsonLdParserOptions } from 'jsonld-streaming-parser';
import { Quad } from '../../rdf/terms.ts';
import type { Reading } from '../reading.ts';
import { TermFactory } from '../term-factory.ts';
import { Contexts } from './contexts.ts';

export interface Expanded {
  quads: Quad[];
  /** What JSON-LD says to pass over: keys and ids that make no IRI. */
  omissions: Set<string>;
}

const OMISSION = /^(?:Invalid (?:predicate|resource|term) IRI: |Unknown keyword ')([^']*)/;
const OMITTED_VALUE = /^The value of an '@(?:language|direction)' must be/;
/** The streaming profile wants these first (Streaming JSON-LD §3.1). */
const LEADING_KEYS = ['@context', '@type', 'type', '@id', 'id'];

/** Turns JSON values into quads. All the values of one read share their blank nodes and contexts. */
export class Expansion {
  line: number | undefined;
  readonly contexts: Contexts;
  readonly #options: IJsonLdParserOptions;

  constructor(reading: Reading) {
    this.contexts = new Contexts(reading);
    this.#options = {
      dataFactory: new TermFactory(reading, () => this.line).rdfjs,
      baseIRI: reading.baseIRI,
      context: reading.options.context as IJsonLdParserOptions['context'],
      documentLoader: this.contexts as IJsonLdParserOptions['documentLoader'],
      streamingProfileAllowOutOfOrderPlainType: true,
      strictValues: true,
      rdfstar: false,
    };
  }

  /** The streaming profile takes time in step with the document, and the general way by its square. */
  async of(document: unknown): Promise<Expanded> {
    const text = JSON.stringify(document, (_, value: unknown) => inStreamingOrder(value));
    try {
      return await this.#parse(text, true);
    } catch (thrown) {
      if ((thrown as { code?: string }).code !== 'invalid streaming key order') throw thrown;
      return this.#parse(text, false);
    }
  }

  #parse(text: string, streamingProfile: boolean): Promise<Expanded> {
    const expanded: Expanded = { quads: [], omissions: new Set() };
    const parser = new JsonLdParser({ ...this.#options, streamingProfile });
    return new Promise((resolve, reject) => {
      const { parsingContext } = parser as unknown as { parsingContext: { emitError(error: Error): void } };
      parsingContext.emitError = (error) => {
        const omission =
          OMISSION.exec(error.message)?.[1] ?? (OMITTED_VALUE.test(error.message) && error.message);
        if (omission === false) reject(error);
        else expanded.omissions.add(omission);
      };
      parser.on('data', ({ subject, predicate, object, graph }: Quad) => {
        const quad = Quad.of(subject, predicate, object, graph);
        if (quad) expanded.quads.push(quad);
      });
      parser.on('error', reject).on('end', () => resolve(expanded));
      parser.end(text);
    });
  }
}

function inStreamingOrder(value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  const leading = LEADING_KEYS.filter((key) => Object.hasOwn(value, key)).map((key) => [key, undefined]);
  return leading.length === 0 ? value : { ...Object.fromEntries(leading), ...value };
}
