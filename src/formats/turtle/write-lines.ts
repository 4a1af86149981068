import type { QuadSource } from '../../rdf/quad-source.ts';
import { quadLine } from './notation.ts';

/** Writes N-Triples and N-Quads, in the source's order and with its blank node labels. */
export function* write(source: QuadSource): Generator<string> {
  for (const quad of source.match()) yield quadLine(quad);
}
