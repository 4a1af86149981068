import type { FormatName } from './catalog.ts';
import { onDemand } from './on-demand.ts';
import { takeIn } from './intake/index.ts';
import type { QuadSink, ReadContext, ReadOptions, ReadResult, ReadSource } from './options.ts';
import { Reading } from './reading.ts';
import type { Reader } from './reading.ts';
import * as turtle from './turtle/read.ts';

/**
 * Gives each quad of a file to `onQuad`, as it is read. A failure can come after some quads were given,
 * so keep them aside until this resolves. What `onQuad` throws ends the read and is thrown as it is.
 */
export async function readQuads(
  source: ReadSource,
  onQuad: QuadSink,
  options: ReadOptions & ReadContext = {},
): Promise<ReadResult> {
  const name = options.name ?? (source instanceof File ? source.name : undefined);
  const reading = new Reading(onQuad, { ...options, name });
  await takeIn(source, reading, async (text) => (await readerFor(reading.format)).read(text, reading));
  return reading.result();
}

async function readerFor(format: FormatName): Promise<{ read: Reader }> {
  switch (format) {
    case 'turtle':
    case 'trig':
    case 'ntriples':
    case 'nquads':
      return turtle;
    case 'rdfxml':
      return onDemand(import('./rdfxml/read.ts'), format);
    case 'jsonld':
      return onDemand(import('./jsonld/read.ts'), format);
    case 'csv-triples':
    case 'csv-table':
      return onDemand(import('./csv/read.ts'), format);
  }
}
