import { sortRows } from '../../../store/index.ts';
import type { Column } from '../../../store/index.ts';
import type { Slot } from '../../plan/slots.ts';
import type { Action } from '../../plan/steps.ts';
import { newColumn } from '../../runtime/arena.ts';
import {
  BATCH_SIZE,
  BatchBuffer,
  PAUSE,
  briefly,
  columnsOf,
  pick,
  picked,
  rowNumbers,
  sliceOf,
} from '../../runtime/batch.ts';
import type { Batch } from '../../runtime/batch.ts';
import { KeyTable } from '../../runtime/key-table.ts';
import { newRows } from '../distinct.ts';
import type { Operator, Site } from '../operator.ts';
import { ranksOf } from './ranks.ts';
import { sortKey } from './sort-key.ts';
import type { SortKey } from './sort-key.ts';

type Sort = Action & { type: 'sort' };

interface Key {
  /** Where the key's ids are kept, beyond the slots that the rows have. */
  slot: Slot;
  key: SortKey;
  sign: 1 | -1;
}

/**
 * ORDER BY, which is stable. With a limit it is a top-k: whenever it holds twice what is wanted it sorts and
 * cuts, and from then on turns away each row that is no better than the last one kept.
 */
export function sort(source: Operator, action: Sort, site: Site): Operator {
  const sorter = new Sorter(action, site);
  return (seed) => sorter.sorted(source(seed, seed));
}

class Sorter {
  readonly #carried: Slot[];
  readonly #keys: Key[];

  constructor(
    readonly action: Sort,
    readonly site: Site,
  ) {
    this.#carried = [...new Set([...site.keep, ...(action.distinct ?? [])])];
    const firstFree = this.#carried.reduce((most, slot) => Math.max(most, slot + 1), 0);
    this.#keys = action.node.keys.map(({ formula, descending }, i): Key => ({
      slot: firstFree + i,
      key: sortKey(formula, site.context),
      sign: descending ? -1 : 1,
    }));
  }

  *sorted(batches: Iterable<Batch>): Generator<Batch, void> {
    const { limit } = this.action;
    const keys = this.#keys;
    const keySlots = keys.map(({ slot }) => slot);
    const slots = [...this.#carried, ...keySlots];
    const buffer = new BatchBuffer(slots);
    const account = this.site.context.memory.account();
    let last: number[] | undefined;
    try {
      for (const batch of batches) {
        const incoming = batch.size > 0 ? this.#keyed(batch) : batch;
        for (let from = 0, to; from < batch.size; from = to) {
          // The sooner there is a row to beat, the fewer need sorting.
          to = last ? batch.size : from + limit * 2 + 32;
          const part = sliceOf(incoming, from, to);
          buffer.add(last ? pick(part, slots, rowsBefore(last, columnsOf(part, keySlots), keys)) : part);
          account.hold(buffer.size * (slots.length * 8 + 16));
          if (buffer.size < limit * 2 + 32) continue;
          const table = buffer.take();
          const kept = pick(table, slots, yield* this.#best(table));
          buffer.add(kept);
          if (kept.size < limit) continue;
          last = columnsOf(kept, keySlots).map((column) => column[limit - 1]);
          keys[0].key.raiseBar?.(last[0], keys[0].sign);
        }
        yield PAUSE;
      }
      const table = buffer.take();
      const rows = yield* this.#best(table);
      for (let from = 0; from < rows.length; from += BATCH_SIZE) {
        yield* briefly(() => pick(table, this.#carried, rows.subarray(from, from + BATCH_SIZE)));
      }
    } finally {
      account.close();
    }
  }

  #keyed(batch: Batch): Batch {
    const columns = batch.columns.slice();
    for (const { slot, key } of this.#keys) columns[slot] = key.ids(batch);
    return { size: batch.size, columns };
  }

  /** The wanted rows of the table, best first. */
  *#best(table: Batch): Generator<Batch, Column> {
    const { limit, distinct } = this.action;
    let rows = rowNumbers(table.size);
    for (const { slot, key, sign } of this.#keys.toReversed()) {
      const ranks = yield* ranksOf(columnsOf(table, [slot])[0], sign, key, this.site.context.terms);
      rows = sortRows(rows, ranks, { allocate: newColumn });
      yield PAUSE;
    }
    if (distinct && limit < table.size) {
      const columns = columnsOf(table, distinct).map((column) => picked(column, rows));
      rows = picked(rows, newRows(new KeyTable(distinct.length), columns, rows.length));
    }
    return rows.subarray(0, Math.min(limit, rows.length));
  }
}

function rowsBefore(last: number[], columns: Column[], keys: readonly Key[]): Column {
  const rows = newColumn(columns[0].length);
  let count = 0;
  for (let row = 0; row < rows.length; row++) {
    let order = 0;
    for (let i = 0; order === 0 && i < keys.length; i++)
      order = keys[i].key.compare(columns[i][row], last[i]) * keys[i].sign;
    if (order < 0) rows[count++] = row;
  }
  return rows.subarray(0, count);
}
