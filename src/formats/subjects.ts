import type { Quad } from '../rdf/terms.ts';

/** Each run of quads that have one subject. */
export function* bySubject(quads: Iterable<Quad>): Generator<Quad[]> {
  let run: Quad[] = [];
  for (const quad of quads) {
    if (run.length > 0 && !run[0].subject.equals(quad.subject)) {
      yield run;
      run = [];
    }
    run.push(quad);
  }
  if (run.length > 0) yield run;
}

/** The objects of some quads, by their predicates' IRIs. */
export function byPredicate(quads: Iterable<Quad>): Map<string, Quad['object'][]> {
  const groups = new Map<string, Quad['object'][]>();
  for (const { predicate, object } of quads) {
    if (!groups.get(predicate.value)?.push(object)) groups.set(predicate.value, [object]);
  }
  return groups;
}
