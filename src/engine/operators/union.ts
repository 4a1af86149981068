import type { Operator } from './operator.ts';

export function union(branches: readonly Operator[]): Operator {
  return function* ({ size, columns }, seed) {
    // A batch of its own for each branch, so that their solutions are numbered apart.
    for (const branch of branches) yield* branch({ size, columns }, seed);
  };
}
