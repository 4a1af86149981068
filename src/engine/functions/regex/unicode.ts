/** The sets of characters that a pattern can name (XSD 1.1 §G.4.2). Categories and cases are the runtime's own. */
import { blockRange } from './blocks.ts';
import { LAST_CODE_POINT, complement, parseRanges, union } from './ranges.ts';
import type { Ranges } from './ranges.ts';

const CATEGORY = /^(?:L[ultmo]?|M[nce]?|N[dlo]?|P[cdseifo]?|Z[slp]?|S[mcko]?|C[cfon]?)$/;
const NAME_START =
  '3a 41-5a 5f 61-7a c0-d6 d8-f6 f8-2ff 370-37d 37f-1fff 200c-200d 2070-218f 2c00-2fef 3001-d7ff f900-fdcf fdf0-fffd 10000-effff';
/** No letter past the first two planes has a case. */
const LAST_CASED = 0x1ffff;

const ESCAPES: Partial<Record<string, () => Ranges>> = {
  s: () => parseRanges('9-a d 20'),
  i: () => parseRanges(NAME_START),
  c: () => parseRanges(`${NAME_START} 2d-2e 30-39 b7 300-36f 203f-2040`),
  d: () => matching(String.raw`\p{Nd}`),
  w: () => matching(String.raw`[^\p{P}\p{Z}\p{C}]`),
};

/** The set of `\d`, `\S` and their like, by letter. */
export function escapedSet(letter: string): Ranges | undefined {
  const set = /^[a-z]$/i.test(letter) ? ESCAPES[letter.toLowerCase()]?.() : undefined;
  return set && letter < 'a' ? complement(set) : set;
}

/** The set of `\p{name}`. */
export function namedSet(name: string): Ranges | undefined {
  if (CATEGORY.test(name)) return matching(`\\p{${name}}`);
  const block = name.startsWith('Is') ? blockRange(name.slice(2)) : undefined;
  return block === undefined ? undefined : parseRanges(block);
}

/** Searching all of Unicode takes 30 ms, and only three other letters share a case with one of ASCII. */
const KIN_OF_ASCII = '\u0131\u017F\u212A';
const known: Partial<Record<'ascii' | 'all', Map<number, number[]>>> = {};

/** A range, and the characters that have the same lower or upper case as one in it (XPath Functions 3.1 §5.6.2). */
export function inEitherCase(first: number, last: number): Ranges {
  const caseVariants =
    last < 0x80
      ? (known.ascii ??= findCaseVariants(String.fromCharCode(...Array(0x80).keys()) + KIN_OF_ASCII))
      : (known.all ??= findCaseVariants(charactersUpTo(LAST_CASED)));
  const variants =
    first === last
      ? (caseVariants.get(first) ?? [])
      : [...caseVariants].flatMap(([point, others]) => (point >= first && point <= last ? others : []));
  return union([[first, last], ...variants.map((point) => [point, point] as const)]);
}

function findCaseVariants(characters: string): Map<number, number[]> {
  const cased = characters.match(/\p{Changes_When_Casemapped}/gu) ?? [];
  const variants = new Map<number, number[]>();
  for (const convert of [(text: string) => text.toLowerCase(), (text: string) => text.toUpperCase()]) {
    const groups = new Map<string, number[]>();
    for (const character of cased) {
      const key = convert(character);
      groups.set(key, [...(groups.get(key) ?? []), codePointOf(character)]);
    }
    for (const group of groups.values()) {
      for (const point of group) variants.set(point, [...(variants.get(point) ?? []), ...group]);
    }
  }
  return variants;
}

const matched = new Map<string, Ranges>();

/** The characters that a class in JavaScript's syntax matches. */
function matching(source: string): Ranges {
  let ranges = matched.get(source);
  if (!ranges) {
    const text = charactersUpTo(LAST_CODE_POINT);
    const runs = text.matchAll(new RegExp(`${source}{1,4096}`, 'gu'));
    ranges = union(
      Array.from(runs, ({ 0: run, index }) => [pointAt(index), pointAt(index + run.length) - 1] as const),
    );
    matched.set(source, ranges);
  }
  return ranges;
}

/** Every character in order, with U+FFFD in the place of each surrogate. */
function charactersUpTo(last: number): string {
  const units = new Uint16Array(2 * (last + 1) - 0x10000);
  for (let point = 0; point < 0x10000; point++) units[point] = point;
  units.fill(0xfffd, 0xd800, 0xe000);
  for (let index = 0x10000, offset = 0; index < units.length; offset++) {
    units[index++] = 0xd800 + (offset >> 10);
    units[index++] = 0xdc00 + (offset & 0x3ff);
  }
  return new TextDecoder('utf-16le').decode(units);
}

/** The code point at an index of `charactersUpTo`. */
function pointAt(index: number): number {
  return index <= 0x10000 ? index : (index + 0x10000) / 2;
}

export function codePointOf(character: string): number {
  return character.codePointAt(0) ?? 0;
}
