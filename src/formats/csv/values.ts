/** Reads the text of a cell as a number, a boolean, a date or plain text. */
import { Literal, NamedNode } from '../../rdf/terms.ts';
import { isIllTyped } from '../../rdf/values/index.ts';
import { XSD } from '../../rdf/vocabulary.ts';

export type CellType = 'text' | 'integer' | 'decimal' | 'double' | 'boolean' | 'date' | 'dateTime';
/** A way of writing that differs between countries: the order of a date's parts, or the decimal mark. */
export type Convention = 'day-first' | 'month-first' | '.' | ',';

export interface CellValue {
  type: CellType;
  /** The value as XSD writes it. */
  text: string;
  /** The convention that this reading depends on, if it depends on one. */
  convention?: Convention;
  /** The reading under the opposite convention, if the cell has one too. If not, the cell proves `convention`. */
  alternative?: CellValue;
}

export interface ValueOptions {
  delimiter: string;
  decimal?: '.' | ',';
  dateOrder?: 'day-first' | 'month-first';
  /**
   * For a sheet: the texts of its numeric cells. Their decimal mark is always a point, even if text cells use a comma.
   */
  realNumbers?: ReadonlySet<string>;
}

/** From narrowest to widest: each type includes the values of the types before it. */
export const NUMBER_TYPES: readonly CellType[] = ['integer', 'decimal', 'double'];

const NUMBERS = { '.': numberPattern('\\.', ','), ',': numberPattern(',', '\\.') };
const TIME = String.raw`(?:[T ](\d\d?):(\d\d)(:\d\d(?:\.\d+)?)?(?: ?([AaPp])[Mm])?(Z|[+-]\d\d:\d\d)?)?$`;
const YEAR_FIRST = new RegExp(String.raw`^(\d{4})([-/.])(\d\d?)\2(\d\d?)${TIME}`);
const YEAR_LAST = new RegExp(String.raw`^(\d\d?)([-/.])(\d\d?)\2(\d{4})${TIME}`);
const NAMED_MONTH = /^(?:(\d\d?)[ -]([a-z]{3,9})\.?|([a-z]{3,9})\.? (\d\d?)),?[ -](\d{4})$/i;
const MONTHS = 'january february march april may june july august september october november december'.split(
  ' ',
);
/** The markers that R, pandas, SQL and spreadsheets write for a missing value. */
const MISSING = /^(?:#?n\/?a|nan|null|none|nil|\\N|[-–—?.]|--|\.\.\.?|#(?:DIV\/0|VALUE|REF|NUM|NULL)!)$/i;
/** Words for a date or an event, in English, and the word for a date in a few other languages. */
const DATE_HEADING = new RegExp(
  'date|datum|fecha|born|birth|created|updated|modified|founded|established|published|released|issued|joined|hired|' +
    'deadline|expir|timestamp|(?:^|[ _])(?:day|dob|at|on|start|end|due|since|until|when)$',
  'i',
);
/** A cell longer than this is not tested for being a number or a date. */
const LONGEST_VALUE = 1000;
const DATATYPES = new Map<string, NamedNode>();

export function valueOfCell(text: string, options: ValueOptions): CellValue {
  if (text.length > LONGEST_VALUE) return { type: 'text', text };
  if (/^(?:true|false)$/i.test(text)) return { type: 'boolean', text: text.toLowerCase() };
  const ascii = /^[－０-９]/.test(text) ? text.normalize('NFKC') : text;
  const value = /^[-−]?[.,]?\d/.test(ascii)
    ? (numberIn(ascii, options) ?? dateIn(ascii, options))
    : undefined;
  return value ?? namedDateIn(ascii, options) ?? { type: 'text', text };
}

/** Whether a cell stands for a missing value, if the other cells of its column are numbers, dates or booleans. */
export function marksMissingValue(text: string): boolean {
  return MISSING.test(text);
}

/** Whether a cell under this heading is most likely a date that a spreadsheet has saved as its count of days. */
export function isDateSerial(heading: string, text: string): boolean {
  return /^[2-5]\d{4}(?:\.\d+)?$/.test(text) && DATE_HEADING.test(heading);
}

export function literalOf(type: CellType, text: string): Literal {
  if (type === 'text') return new Literal(text);
  if (!DATATYPES.has(type)) DATATYPES.set(type, new NamedNode(XSD + type));
  return new Literal(text, DATATYPES.get(type));
}

/** Builds the pattern for a number. It rejects a leading zero or plus, which marks a code (`007`, a phone number). */
function numberPattern(mark: string, grouping: string): RegExp {
  const whole = String.raw`0|[1-9]\d*|[1-9]\d{0,2}(?:[${grouping}'\u00A0\u202F]\d{3})+|(?=${mark}\d)`;
  return new RegExp(String.raw`^([-−]?)(${whole})(?:${mark}(\d+))?([eE][+-]?\d+)?$`);
}

function numberIn(text: string, { decimal, delimiter, realNumbers }: ValueOptions): CellValue | undefined {
  if (/^[1-9]\d*$/.test(text)) return { type: 'integer', text };
  const withPoint = numberWith('.', text);
  if (realNumbers?.has(text)) return withPoint;
  const withComma = numberWith(',', text);
  if (decimal) return decimal === ',' ? withComma : withPoint;
  if (!/[.,]/.test(text)) return withPoint;
  // Where commas separate cells, a point is a decimal point, and a comma most likely separates thousands.
  if (delimiter === ',' && (!withPoint || !text.includes(',')))
    return withPoint && { ...withPoint, convention: '.' };
  const point: CellValue | undefined = withPoint && { ...withPoint, convention: '.' };
  const comma: CellValue | undefined = withComma && { ...withComma, convention: ',' };
  const prefersComma = delimiter !== ',' && !realNumbers && text.includes(',');
  return prefersComma ? eitherOf(comma, point) : eitherOf(point, comma);
}

function numberWith(mark: '.' | ',', text: string): CellValue | undefined {
  const parts = NUMBERS[mark].exec(text);
  if (!parts) return undefined;
  const [, sign, whole, fraction, exponent = ''] = parts;
  return {
    type: exponent ? 'double' : fraction ? 'decimal' : 'integer',
    text: `${sign && '-'}${whole.replace(/\D/g, '') || '0'}${fraction ? `.${fraction}` : ''}${exponent}`,
  };
}

function dateIn(text: string, { delimiter, dateOrder }: ValueOptions): CellValue | undefined {
  const yearFirst = YEAR_FIRST.exec(text);
  const parts = yearFirst ?? YEAR_LAST.exec(text);
  if (!parts) return undefined;
  const [, first, separator, second, third, hour, minute, seconds = ':00', half, zone = ''] = parts;
  const type = hour ? 'dateTime' : 'date';
  const hour24 = half && Number(hour) <= 12 ? String((Number(hour) % 12) + (/p/i.test(half) ? 12 : 0)) : hour;
  const time = hour ? `T${hour24.padStart(2, '0')}:${minute}${seconds}${zone}` : '';
  const reading = (
    year: string,
    month: string,
    day: string,
    convention?: Convention,
  ): CellValue | undefined => {
    const whole = `${year}-${month.padStart(2, '0')}-${day.padStart(2, '0')}${time}`;
    return isIllTyped(literalOf(type, whole)) ? undefined : { type, text: whole, convention };
  };
  if (yearFirst) return reading(first, second, third);
  // No country writes the month first with dots.
  if (separator === '.' || Number(first) === Number(second)) return reading(third, second, first);
  const dayFirst = reading(third, second, first, 'day-first');
  const monthFirst = reading(third, first, second, 'month-first');
  if (dateOrder) return dateOrder === 'day-first' ? (dayFirst ?? monthFirst) : (monthFirst ?? dayFirst);
  return delimiter === ';' ? eitherOf(dayFirst, monthFirst) : eitherOf(monthFirst, dayFirst);
}

/** `14 Mar 2021` or `March 14, 2021`, in English. */
function namedDateIn(text: string, options: ValueOptions): CellValue | undefined {
  const parts = NAMED_MONTH.exec(text);
  if (!parts) return undefined;
  const [, dayBefore, nameAfter, name = nameAfter, day = dayBefore, year] = parts;
  const month = MONTHS.findIndex((whole) => whole.startsWith(name.toLowerCase())) + 1;
  return month > 0 ? dateIn(`${year}-${month}-${day}`, options) : undefined;
}

function eitherOf(likelier: CellValue | undefined, other: CellValue | undefined): CellValue | undefined {
  return likelier && other ? { ...likelier, alternative: other } : (likelier ?? other);
}
