import type { QuadCollector } from '../rdf/quad-collector.ts';
import type { FormatName } from './catalog.ts';
import { takeIn } from './intake/index.ts';
import { textOf } from './intake/utf8.ts';
import { onDemand } from './on-demand.ts';
import type { QuadSink, ReadContext, ReadOptions, ReadResult, ReadSource } from './options.ts';
import { Reading } from './reading.ts';
import type { Reader } from './reading.ts';
import * as turtle from './turtle/read.ts';

/**
 * Gives each quad of a file to `sink`, as it is read. A failure can come after some quads were given,
 * so keep them aside until this resolves. What `sink` throws ends the read and is thrown as it is.
 */
export async function readQuads(
  source: ReadSource,
  sink: QuadSink | QuadCollector,
  options: ReadOptions & ReadContext = {},
): Promise<ReadResult> {
  const name = options.name ?? (source instanceof File ? source.name : undefined);
  const reading = new Reading(sink, { ...options, name });
  await takeIn(source, reading, (blocks) => readerFor(reading.format)(blocks, reading));
  return reading.result();
}

function readerFor(format: FormatName): Reader<Uint8Array> {
  switch (format) {
    case 'turtle':
    case 'trig':
    case 'ntriples':
    case 'nquads':
      return turtle.read;
    case 'rdfxml':
      return fromText(onDemand(import('./rdfxml/read.ts'), format));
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
