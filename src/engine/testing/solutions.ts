import { Quad, rowKey } from '../../rdf/terms.ts';
import type { Term } from '../../rdf/terms.ts';
import type { PatternTerm } from '../../sparql/index.ts';

/** An unbound variable has no entry. */
export type Solution = Partial<Record<string, Term>>;

/** The union of two solutions, if they are compatible. */
export function merge(a: Solution, b: Solution): Solution | undefined {
  for (const name in b) if (a[name] && !a[name].equals(b[name])) return undefined;
  return { ...a, ...b };
}

/** Extends a solution so that the pattern becomes the term, if that can be done. */
export function unify(
  pattern: PatternTerm,
  term: Term,
  solution: Solution | undefined,
): Solution | undefined {
  if (!solution) return undefined;
  if (pattern.termType === 'Variable') return merge(solution, { [pattern.value]: term });
  if (pattern.termType !== 'TriplePattern') return pattern.equals(term) ? solution : undefined;
  if (term.termType !== 'Quad') return undefined;
  const parts = ['subject', 'predicate', 'object'] as const;
  return parts.reduce<Solution | undefined>(
    (partial, part) => unify(pattern[part], term[part], partial),
    solution,
  );
}

/** The term that a pattern becomes, if the solution binds all of its variables. */
export function substitute(pattern: PatternTerm, solution: Solution): Term | undefined {
  if (pattern.termType === 'Variable') return solution[pattern.value];
  if (pattern.termType !== 'TriplePattern') return pattern;
  const [subject, predicate, object] = [pattern.subject, pattern.predicate, pattern.object].map((part) =>
    substitute(part, solution),
  );
  return subject && predicate && object && Quad.of(subject, predicate, object);
}

export function restricted(solution: Solution, variables: string[]): Solution {
  return Object.fromEntries(Object.entries(solution).filter(([name]) => variables.includes(name)));
}

/** The first of each set of items that have the same terms. */
export function distinctBy<Item>(
  items: readonly Item[],
  termsOf: (item: Item) => (Term | undefined)[],
): Item[] {
  const seen = new Set<string>();
  return items.filter((item) => seen.size < seen.add(rowKey(termsOf(item))).size);
}
