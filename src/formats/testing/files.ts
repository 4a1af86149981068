import { termText } from '../../rdf/term-text.ts';
import { RDF, XSD } from '../../rdf/vocabulary.ts';
import { readQuads } from '../index.ts';
import { serializeQuads } from '../serialize.ts';
import { TermCollector } from './term-collector.ts';

export const PREFIXES = { '': 'http://example.org/', t: 'urn:tercet:', xsd: XSD, rdf: RDF };
export const PROLOGUE = Object.entries(PREFIXES)
  .map(([prefix, iri]) => `@prefix ${prefix}: <${iri}> . `)
  .join('');

/** Reads a file. `facts` has each quad as short text, such as `:a :p 1`. With `fastPath: false`, the full parser reads all of it. */
export async function read(source, options = {}) {
  const collector = new TermCollector();
  const result = await readQuads(
    source,
    options.fastPath === false ? collector.add.bind(collector) : collector,
    options,
  );
  const { quads, addedAsIds } = collector;
  const facts = quads.map(({ subject, predicate, object, graph }) =>
    [subject, predicate, object, graph]
      .map((term) => termText(term, PREFIXES))
      .join(' ')
      .trim(),
  );
  return { ...result, quads, facts, addedAsIds };
}

export async function factsOf(source, options = {}) {
  return (await read(source, options)).facts;
}

/** Writes quads, or the quads of a TriG text that may use `PREFIXES`. */
export async function write(data, options) {
  const quads = typeof data === 'string' ? (await read(PROLOGUE + data)).quads : data;
  return serializeQuads(quads, options);
}

/** A stream of the bytes in chunks of these sizes, over and over. */
export function streamOf(data, sizes = [1]) {
  const bytes = Buffer.from(data);
  let [at, turn] = [0, 0];
  return new ReadableStream({
    pull(controller) {
      if (at >= bytes.length) controller.close();
      else controller.enqueue(bytes.subarray(at, (at += sizes[turn++ % sizes.length])));
    },
  });
}
