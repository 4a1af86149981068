import type { Column } from '../../store/index.ts';
import type { Slot } from '../plan/slots.ts';
import type { Action } from '../plan/steps.ts';
import { newColumn } from '../runtime/arena.ts';
import { PAUSE, columnsOf, pick, select, withColumn, rowNumbers } from '../runtime/batch.ts';
import type { Batch } from '../runtime/batch.ts';
import type { Context } from '../runtime/context.ts';
import { KeyTable } from '../runtime/key-table.ts';
import { mark, rowsMarked } from './marks.ts';
import type { Operator, Site } from './operator.ts';

type Exists = Action & { type: 'exists' };
/** Gives 1 for each row that has a match, and 0 for the others. */
type Marking = Generator<Batch, Column>;

/** The semi-join and the anti-join, behind EXISTS, NOT EXISTS and MINUS. `reads` is what the branch reads of a row. */
export function exists(
  branch: Operator,
  { rowSlot, outcome, rowByRow }: Exists,
  reads: readonly Slot[],
  { context, keep }: Site,
): Operator {
  const oneByOne = rowByRow ? new OneByOne(branch, reads, context) : undefined;
  return (input, seed) =>
    judged(input, oneByOne?.marks(input) ?? allAtOnce(branch, rowSlot, input, seed), outcome, keep);
}

function* judged(
  input: Batch,
  marking: Marking,
  outcome: Exists['outcome'],
  keep: readonly Slot[],
): Generator<Batch, void> {
  const marks = yield* marking;
  if (typeof outcome === 'number') return yield withColumn(input, outcome, marks);
  const rows = rowsMarked(marks, outcome === 'keep' ? 1 : 0);
  yield select(input, keep, rows, rows.length);
}

function* allAtOnce(branch: Operator, rowSlot: Slot, input: Batch, seed: Batch): Marking {
  const marks = newColumn(input.size);
  let unmatched = input.size;
  for (const batch of branch(withColumn(input, rowSlot, rowNumbers(input.size)), seed)) {
    if (batch.size > 0 && (unmatched -= mark(batch, rowSlot, marks)) === 0) break;
    yield PAUSE;
  }
  return marks;
}

/** For a branch that must have the row as its seed. Rows that agree on what it reads share one run. */
class OneByOne {
  readonly #asked: KeyTable;
  #answers: number[] = [];
  #recycled: number;

  constructor(
    readonly branch: Operator,
    readonly reads: readonly Slot[],
    readonly context: Context,
  ) {
    this.#asked = new KeyTable(reads.length);
    this.#recycled = context.recycled;
  }

  *marks(input: Batch): Marking {
    const { branch, reads, context } = this;
    if (this.#recycled !== context.recycled || this.#asked.size > 1 << 20) {
      this.#asked.clear();
      this.#answers = [];
      this.#recycled = context.recycled;
    }
    const marks = newColumn(input.size);
    const columns = columnsOf(input, reads);
    for (let row = 0; row < input.size; row++) {
      const question = this.#asked.intern(columns, row);
      this.#answers[question] ??= yield* hasMatch(branch, pick(input, reads, Uint32Array.of(row)));
      marks[row] = this.#answers[question];
    }
    return marks;
  }
}

function* hasMatch(branch: Operator, seed: Batch): Generator<Batch, number> {
  for (const batch of branch(seed, seed)) {
    yield PAUSE;
    if (batch.size > 0) return 1;
  }
  return 0;
}
