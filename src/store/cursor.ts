import type { IdPattern, Order } from './orders.ts';
import type { QuadIndex, Range } from './quad-index.ts';
import type { Snapshot } from './snapshot.ts';

/**
 * Walks the quads that match a pattern, in order, as stretches of index rows. It merges the delta in as it
 * goes; where the delta has nothing to say, the whole match is one stretch. One cursor serves many seeks.
 */
export class Cursor implements Range {
  /** The current stretch: rows `[from, to)` of `index`. */
  index: QuadIndex;
  from = 0;
  to = 0;

  readonly #base: QuadIndex;
  readonly #added: QuadIndex;
  readonly #removed: QuadIndex;
  readonly #baseRows = { from: 0, to: 0 };
  readonly #addedRows = { from: 0, to: 0 };
  readonly #removedRows = { from: 0, to: 0 };

  constructor(snapshot: Snapshot, order: Order) {
    this.index = this.#base = snapshot.base.index(order);
    this.#added = snapshot.added.index(order);
    this.#removed = snapshot.removed.index(order);
  }

  seek(pattern: IdPattern): this {
    this.#base.find(pattern, this.#baseRows);
    if (this.#added.size > 0) this.#added.find(pattern, this.#addedRows);
    if (this.#removed.size > 0) this.#removed.find(pattern, this.#removedRows);
    return this;
  }

  /** Moves to the next stretch, which is never empty. */
  next(): boolean {
    const base = this.#baseRows;
    const added = this.#addedRows;
    const removed = this.#removedRows;
    if (added.from < added.to || removed.from < removed.to) return this.#nextMerged();
    return this.#take(this.#base, base, base.to);
  }

  #nextMerged(): boolean {
    const base = this.#baseRows;
    const added = this.#addedRows;
    const removed = this.#removedRows;
    while (removed.from < removed.to && this.#base.compare(base.from, this.#removed, removed.from) === 0) {
      base.from++;
      removed.from++;
    }
    if (base.from === base.to) return this.#take(this.#added, added, added.to);

    let end = base.to;
    if (removed.from < removed.to) end = this.#base.seek(this.#removed, removed.from, base.from, end);
    if (added.from < added.to) end = this.#base.seek(this.#added, added.from, base.from, end);
    if (end > base.from) return this.#take(this.#base, base, end);
    return this.#take(this.#added, added, this.#added.seek(this.#base, base.from, added.from, added.to));
  }

  #take(index: QuadIndex, rows: Range, end: number): boolean {
    this.index = index;
    this.from = rows.from;
    this.to = rows.from = end;
    return this.from < end;
  }
}
