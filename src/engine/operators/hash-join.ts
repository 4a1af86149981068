import type { Slot } from '../plan/slots.ts';
import { BatchBuffer, PAUSE, pick } from '../runtime/batch.ts';
import type { Batch } from '../runtime/batch.ts';
import { JoinTable } from './join-table.ts';
import type { Operator, Site } from './operator.ts';

const FIRST_ROW = Uint32Array.of(0);

/** Joins the incoming rows with all the solutions of `source`, which is run once for each seed that it reads. */
export function hashJoin(
  source: Operator,
  { shared, seeded, gives }: Record<'shared' | 'seeded' | 'gives', readonly Slot[]>,
  site: Site,
): Operator {
  const account = site.context.memory.account();
  let table: JoinTable | undefined;
  let builtFor: Batch | undefined;
  return function* (input, seed) {
    if (!table || (seeded.length > 0 && seed !== builtFor)) {
      const start = pick(seed, seeded, FIRST_ROW);
      const buffer = new BatchBuffer(gives);
      for (const batch of source(start, start)) {
        buffer.add(batch);
        account.hold(buffer.size * (gives.length * 8 + 24));
        yield PAUSE;
      }
      table = new JoinTable(buffer.take(), shared);
      builtFor = seed;
    }
    yield* table.join(input, site.keep);
  };
}
