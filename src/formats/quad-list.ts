import type { QuadSource } from '../rdf/quad-source.ts';
import { termKey } from '../rdf/terms.ts';
import type { Quad, Term } from '../rdf/terms.ts';

const POSITIONS = ['subject', 'predicate', 'object', 'graph'] as const;
type Pattern = (Term | undefined)[];

/** Lets the writers take quads that are not in a store, such as a query's. Duplicates are dropped. */
export function quadSourceOf(quads: Iterable<Quad>): QuadSource {
  const distinct = new Map<string, Quad>();
  for (const quad of quads) distinct.set(termKey(quad), quad);
  const all = [...groupedBy('subject', distinct.values()).values()].flat();
  const indexes: Map<string, Quad[]>[] = [];
  const index = (i: number) => (indexes[i] ??= groupedBy(POSITIONS[i], all));

  function match(...pattern: Pattern): Quad[] {
    const ranges = pattern.flatMap((term, i) => (term ? [index(i).get(termKey(term)) ?? []] : []));
    if (ranges.length <= 1) return ranges[0] ?? all;
    const shortest = ranges.reduce((a, b) => (b.length < a.length ? b : a));
    return shortest.filter((quad) => pattern.every((term, i) => term?.equals(quad[POSITIONS[i]]) ?? true));
  }

  return {
    match,
    count: (...pattern: Pattern) => match(...pattern).length,
    graphs: () =>
      [...index(3).values()]
        .map(([{ graph }]) => graph)
        .sort((a, b) => Number(b.termType === 'DefaultGraph') - Number(a.termType === 'DefaultGraph')),
  };
}

function groupedBy(position: (typeof POSITIONS)[number], quads: Iterable<Quad>): Map<string, Quad[]> {
  const groups = new Map<string, Quad[]>();
  for (const quad of quads) {
    const key = termKey(quad[position]);
    const group = groups.get(key);
    if (group) group.push(quad);
    else groups.set(key, [quad]);
  }
  return groups;
}
