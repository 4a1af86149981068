import type { Batch } from '../runtime/batch.ts';
import type { Operator } from './operator.ts';

export function union(branches: readonly Operator[]): Operator {
  return (input, seed) => throughEach(branches, input, seed);
}

function* throughEach(
  branches: readonly Operator[],
  { size, columns }: Batch,
  seed: Batch,
): Generator<Batch, void> {
  // A batch of its own for each branch, so that their solutions are numbered apart.
  for (const branch of branches) yield* branch({ size, columns }, seed);
}
