import { DEFAULT_GRAPH } from '../../rdf/terms.ts';
import type { QuadObject } from '../../rdf/terms.ts';
import type { Reading } from '../reading.ts';
import type { Cells } from './cells.ts';
import type { Layout } from './layout.ts';
import { literalOf } from './values.ts';
import type { CellValue, DateOrder } from './values.ts';

const ROLE_NAMES = ['subject', 'predicate', 'object'];

/** A fact to a row. */
export class FactRows {
  readonly #orders = new Set<DateOrder | undefined>();
  /** Dates that have two readings wait for the end, since a later one may show which is meant. */
  readonly #dates: { value: CellValue; written: string; line: number; emit(object: QuadObject): void }[] = [];

  constructor(
    readonly layout: Layout,
    readonly cells: Cells,
    readonly reading: Reading,
  ) {}

  add(row: readonly string[], line: number): void {
    const { cells, reading } = this;
    const texts = this.layout.roles.map((column) => row[column]);
    const missing = ROLE_NAMES[texts.indexOf('')];
    if (missing) throw reading.error(`this row has no ${missing}`, { line });
    const [subject, predicate, written, graph] = texts;
    const emit = (object: QuadObject) =>
      reading.emit(
        cells.node(subject),
        cells.predicate(predicate),
        object,
        graph ? cells.node(graph) : DEFAULT_GRAPH,
      );

    const value = cells.value(written);
    this.#orders.add(value.order);
    cells.accept(written, value, line);
    if (value.monthFirst) this.#dates.push({ value, written, line, emit });
    else
      emit(
        value.kind === 'text'
          ? (cells.spelled(written) ?? cells.node(written))
          : literalOf(value.kind, value.text),
      );
  }

  finish(): void {
    for (const { value, written, line, emit } of this.#dates) {
      const order = this.cells.dateOrder(this.#orders, written, (this.cells.line = line));
      emit(literalOf(value.kind, order === 'day-first' ? value.text : value.monthFirst!));
    }
  }
}
