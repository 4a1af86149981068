import { copy, gather, sequence } from '../../store/index.ts';
import type { Column } from '../../store/index.ts';
import type { Slot } from '../plan/slots.ts';
import { enlarged, lastingColumn, newColumn } from './arena.ts';

/** Operators aim at batches of this many rows: enough to pay for the call, few enough to stay in cache. */
export const BATCH_SIZE = 2048;

/**
 * Solutions as one column of ids for each slot. `NONE`, or a missing column, is unbound. It is never changed,
 * and it is valid until the next one is asked for, so what is kept goes into a `BatchBuffer`.
 */
export interface Batch {
  readonly size: number;
  /** Each has exactly `size` ids. */
  readonly columns: readonly (Column | undefined)[];
  /** Numbers the first row among all solutions, once an expression has needed to tell them apart. */
  serial?: number;
}

/** A batch with no rows is a chance for the event loop to turn. Every operator passes it on at once. */
export const PAUSE: Batch = { size: 0, columns: [] };

/** The one solution that binds nothing. */
export function unit(): Batch {
  return { size: 1, columns: [] };
}

/** `column[rows[0]]`, `column[rows[1]]`, … for one batch. */
export function picked(column: Column, rows: Column, count = rows.length): Column {
  return gather(column, rows, count, newColumn(count));
}

/** 0, 1, 2, … for one batch. */
export function rowNumbers(size: number): Column {
  return sequence(size, newColumn(size));
}

/** The given columns of the first `count` of the given rows. */
export function pickColumns(
  batch: Batch,
  slots: readonly Slot[],
  rows: Column,
  count: number,
): (Column | undefined)[] {
  const columns: (Column | undefined)[] = [];
  for (const slot of slots) {
    const column = batch.columns[slot];
    if (column) columns[slot] = picked(column, rows, count);
  }
  return columns;
}

export function pick(batch: Batch, slots: readonly Slot[], rows: Column, count = rows.length): Batch {
  return count === 0 ? PAUSE : { size: count, columns: pickColumns(batch, slots, rows, count) };
}

/** Like `pick` for rows that ascend, so that picking them all changes nothing. */
export function select(batch: Batch, slots: readonly Slot[], rows: Column, count: number): Batch {
  return count === batch.size ? batch : pick(batch, slots, rows, count);
}

export function sliceOf(batch: Batch, from: number, to: number): Batch {
  to = Math.min(to, batch.size);
  if (from === 0 && to === batch.size) return batch;
  return from >= to
    ? PAUSE
    : { size: to - from, columns: batch.columns.map((column) => column?.subarray(from, to)) };
}

export function withColumn(batch: Batch, slot: Slot, column: Column): Batch {
  const columns = batch.columns.slice();
  columns[slot] = column;
  return { size: batch.size, columns, serial: batch.serial };
}

/** The given columns, with a column of `NONE` for each that is missing. */
export function columnsOf(batch: Batch, slots: readonly Slot[]): Column[] {
  return slots.map((slot) => batch.columns[slot] ?? newColumn(batch.size));
}

export function* inBatches(table: Batch): Generator<Batch> {
  for (let from = 0; from < table.size; from += BATCH_SIZE) yield sliceOf(table, from, from + BATCH_SIZE);
}

/** Copies batches into one, which lasts. */
export class BatchBuffer {
  readonly #slots: readonly Slot[];
  #columns: (Column | undefined)[] = [];
  #size = 0;

  constructor(slots: readonly Slot[]) {
    this.#slots = slots;
  }

  get size(): number {
    return this.#size;
  }

  add(batch: Batch): void {
    if (batch.size === 0) return;
    this.#copy(batch, this.#size);
    this.#size += batch.size;
  }

  /** Hands over all the rows, and starts again. */
  take(): Batch {
    const size = this.#size;
    const exact = (ids: Column) => (ids.length >= size ? ids : enlarged(ids, size)).subarray(0, size);
    const batch = { size, columns: this.#columns.map((column) => column && exact(column)) };
    this.#columns = [];
    this.#size = 0;
    return batch;
  }

  #copy({ size, columns }: Batch, at: number): void {
    for (const slot of this.#slots) {
      const source = columns[slot];
      if (!source) continue;
      let target = this.#columns[slot] ?? lastingColumn(at + size);
      if (target.length < at + size) target = enlarged(target, at + size);
      copy(source, 0, size, target, at);
      this.#columns[slot] = target;
    }
  }
}

/** A batch of the given columns, and of the seed's one row repeated in the others. */
export function besideSeed(seed: Batch, size: number, columns: (Column | undefined)[]): Batch {
  seed.columns.forEach((column, slot) => {
    if (column) columns[slot] ??= newColumn(size).fill(column[0]);
  });
  return { size, columns };
}
