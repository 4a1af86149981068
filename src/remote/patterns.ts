import type { Term } from '../rdf/terms.ts';
import { sendable } from './sendable.ts';

/** A missing term matches anything. */
export type QuadPattern = readonly [subject?: Term, predicate?: Term, object?: Term, graph?: Term];

export const POSITIONS = ['s', 'p', 'o', 'g'] as const;

/**
 * A group with one solution for each matching quad, which binds ?s, ?p, ?o and ?g where the pattern is open.
 * Where the endpoint shows its named graphs in the default graph too, their quads must not count twice.
 */
export function groupFor(pattern: QuadPattern, defaultIsUnion = false): string {
  const [subject, predicate, object, graph] = pattern;
  const text = (term: Term | undefined, position: number) =>
    term ? sendable(term) : `?${POSITIONS[position]}`;
  const triple = [subject, predicate, object].map(text).join(' ');
  const inDefault = defaultIsUnion ? `${triple} FILTER NOT EXISTS { GRAPH ?named { ${triple} } }` : triple;
  if (graph?.termType === 'DefaultGraph') return `{ ${inDefault} }`;
  const inNamed = `{ GRAPH ${text(graph, 3)} { ${triple} } }`;
  return graph ? inNamed : `{ { ${inDefault} } UNION ${inNamed} }`;
}

/** Whether RDF allows each term where it stands. If not, nothing matches, and SPARQL may not even say it. */
export function canMatch([subject, predicate, object, graph]: QuadPattern): boolean {
  const isNone = (term: Term | undefined, ...types: Term['termType'][]) =>
    !term || !types.includes(term.termType);
  return (
    isNone(subject, 'Literal', 'Quad', 'DefaultGraph') &&
    (!predicate || predicate.termType === 'NamedNode') &&
    isNone(object, 'DefaultGraph') &&
    isNone(graph, 'Literal', 'Quad')
  );
}
