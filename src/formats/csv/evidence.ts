/** Compares a row with the rows below it, to tell a header from data. */
import { headingOf, wordsOf } from './headings.ts';
import type { CsvRecord } from './records.ts';
import { NUMBER_TYPES, marksMissingValue, valueOfCell } from './values.ts';
import type { ValueOptions } from './values.ts';

/** A cell's appearance. A `code` is text with a digit, an email address or a URL, which is rare in a heading. */
type CellShape = 'empty' | 'word' | 'code' | 'year' | 'number' | 'date' | 'boolean';

/** How many of the rows below a possible header are compared with it. */
const ROWS_COMPARED = 200;
const COMMON_HEADINGS = new Set(
  `id key code name title label description comment note notes type kind category class status value text date city
   country address email phone url uri iri subject entity`.split(/\s+/),
);

export interface Evidence {
  /** Some cell looks like a heading: a word above numbers, dates or codes, or a year above other numbers. */
  headsValues: boolean;
  /** Some cell is a number, date or boolean above more of the same, as in a row of data. */
  holdsValues: boolean;
  /** Some cell occurs again in its own column, as data does. */
  recurs: boolean;
  /** Some cell is a word that headers often use. */
  hasCommonHeading: boolean;
  /** Some cell ends in a note such as `(link)`. */
  hasNote: boolean;
  /** For each column, whether most of the cells below are numbers, dates or booleans. */
  typedColumns: boolean[];
}

export function evidenceFor(
  row: readonly string[],
  below: readonly CsvRecord[],
  options: ValueOptions,
): Evidence {
  // Files that were joined end to end repeat their header.
  const others = below.slice(0, ROWS_COMPARED).filter(({ cells }) => !sameCells(cells, row));
  const shapes = row.map((cell) => shapeOf(cell, options));
  const columns = row.map((_, i) => usualShape(others.map(({ cells }) => shapeOf(cells[i] ?? '', options))));
  const isValue = (shape: CellShape) => shape !== 'empty' && shape !== 'word' && shape !== 'code';
  const isHeading = (shape: CellShape, i: number) =>
    shape === 'word'
      ? isValue(columns[i]) || columns[i] === 'code'
      : (shape === 'code' && isValue(columns[i])) ||
        ((shape === 'year' || shape === 'date') && columns[i] === 'number');
  const holdsValues = shapes.some(
    (shape, i) => isValue(shape) && isValue(columns[i]) && !isHeading(shape, i),
  );
  // In a row that holds values, a word above codes or a year above numbers is most likely data too.
  const isClearHeading = (shape: CellShape, i: number) => shape === 'word' && isValue(columns[i]);
  return {
    headsValues: shapes.some(holdsValues ? isClearHeading : isHeading),
    holdsValues,
    recurs: row.some((cell, i) => cell !== '' && others.some(({ cells }) => cells[i] === cell)),
    hasCommonHeading: row.some((cell) => cell.length < 30 && COMMON_HEADINGS.has(wordsOf(cell).at(-1) ?? '')),
    hasNote: row.some((cell) => headingOf(cell).name !== cell),
    typedColumns: columns.map(isValue),
  };
}

/** Whether a cell is a number with a fraction, which measures a thing far more often than it names one. */
export function isMeasurement(cell: string, options: ValueOptions): boolean {
  const { type, text } = valueOfCell(cell, options);
  return (type === 'decimal' || type === 'double') && /\.\d*[1-9]/.test(text);
}

export function sameCells(a: readonly string[], b: readonly string[]): boolean {
  return a.every((cell, i) => cell === (b[i] ?? '')) && b.every((cell, i) => cell === (a[i] ?? ''));
}

function shapeOf(cell: string, options: ValueOptions): CellShape {
  if (cell === '' || marksMissingValue(cell)) return 'empty';
  if (/^(?:1[89]|2[01])\d\d$/.test(cell)) return 'year';
  const { type } = valueOfCell(cell, options);
  if (type === 'text') return /\d|@|:\/\//.test(cell) ? 'code' : 'word';
  return NUMBER_TYPES.includes(type) ? 'number' : type === 'boolean' ? type : 'date';
}

/** The shape that over half of the filled cells have. Years count as numbers unless nearly all the cells are years. */
function usualShape(shapes: readonly CellShape[]): CellShape {
  const filled = shapes.filter((shape) => shape !== 'empty');
  if (filled.length === 0) return 'empty';
  const share = (...wanted: CellShape[]) =>
    filled.filter((shape) => wanted.includes(shape)).length / filled.length;
  if (share('year') > 0.9) return 'year';
  if (share('year', 'number') > 0.5) return 'number';
  return (['date', 'boolean', 'code'] as const).find((shape) => share(shape) > 0.5) ?? 'word';
}
