import { nameOf } from '../../rdf/names.ts';
import { TercetError } from '../../rdf/error.ts';
import { DEFAULT_GRAPH, Literal } from '../../rdf/terms.ts';
import type { NamedNode, QuadObject, Subject } from '../../rdf/terms.ts';
import { excerpt } from '../reading.ts';
import type { Reading } from '../reading.ts';
import type { Cells } from './cells.ts';
import { LIST_SEPARATOR, headingOf } from './headings.ts';
import type { Layout } from './layout.ts';
import { literalOf } from './values.ts';
import type { Kind } from './values.ts';

const TOTAL = /^(?:grand |sub-?)?totals?:?$/i;
const ID_HEADING = /^(?:@?id|subject|entity|iri|uri)$/i;
/** Each holds the values of those before it. */
const NUMBERS: Kind[] = ['integer', 'decimal', 'double'];

/** A subject to a row, and a predicate to a column. */
export class TableRows {
  readonly idColumn: string | false;
  readonly #idAt: number;
  readonly #header: readonly string[];
  readonly #columns: (Column | undefined)[];
  /** The ids so far, while the id column is only a guess. */
  readonly #ids: Set<string> | undefined;

  constructor(
    { header, width }: Layout,
    readonly cells: Cells,
    readonly reading: Reading,
  ) {
    const headings = Array.from({ length: width }, (_, i) =>
      headingOf(header!.cells[i] || `column ${i + 1}`),
    );
    this.#header = header?.cells ?? [];
    const { idColumn, linkColumns = [] } = reading.options;
    const find = (name: string) => {
      const exact = headings.findIndex((heading) => heading.name === name);
      const column =
        exact >= 0 ? exact : headings.findIndex((it) => it.name.toLowerCase() === String(name).toLowerCase());
      if (column >= 0 || !header) return column;
      const all = headings.map((heading) => excerpt(heading.name)).join(', ');
      throw new TercetError(
        'INVALID',
        `The table has no column ${excerpt(String(name))}. Its columns are ${all}.`,
      );
    };
    const named = idColumn === undefined ? headings.findIndex(({ name }) => ID_HEADING.test(name)) : -1;
    const links = linkColumns.map(find);
    this.#idAt = idColumn === false ? -1 : idColumn === undefined ? Math.max(named, 0) : find(idColumn);
    this.idColumn = headings[this.#idAt]?.name ?? false;
    this.#ids = idColumn === undefined && named < 0 ? new Set() : undefined;
    this.#columns = headings.map(({ name, isLink, isList }, i) =>
      i === this.#idAt
        ? undefined
        : new Column(cells.predicate(name), isLink || links.includes(i), isList, this),
    );
  }

  add(row: readonly string[], line: number): void {
    const id = row[this.#idAt];
    if (id && this.#ids?.has(id)) {
      const problem = `the first column was taken to name the rows, so those named ${excerpt(id)} are one subject`;
      this.cells.warnOnce(
        'id',
        `${problem}; the \`idColumn\` option picks another column, or with false none`,
        line,
      );
    }
    if (TOTAL.test(id)) {
      this.cells.warnOnce(
        'total',
        `the row ${excerpt(id)} may be a sum, but was read as a subject like the rest`,
        line,
      );
    }
    this.#ids?.add(id);
    const subject = id ? this.cells.node(id) : this.cells.factory.blankNode();
    this.#columns.forEach((column, i) => {
      if (!row[i] || !column) return;
      if (!this.#header[i]) {
        this.cells.warnOnce(
          'heading',
          `column ${i + 1} has values but no heading, so it was named "column ${i + 1}"`,
          line,
        );
      }
      column.add(subject, row[i], line);
    });
  }

  finish(): void {
    for (const column of this.#columns) {
      column?.finish();
      column?.reportOddCell();
    }
  }
}

/** All its plain cells get one type. So they wait, until one that is just text shows that they all are. */
class Column {
  #kind: Kind | undefined;
  /** How many more of its cells read as values than as words, and the first of the latter. */
  #lead = 0;
  #firstWord: { written: string; line: number } | undefined;
  #waiting: { subject: Subject; written: string; line: number }[] = [];

  constructor(
    readonly predicate: NamedNode,
    readonly isLink: boolean,
    readonly isList: boolean,
    readonly table: TableRows,
  ) {}

  add(subject: Subject, cell: string, line: number): void {
    const { cells } = this.table;
    for (const written of this.isList ? cell.split(LIST_SEPARATOR).map((it) => it.trim()) : [cell]) {
      // Text in quotes is a quotation, and keeps them.
      const spelled = /^".*"$/s.test(written) ? undefined : cells.spelled(written);
      if (!written) continue;
      if (spelled || this.isLink) this.#emit(subject, spelled ?? cells.node(written));
      else {
        const { kind } = cells.value(written);
        this.#kind = commonKind(this.#kind, kind);
        this.#lead += kind === 'text' ? -1 : 1;
        // Digits that are no number are a code, such as a postcode, and that is no surprise.
        if (kind === 'text' && !/^\+?\d+$/.test(written)) this.#firstWord ??= { written, line };
        this.#waiting.push({ subject, written, line });
      }
    }
    if (this.#kind === 'text') this.finish();
  }

  finish(): void {
    const { cells } = this.table;
    const kind = this.#kind ?? 'text';
    const values = kind === 'text' ? [] : this.#waiting.map(({ written }) => cells.value(written));
    const orders = new Set(values.map(({ order }) => order));
    this.#waiting.forEach(({ subject, written, line }, i) => {
      if (kind === 'text') return this.#emit(subject, new Literal(written));
      const { text, monthFirst } = values[i];
      cells.accept(written, values[i], line);
      const isMonthFirst = monthFirst && cells.dateOrder(orders, written, line) === 'month-first';
      this.#emit(subject, literalOf(kind, isMonthFirst ? monthFirst : text));
    });
    this.#waiting = [];
  }

  /** One `n/a` among numbers makes strings of them all, which a sum would then pass over. */
  reportOddCell(): void {
    if (!this.#firstWord || this.#lead <= 0) return;
    const { written, line } = this.#firstWord;
    const problem = `the column ${excerpt(nameOf(this.predicate))} was read as text, because of ${excerpt(written)}`;
    this.table.reading.warn('ambiguous', `${problem}. Leave that cell empty to keep the others' type`, line);
  }

  #emit(subject: Subject, object: QuadObject): void {
    this.table.reading.emit(subject, this.predicate, object, DEFAULT_GRAPH);
  }
}

function commonKind(a: Kind | undefined, b: Kind): Kind {
  if (a === undefined || a === b) return b;
  return NUMBERS.includes(a) && NUMBERS.includes(b)
    ? NUMBERS[Math.max(NUMBERS.indexOf(a), NUMBERS.indexOf(b))]
    : 'text';
}
