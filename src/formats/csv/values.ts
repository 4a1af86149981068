/** What the text of a cell reads as. */
import { Literal, NamedNode } from '../../rdf/terms.ts';
import { isIllTyped } from '../../rdf/values/index.ts';
import { XSD } from '../../rdf/vocabulary.ts';

export type Kind = 'text' | 'integer' | 'decimal' | 'double' | 'boolean' | 'date' | 'dateTime';
export type DateOrder = 'day-first' | 'month-first';

export interface CellValue {
  kind: Kind;
  /** As XSD spells it. For a date that has two readings, the day-first one. */
  text: string;
  /** Such a date's other reading. */
  monthFirst?: string;
  /** The order that a date with only one reading proves. */
  order?: DateOrder;
  /** For a number that has two readings: the decimal mark that was assumed. */
  assumedMark?: string;
}

export interface NumberStyle {
  /** The decimal mark that the caller gave. */
  decimal?: '.' | ',';
  delimiter: string;
}

const NUMBERS = { '.': numberPattern('\\.', ','), ',': numberPattern(',', '\\.') };
const TIME = String.raw`(?:[T ](\d\d?):(\d\d)(:\d\d(?:\.\d+)?)?(Z|[+-]\d\d:\d\d)?)?$`;
const YEAR_FIRST = new RegExp(String.raw`^(\d{4})([-/])(\d\d?)\2(\d\d?)${TIME}`);
const YEAR_LAST = new RegExp(String.raw`^(\d\d?)([-/.])(\d\d?)\2(\d{4})${TIME}`);
const NAMED_MONTH = /^(?:(\d\d?)[ -]([a-z]{3,9})\.?|([a-z]{3,9})\.? (\d\d?)),?[ -](\d{4})$/i;
const MONTHS = 'january february march april may june july august september october november december'.split(
  ' ',
);
const DATATYPES = new Map<string, NamedNode>();

export function valueOfCell(text: string, style: NumberStyle): CellValue {
  if (/^(?:true|false)$/i.test(text)) return { kind: 'boolean', text: text.toLowerCase() };
  const plain = /^[－０-９]/.test(text) ? text.normalize('NFKC') : text;
  const value = /^[-−]?\d/.test(plain) ? (numberIn(plain, style) ?? dateIn(plain)) : undefined;
  return value ?? namedDateIn(plain) ?? { kind: 'text', text };
}

export function literalOf(kind: Kind, text: string): Literal {
  if (kind === 'text') return new Literal(text);
  if (!DATATYPES.has(kind)) DATATYPES.set(kind, new NamedNode(XSD + kind));
  return new Literal(text, DATATYPES.get(kind));
}

/** With a leading zero or a plus it is a code, such as `007` or a telephone number. */
function numberPattern(mark: string, grouping: string): RegExp {
  const whole = String.raw`0|[1-9]\d*|[1-9]\d{0,2}(?:[${grouping}'\u00A0\u202F]\d{3})+`;
  return new RegExp(String.raw`^([-−]?)(${whole})(?:${mark}(\d+))?([eE][+-]?\d+)?$`);
}

function numberIn(text: string, { decimal, delimiter }: NumberStyle): CellValue | undefined {
  const [withPoint, withComma] = [NUMBERS['.'].exec(text), NUMBERS[','].exec(text)];
  const mayBeComma = decimal ? decimal === ',' : delimiter !== ',';
  const prefersComma = decimal ? mayBeComma : mayBeComma && text.includes(',');
  const parts = prefersComma
    ? (withComma ?? (decimal ? null : withPoint))
    : (withPoint ?? (mayBeComma ? withComma : null));
  if (!parts) return undefined;
  const [, sign, whole, fraction, exponent = ''] = parts;
  const isDoubtful =
    !decimal && withPoint && withComma && /[.,]/.test(text) && (delimiter !== ',' || text.includes(','));
  return {
    kind: exponent ? 'double' : fraction ? 'decimal' : 'integer',
    text: `${sign && '-'}${whole.replace(/\D/g, '')}${fraction ? `.${fraction}` : ''}${exponent}`,
    ...(isDoubtful && { assumedMark: parts === withComma ? ',' : '.' }),
  };
}

function dateIn(text: string): CellValue | undefined {
  const yearFirst = YEAR_FIRST.exec(text);
  const parts = yearFirst ?? YEAR_LAST.exec(text);
  if (!parts) return undefined;
  const [, first, separator, second, third, hour, minute, seconds = ':00', zone = ''] = parts;
  const kind = hour ? 'dateTime' : 'date';
  const spelt = (year: string, month: string, day: string) => {
    const time = hour ? `T${hour.padStart(2, '0')}:${minute}${seconds}${zone}` : '';
    const whole = `${year}-${month.padStart(2, '0')}-${day.padStart(2, '0')}${time}`;
    return isIllTyped(literalOf(kind, whole)) ? undefined : whole;
  };
  const dayFirst = yearFirst ? spelt(first, second, third) : spelt(third, second, first);
  // No country writes the month first with dots.
  const monthFirst = yearFirst || separator === '.' ? dayFirst : spelt(third, first, second);
  if (dayFirst && monthFirst) return { kind, text: dayFirst, ...(monthFirst !== dayFirst && { monthFirst }) };
  const only = dayFirst ?? monthFirst;
  return only === undefined ? undefined : { kind, text: only, order: dayFirst ? 'day-first' : 'month-first' };
}

/** `14 Mar 2021` or `March 14, 2021`, in English. */
function namedDateIn(text: string): CellValue | undefined {
  const [, dayBefore, nameAfter, name = nameAfter, day = dayBefore, year] = NAMED_MONTH.exec(text) ?? [];
  const month = year ? MONTHS.findIndex((whole) => whole.startsWith(name.toLowerCase())) + 1 : 0;
  return month > 0 ? dateIn(`${year}-${month}-${day}`) : undefined;
}
