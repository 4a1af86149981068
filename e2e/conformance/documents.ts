/** The files of the W3C suites, named by the IRIs that they are published under. Nothing is fetched. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type * as RDFJS from '@rdfjs/types';
import { Parser } from 'n3';
import { RdfXmlParser } from 'rdfxml-streaming-parser';
import { toQuad } from '../../src/rdf/factory.ts';
import type { Quad } from '../../src/rdf/terms.ts';
import { sharedFolder } from '../shared-data.ts';

export const SUITES_IRI = 'https://w3c.github.io/rdf-tests/';

/** Absent where the suites are not at hand. */
export const suitesFolder = sharedFolder('rdf-tests');

export function pathOf(iri: string): string {
  if (!suitesFolder || !iri.startsWith(SUITES_IRI)) throw new Error(`${iri} is not a file of the suites.`);
  return join(suitesFolder, decodeURIComponent(iri.slice(SUITES_IRI.length)));
}

export function textOf(iri: string): string {
  return readFileSync(pathOf(iri), 'utf8');
}

/** Reads Turtle, TriG, N-Triples or N-Quads without Tercet's readers. Each call has blank nodes of its own. */
export function parseQuads(text: string, baseIRI?: string): Quad[] {
  return new Parser({ baseIRI }).parse(text).map(toQuad);
}

/** Like `parseQuads`, for a file, which may also be RDF/XML. */
export async function quadsOf(iri: string): Promise<Quad[]> {
  if (!iri.endsWith('.rdf')) return parseQuads(textOf(iri), iri);
  const parser = new RdfXmlParser({ baseIRI: iri });
  parser.end(textOf(iri));
  const quads: Quad[] = [];
  for await (const quad of parser as AsyncIterable<RDFJS.Quad>) quads.push(toQuad(quad));
  return quads;
}
