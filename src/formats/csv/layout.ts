/**
 * Decides from a sample how a CSV file or a sheet is laid out: where its header is, whether it holds facts or a table,
 * and which column names the rows. Every such guess is made here, and one that could be wrong comes with a warning.
 */
import { excerpt } from '../messages.ts';
import type { CsvReadOptions, ReadWarning } from '../options.ts';
import { usualWidth } from './delimiter.ts';
import { evidenceFor, isMeasurement } from './evidence.ts';
import type { Evidence } from './evidence.ts';
import { headingOf, rolesIn } from './headings.ts';
import type { CsvRecord } from './records.ts';
import type { ValueOptions } from './values.ts';

export interface SheetLayout {
  kind: 'csv-triples' | 'csv-table';
  /** How many cells a row of data has. */
  width: number;
  /** The data starts on this line or after it. */
  firstLine: number;
  /** One heading for each column, which may be empty. */
  header?: string[];
  /** For facts: the columns of the subject, the predicate, the object and perhaps the graph. */
  roles: number[];
  /** For a table: the column that names the rows unless an option says otherwise, or -1 for none. */
  idColumn: number;
  warnings: { kind: ReadWarning['kind']; problem: string; line?: number }[];
}

export type LayoutOptions = CsvReadOptions & ValueOptions & { kind?: SheetLayout['kind'] };

/** The header is looked for among this many rows, not counting comments. */
const MAX_TITLE_ROWS = 100;
const ID_HEADING = /^(?:@?id|subject|entity|iri|uri)$/i;
/** These headings are often above a column that is not a row id, such as a school subject or a country. */
const DOUBTFUL_ID_HEADING = /^(?:subject|entity)$/i;

export function layoutOf(sample: readonly CsvRecord[], options: LayoutOptions): SheetLayout {
  return new LayoutFinder(sample, options).find();
}

/** A line that starts with `#` or `//` is a comment, unless it has the width of a row and no space after the mark. */
export function isComment({ mayBeComment, cells }: CsvRecord, width: number): boolean {
  return (
    Boolean(mayBeComment) &&
    (cells.length < width ||
      /^(?:#+|\/\/)\s/.test(cells[0]) ||
      reachOf(cells) > width ||
      (width > 1 && countFilled(cells) === 1))
  );
}

/** How many cells there are up to the last one that is filled. */
export const reachOf = (cells: readonly string[]) => cells.findLastIndex(Boolean) + 1;
export const countFilled = (cells: readonly string[]) => cells.filter(Boolean).length;

class LayoutFinder {
  readonly #sample: readonly CsvRecord[];
  readonly #options: LayoutOptions;
  /** The sample without its comments. */
  readonly #rows: CsvRecord[];
  readonly #width: number;
  readonly #warnings: SheetLayout['warnings'] = [];

  constructor(sample: readonly CsvRecord[], options: LayoutOptions) {
    const records = sample.filter(({ cells, line }) => line > 1 || !/^sep=.?$/.test(cells[0]));
    const plain = records.filter(({ mayBeComment }) => !mayBeComment);
    const measured = plain.length > 0 ? plain : records;
    const usual = bodyWidth(measured, options);
    // A spreadsheet may save empty columns beside the data, and some programs end each row with a delimiter.
    const reach = measured.reduce(
      (most, { cells }) => Math.max(most, cells.length === usual ? reachOf(cells) : 0),
      1,
    );
    this.#sample = records;
    this.#options = options;
    this.#width = reach;
    this.#rows = records.filter((record) => !isComment(record, reach));
  }

  find(): SheetLayout {
    const { kind, header } = this.#options;
    if (this.#rows.length === 0) return this.#layout(kind ?? 'csv-triples', 0, Infinity);
    const facts = kind === 'csv-table' || header === false ? undefined : this.#factsUnderRoles();
    if (facts) return facts;
    const start = this.#firstRow();
    const isFacts = kind ? kind === 'csv-triples' : this.#width === 3 && this.#holdsFacts(start);
    return isFacts ? this.#facts(start) : this.#table(start);
  }

  /** The rows that could be the header: each has more filled cells than every row before it. */
  #candidates(): number[] {
    const candidates: number[] = [];
    let most = 0;
    for (const [at, { cells }] of this.#rows.slice(0, MAX_TITLE_ROWS).entries()) {
      const filled = Math.min(countFilled(cells), this.#width);
      if (filled > most) candidates.push(at);
      most = Math.max(most, filled);
    }
    return candidates;
  }

  /** Facts whose header names the roles of the columns, such as `subject,predicate,object`. */
  #factsUnderRoles(): SheetLayout | undefined {
    const at = this.#candidates().find((row) => rolesIn(this.#rows[row].cells));
    if (at === undefined) return undefined;
    const { cells, line } = this.#rows[at];
    const roles = rolesIn(cells)!;
    if (countFilled(cells) === roles.length || this.#options.kind === 'csv-triples') {
      return { ...this.#layout('csv-triples', reachOf(cells), line + 1, cells), roles };
    }
    const problem =
      'the header names the roles of facts and other columns too, so the file was read as a table';
    this.#guess(
      `${problem}; the option \`format: 'csv-triples'\` reads facts, and leaves the other columns out`,
      line,
    );
    return undefined;
  }

  /** The header or the first row of data. The rows before it are titles. */
  #firstRow(): number {
    const candidates = this.#candidates();
    const isWide = (at: number) => {
      const { cells } = this.#rows[at];
      return countFilled(cells) * 2 > this.#width || (cells[0] === '' && reachOf(cells) >= this.#width);
    };
    const isHeader = (at: number) => {
      const { headsValues, holdsValues } = this.#evidence(at);
      return headsValues && !holdsValues && (isWide(at) || countFilled(this.#rows[at].cells) > 1);
    };
    return candidates.findLast(isHeader) ?? candidates.find(isWide) ?? candidates.at(-1)!;
  }

  /** Three columns are facts, unless their first row is a header or their middle column cannot hold predicates. */
  #holdsFacts(start: number): boolean {
    const { cells } = this.#rows[start];
    const rest = this.#rows.slice(start + 1);
    const { headsValues, holdsValues, recurs, hasNote, typedColumns } = this.#evidence(start);
    if (hasNote || cells[0] === '' || reachOf(cells) > 3) return false;
    if (cells.length === 2) return !(headsValues && this.#hasRowNames(start));
    const isSurelyFacts = rest.length === 0 || recurs || holdsValues || this.#options.header === false;
    if (isSurelyFacts && !typedColumns[1] && cells[0] !== 'id') return true;

    const isTable =
      (typedColumns[1] && !(holdsValues && hasRepeats(this.#rows, 0))) ||
      /^(?:id|name|key|code)$/i.test(cells[0]) ||
      rest.some((row) => row.cells.length >= 3 && row.cells[0] !== '' && countFilled(row.cells) === 2) ||
      // Predicates are mostly written in lower case.
      (typedColumns[2] &&
        headsValues &&
        !rest.some((row) => /^\p{Ll}/u.test(row.cells[1] ?? '')) &&
        !hasRepeats(rest, 1));
    const [taken, other] = isTable ? ['a table', 'csv-triples'] : ['facts, one to a row', 'csv-table'];
    const header = isTable && !holdsValues ? ' under a header' : '';
    this.#guess(
      `its three columns were read as ${taken}${header}; the option \`format: '${other}'\` reads them the other way`,
    );
    return !isTable;
  }

  #facts(start: number): SheetLayout {
    const { cells, line } = this.#rows[start];
    if (this.#options.header) return this.#layout('csv-triples', 3, line + 1, cells);
    // With no header below it, a row of two cells could be a title or a broken fact. It is kept, so that it is
    // reported.
    const first = Math.min(start, this.#rows.findIndex((row) => countFilled(row.cells) > 1) >>> 0);
    this.#passOver(this.#rows.slice(0, first));
    this.#doubtFirstColumn(
      this.#rows.slice(first),
      'holds the subjects',
      'a header such as `object,predicate,subject` gives another order',
    );
    return this.#layout('csv-triples', 3, this.#rows[first].line);
  }

  #table(start: number): SheetLayout {
    const { line } = this.#rows[start];
    const hasHeader = this.#options.header ?? this.#isHeader(start);
    const commented = hasHeader || this.#options.header === false ? undefined : this.#headerInComment(start);
    const header = hasHeader ? this.#headings(start) : commented;
    this.#passOver(this.#rows.slice(0, start).filter(({ cells }) => !header || countFilled(cells) > 1));
    if (!header && this.#options.header === undefined) {
      const problem = 'the first row looks like data, so the columns were named "column 1" and so on';
      this.#guess(`${problem}; the option \`header: true\` reads it as a header`, line);
    }
    if (hasHeader && this.#rows[start].cells.length === this.#width - 1 && this.#hasRowNames(start)) {
      this.#guess(
        'the header is one cell short, so the first column was taken to hold the names of the rows',
        line,
      );
    }
    const width = Math.max(this.#width, reachOf(header ?? []));
    const layout = this.#layout('csv-table', width, line + Number(hasHeader), header);
    if (this.#options.idColumn !== undefined) return layout;
    return { ...layout, idColumn: this.#idColumn(layout, this.#rows.slice(start + Number(hasHeader))) };
  }

  #isHeader(start: number): boolean {
    const { cells, line } = this.#rows[start];
    const { headsValues, holdsValues, recurs, hasNote, hasCommonHeading } = this.#evidence(start);
    if (headsValues || hasNote || cells[0] === '' || ID_HEADING.test(cells[0])) return true;
    if (holdsValues || (recurs && !hasCommonHeading)) return false;
    // A file of three columns has already had a warning that its first row was read as a header.
    if (!hasCommonHeading && this.#width !== 3) {
      this.#guess('the first row was taken for a header; the option `header: false` reads it as data', line);
    }
    return true;
  }

  /** Some programs write the header as the last comment before the data. */
  #headerInComment(start: number): string[] | undefined {
    const above = this.#sample[this.#sample.indexOf(this.#rows[start]) - 1] as CsvRecord | undefined;
    if (!above?.mayBeComment || countFilled(above.cells) !== this.#width) return undefined;
    return above.cells.with(0, above.cells[0].replace(/^[#/]+\s*/, ''));
  }

  /** R writes no heading for its column of row names, so the other headings belong one column to the right. */
  #headings(at: number): string[] {
    const { cells } = this.#rows[at];
    return cells.length === this.#width - 1 && this.#hasRowNames(at) ? ['', ...cells] : cells;
  }

  #hasRowNames(header: number): boolean {
    return !ID_HEADING.test(this.#rows[header].cells[0]) && !hasRepeats(this.#rows.slice(header + 1), 0);
  }

  #idColumn({ header = [], width }: SheetLayout, rows: readonly CsvRecord[]): number {
    if (width === 1) {
      if (rows.length > 0) {
        const problem = 'the file has only one column, so each row became a blank node with that value';
        this.#guess(`${problem}; the \`delimiter\` option names another separator`);
      }
      return -1;
    }
    const names = header.map((heading) => headingOf(heading).name);
    const named = names.flatMap((name, column) => (ID_HEADING.test(name) ? [column] : []));
    const usable = named.find(
      (column) => !DOUBTFUL_ID_HEADING.test(names[column]) || !hasRepeats(rows, column),
    );
    if (usable !== undefined) return usable;
    if (named.length === 0) {
      this.#doubtFirstColumn(
        rows,
        'names the rows',
        'the `idColumn` option picks another column, or with false none',
      );
      return 0;
    }
    const column = hasRepeats(rows, 0) ? -1 : 0;
    const taken = column < 0 ? 'each row became a blank node' : 'the first column names the rows';
    this.#guess(
      `the column ${excerpt(names[named[0]])} repeats its values, so ${taken}; the \`idColumn\` option picks a column`,
    );
    return column;
  }

  /** The first column gives the subjects when nothing says otherwise. A measurement in it suggests another order. */
  #doubtFirstColumn(rows: readonly CsvRecord[], role: string, way: string): void {
    const row = rows.find(({ cells }) => isMeasurement(cells[0], this.#options));
    if (!row) return;
    this.#guess(
      `the first column ${role}, so the number ${excerpt(row.cells[0])} became a name; ${way}`,
      row.line,
    );
  }

  #evidence(at: number): Evidence {
    return evidenceFor(this.#headings(at), this.#rows.slice(at + 1), this.#options);
  }

  #passOver(titles: readonly CsvRecord[]): void {
    for (const { line } of titles) {
      this.#warnings.push({
        kind: 'format',
        problem: 'this line was taken for a title and passed over',
        line,
      });
    }
  }

  #guess(problem: string, line?: number): void {
    this.#warnings.push({ kind: 'ambiguous', problem, line });
  }

  #layout(
    kind: SheetLayout['kind'],
    width: number,
    firstLine: number,
    cells?: readonly string[],
  ): SheetLayout {
    const header = cells && Array.from({ length: width }, (_, column) => cells[column] ?? '');
    return { kind, width, firstLine, header, roles: [0, 1, 2], idColumn: 0, warnings: this.#warnings };
  }
}

/** The usual number of cells in a row. Lines of settings may outnumber the rows of the wider table that follows them. */
function bodyWidth(records: readonly CsvRecord[], options: ValueOptions): number {
  const usualIn = (some: readonly CsvRecord[]) => usualWidth(some.map(({ cells }) => cells.length)).width;
  const usual = usualIn(records);
  const [first, ...below] = records.slice(records.findLastIndex(({ cells }) => cells.length === usual) + 1);
  if (usualIn(below) <= usual || first.cells.length !== usualIn(below)) return usual;
  const { headsValues, holdsValues } = evidenceFor(first.cells, below, options);
  return headsValues && !holdsValues ? first.cells.length : usual;
}

function hasRepeats(rows: readonly CsvRecord[], column: number): boolean {
  const values = rows.map(({ cells }) => cells[column]).filter(Boolean);
  return new Set(values).size < values.length;
}
