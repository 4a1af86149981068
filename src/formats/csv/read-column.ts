import { DEFAULT_GRAPH, Literal } from '../../rdf/terms.ts';
import type { NamedNode, QuadObject, Subject } from '../../rdf/terms.ts';
import { excerpt } from '../messages.ts';
import type { Reading } from '../reading.ts';
import type { CellReader } from './cells.ts';
import { LIST_SEPARATOR } from './headings.ts';
import type { Heading } from './headings.ts';
import { NUMBER_TYPES, literalOf, marksMissingValue, valueOfCell } from './values.ts';
import type { CellType, CellValue, Convention } from './values.ts';

/** A number of up to this many digits converts to a double and back without loss. */
const DOUBLE_DIGITS = 15;
/** This many cells of a column are checked for dates that were saved as counts of days. */
const CELLS_CHECKED_FOR_DATES = 100;

const WITH_UNIT =
  /^[-−]?(?:\p{Sc} ?[-−]?\d[\d.,]*|\d[\d.,]*(?:\s?[%\p{Sc}]|\s(?:[kcm]?[gml]|lbs?|ft|°[CF]|EUR|USD|GBP)))$/u;

interface HeldCell {
  subject: Subject;
  written: string;
  line: number;
}

/**
 * Reads one column of a table. All its plain cells must have one type, so they are buffered until the end of the file,
 * or until a cell that can only be text makes the whole column text.
 */
export class ColumnReader {
  readonly #heading: Heading;
  readonly #predicate: NamedNode;
  readonly #cells: CellReader;
  readonly #reading: Reading;
  readonly #proven = new Set<Convention | undefined>();
  #type: CellType | undefined;
  #held: HeldCell[] = [];
  /** Cells such as `NA`, which are text in a column of text and otherwise stand for no value. */
  #missing: HeldCell[] = [];
  /**
   * For a warning: how far the cells that look like values outnumber the rest, and the cell that made the column text.
   */
  #valuesOverText = 0;
  #firstText: HeldCell | undefined;

  constructor(heading: Heading, cells: CellReader, reading: Reading) {
    this.#heading = heading;
    this.#predicate = cells.predicate(heading.name);
    this.#cells = cells;
    this.#reading = reading;
  }

  add(subject: Subject, cell: string, line: number): void {
    if (!this.#heading.isList) return this.#addValue({ subject, written: cell, line });
    for (const part of cell.split(LIST_SEPARATOR)) {
      if (part.trim()) this.#addValue({ subject, written: part.trim(), line });
    }
  }

  finish(): void {
    if (this.#type === undefined && this.#held.length === 0) this.#emitAsText();
    const values = this.#held.map(({ written, line }) =>
      this.#cells.settle(this.#cells.value(written), this.#proven, written, line),
    );
    const type = values.reduce<CellType | undefined>(
      (common, value) => commonType(common, value.type),
      undefined,
    );
    const isMixed = this.#heading.content === 'mixed';
    this.#held.forEach(({ subject }, i) =>
      this.#emit(subject, literalAs(isMixed ? values[i].type : type!, values[i])),
    );
    for (const { written, line } of this.#held.slice(0, CELLS_CHECKED_FOR_DATES))
      this.#cells.checkNumber(this.#heading.name, written, line);
    this.#warn();
  }

  #addValue(cell: HeldCell): void {
    const { subject, written } = cell;
    const { content } = this.#heading;
    // A cell that starts and ends with quotes is a quotation, not N-Triples notation, so it keeps its quotes.
    const term =
      written.startsWith('"') && written.endsWith('"') ? undefined : this.#cells.inNotation(written);
    if (term || content === 'link') return this.#emit(subject, term ?? this.#cells.node(written));
    if (content === 'uniform' && marksMissingValue(written)) {
      return this.#type === 'text'
        ? this.#emit(subject, new Literal(written))
        : void this.#missing.push(cell);
    }

    const { type, convention, alternative } = this.#cells.value(written);
    if (!alternative) this.#proven.add(convention);
    if (content === 'mixed')
      return type === 'text' ? this.#emit(subject, new Literal(written)) : void this.#held.push(cell);
    this.#type = commonType(this.#type, type);
    this.#held.push(cell);
    this.#valuesOverText += type !== 'text' || hasDecimalComma(written) || WITH_UNIT.test(written) ? 1 : -1;
    if (this.#type !== 'text') return;
    // Digits with a leading zero or plus sign are a code, such as a postcode, so they are text without a warning.
    if (type === 'text' ? !/^\+?\d+$/.test(written) : this.#held.length > 1) this.#firstText ??= cell;
    this.#emitAsText();
  }

  #emitAsText(): void {
    for (const { subject, written } of this.#held) this.#emit(subject, new Literal(written));
    for (const { subject, written } of this.#missing) this.#emit(subject, new Literal(written));
    this.#held.length = this.#missing.length = 0;
  }

  #warn(): void {
    const column = `the column ${excerpt(this.#heading.name)}`;
    if (this.#missing.length > 0) {
      const [{ written, line }, ...more] = this.#missing;
      const others =
        more.length > 0
          ? `, as ${more.length === 1 ? 'was 1 more cell' : `were ${more.length} more cells`}`
          : '';
      this.#reading.warn(
        'ambiguous',
        `${excerpt(written)} in ${column} was taken for a missing value${others}`,
        line,
      );
    }
    // One word among numbers turns the whole column into strings, which cannot be summed, so the user is warned.
    if (this.#firstText && this.#valuesOverText > 0) {
      const { written, line } = this.#firstText;
      const way = hasDecimalComma(written)
        ? "; the option `decimal: ','` reads that as a number"
        : WITH_UNIT.test(written)
          ? '. Put the unit in the heading to read numbers'
          : ". Leave that cell empty to keep the others' type";
      this.#reading.warn(
        'ambiguous',
        `${column} was read as text, because of ${excerpt(written)}${way}`,
        line,
      );
    }
  }

  #emit(subject: Subject, object: QuadObject): void {
    this.#reading.emit(subject, this.#predicate, object, DEFAULT_GRAPH);
  }
}

function commonType(a: CellType | undefined, b: CellType): CellType {
  if (a === undefined || a === b) return b;
  if (a.startsWith('date') && b.startsWith('date')) return 'dateTime';
  const ranks = [a, b].map((type) => NUMBER_TYPES.indexOf(type));
  return ranks.includes(-1) ? 'text' : NUMBER_TYPES[Math.max(...ranks)];
}

/** A value under its column's type. A number that a double would round keeps its own type. */
function literalAs(type: CellType, value: CellValue): Literal {
  if (type === 'dateTime' && value.type === 'date') return literalOf(type, `${value.text}T00:00:00`);
  return literalOf(type === 'double' && value.text.length > DOUBLE_DIGITS ? value.type : type, value.text);
}

function hasDecimalComma(text: string): boolean {
  return /^[-−]?[\d.]*,\d+$/.test(text) && valueOfCell(text, { delimiter: ';' }).type !== 'text';
}
