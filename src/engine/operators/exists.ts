import type { Column } from '../../store/index.ts';
import type { Slot } from '../plan/slots.ts';
import type { Action } from '../plan/steps.ts';
import { newColumn } from '../runtime/arena.ts';
import { PAUSE, columnsOf, pick, select, withColumn, rowNumbers } from '../runtime/batch.ts';
import type { Batch } from '../runtime/batch.ts';
import { KeyTable } from '../runtime/key-table.ts';
import { mark, rowsMarked } from './marks.ts';
import type { Operator, Site } from './operator.ts';

/** Gives 1 for each row that has a match, and 0 for the others. */
type Matching = (input: Batch, seed: Batch) => Generator<Batch, Column>;

/** The semi-join and the anti-join, behind EXISTS, NOT EXISTS and MINUS. `reads` is what the branch reads of a row. */
export function exists(
  branch: Operator,
  { rowSlot, outcome, rowByRow }: Action & { type: 'exists' },
  reads: readonly Slot[],
  site: Site,
): Operator {
  const matching = rowByRow ? oneByOne(branch, reads, site) : allAtOnce(branch, rowSlot);
  return function* (input, seed) {
    const marks = yield* matching(input, seed);
    if (typeof outcome === 'number') return yield withColumn(input, outcome, marks);
    const rows = rowsMarked(marks, outcome === 'keep' ? 1 : 0);
    yield select(input, site.keep, rows, rows.length);
  };
}

function allAtOnce(branch: Operator, rowSlot: Slot): Matching {
  return function* (input, seed) {
    const marks = newColumn(input.size);
    let unmatched = input.size;
    for (const batch of branch(withColumn(input, rowSlot, rowNumbers(input.size)), seed)) {
      if (batch.size > 0 && (unmatched -= mark(batch, rowSlot, marks)) === 0) break;
      yield PAUSE;
    }
    return marks;
  };
}

/** For a branch that must have the row as its seed. Rows that agree on what it reads share one run. */
function oneByOne(branch: Operator, reads: readonly Slot[], { context }: Site): Matching {
  const asked = new KeyTable(reads.length);
  let answers: number[] = [];
  let { recycled } = context;
  return function* (input) {
    if (recycled !== context.recycled || asked.size > 1 << 20) {
      asked.clear();
      answers = [];
      recycled = context.recycled;
    }
    const marks = newColumn(input.size);
    const columns = columnsOf(input, reads);
    for (let row = 0; row < input.size; row++) {
      const question = asked.intern(columns, row);
      answers[question] ??= yield* hasMatch(branch, pick(input, reads, Uint32Array.of(row)));
      marks[row] = answers[question];
    }
    return marks;
  };
}

function* hasMatch(branch: Operator, seed: Batch): Generator<Batch, number> {
  for (const batch of branch(seed, seed)) {
    yield PAUSE;
    if (batch.size > 0) return 1;
  }
  return 0;
}
