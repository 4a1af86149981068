/** Reads the regular expressions of XPath (Functions 3.1 §5.6.1, which extends XSD 1.1 §G). */
import { TercetError } from '../../../rdf/error.ts';
import { LAST_CODE_POINT, complement, difference, parseRanges, union } from './ranges.ts';
import type { Ranges } from './ranges.ts';
import { codePointOf, escapedSet, inEitherCase, namedSet } from './unicode.ts';

/** The flags are already worked in. */
export type Node =
  | { type: 'set'; ranges: Ranges }
  | { type: 'anchor'; at: 'start' | 'end' | 'lineStart' | 'lineEnd' }
  | { type: 'sequence' | 'choice'; items: Node[] }
  | { type: 'capture'; body: Node }
  | { type: 'repeat'; body: Node; least: number; most: number; reluctant: boolean }
  | { type: 'reference'; group: number; body: Node };

export interface Syntax {
  root: Node;
  groups: number;
  hasReferences: boolean;
  multiline: boolean;
}

const MAX_NESTING = 200;
const CONTROLS: Partial<Record<string, string>> = { n: '\n', r: '\r', t: '\t' };
const QUANTIFIERS: Partial<Record<string, [number, number]>> = {
  '?': [0, 1],
  '*': [0, Infinity],
  '+': [1, Infinity],
};
const ESCAPABLE = '\\|.?*+(){}-[]^$';
const ANYTHING: Ranges = [[0, LAST_CODE_POINT]];
const WITHIN_LINE = complement(parseRanges('a d'));

class Malformed extends Error {}

/** `undefined` if the pattern or the flags are malformed. */
export function parseRegex(pattern: string, flags: string): Syntax | undefined {
  if (!/^[smixq]*$/.test(flags)) return undefined;
  try {
    return new Parser(pattern, flags).read();
  } catch (error) {
    if (error instanceof Malformed) return undefined;
    throw error;
  }
}

class Parser {
  readonly #characters: string[];
  readonly #flags: string;
  /** A group that is still open has no body yet. */
  readonly #groups: (Node | undefined)[] = [];
  #position = 0;
  #depth = 0;
  #inClass = false;
  #hasReferences = false;

  constructor(pattern: string, flags: string) {
    this.#characters = [...pattern];
    this.#flags = flags;
  }

  read(): Syntax {
    const root: Node = this.#flags.includes('q')
      ? {
          type: 'sequence',
          items: this.#characters.map((character) => ({ type: 'set', ranges: this.#range(character) })),
        }
      : this.#choice();
    if (!this.#flags.includes('q') && this.#peek() !== '') throw new Malformed();
    return {
      root,
      groups: this.#groups.length,
      hasReferences: this.#hasReferences,
      multiline: this.#flags.includes('m'),
    };
  }

  #choice(): Node {
    const items = [this.#sequence()];
    while (this.#accept('|')) items.push(this.#sequence());
    return items.length === 1 ? items[0] : { type: 'choice', items };
  }

  #sequence(): Node {
    const items: Node[] = [];
    while (!['', '|', ')'].includes(this.#peek())) items.push(this.#piece());
    return { type: 'sequence', items };
  }

  #piece(): Node {
    const body = this.#atom();
    const counts = QUANTIFIERS[this.#peek()];
    if (!counts && this.#peek() !== '{') return body;
    this.#take();
    const [least, most] = counts ?? this.#counts();
    return { type: 'repeat', body, least, most, reluctant: this.#accept('?') };
  }

  #counts(): [number, number] {
    const found = /^(\d+)(,?)(\d*)$/.exec(this.#until('}'));
    if (!found) throw new Malformed();
    const least = Number(found[1]);
    const most = found[3] ? Number(found[3]) : found[2] ? Infinity : least;
    if (most < least) throw new Malformed();
    return [least, most];
  }

  #atom(): Node {
    const character = this.#take();
    const multiline = this.#flags.includes('m');
    switch (character) {
      case '^':
        return { type: 'anchor', at: multiline ? 'lineStart' : 'start' };
      case '$':
        return { type: 'anchor', at: multiline ? 'lineEnd' : 'end' };
      case '.':
        return { type: 'set', ranges: this.#flags.includes('s') ? ANYTHING : WITHIN_LINE };
      case '(':
        return this.#nested(() => this.#group());
      case '[':
        return { type: 'set', ranges: this.#class() };
      case '\\': {
        if (/[1-9]/.test(this.#peek())) return this.#reference();
        const escaped = this.#escape();
        return { type: 'set', ranges: typeof escaped === 'string' ? this.#range(escaped) : escaped };
      }
      default:
        if ('?*+{}]'.includes(character)) throw new Malformed();
        return { type: 'set', ranges: this.#range(character) };
    }
  }

  #group(): Node {
    const capturing = !this.#accept('?');
    if (!capturing) this.#expect(':');
    const index = capturing ? this.#groups.push(undefined) - 1 : -1;
    const body = this.#choice();
    this.#expect(')');
    if (!capturing) return body;
    this.#groups[index] = body;
    return { type: 'capture', body };
  }

  #reference(): Node {
    let group = Number(this.#take());
    while (/\d/.test(this.#peek()) && group * 10 + Number(this.#peek()) <= this.#groups.length) {
      group = group * 10 + Number(this.#take());
    }
    const body = this.#groups[group - 1];
    if (!body) throw new Malformed();
    this.#hasReferences = true;
    return { type: 'reference', group, body };
  }

  /** After its `[`. */
  #class(): Ranges {
    const outer = this.#inClass;
    this.#inClass = true;
    const negated = this.#accept('^');
    const parts: Ranges[] = [];
    do parts.push(this.#classPart());
    while (this.#peek() !== ']' && !this.#atSubtraction());
    let ranges = negated ? complement(union(parts.flat())) : union(parts.flat());
    if (this.#accept('-')) {
      this.#expect('[');
      ranges = difference(
        ranges,
        this.#nested(() => this.#class()),
      );
    }
    this.#expect(']');
    this.#inClass = outer;
    return ranges;
  }

  #classPart(): Ranges {
    const first = this.#classMember();
    if (typeof first !== 'string') return first;
    if (this.#peek() !== '-' || this.#atSubtraction() || this.#characters[this.#position + 1] === ']') {
      return this.#range(first);
    }
    this.#take();
    const last = this.#classMember();
    if (typeof last !== 'string' || codePointOf(last) < codePointOf(first)) throw new Malformed();
    return this.#range(first, last);
  }

  #classMember(): string | Ranges {
    const character = this.#take();
    if (character === '[' || character === ']') throw new Malformed();
    return character === '\\' ? this.#escape() : character;
  }

  #atSubtraction(): boolean {
    return this.#peek() === '-' && this.#characters[this.#position + 1] === '[';
  }

  /** After its backslash: a character, or a set. */
  #escape(): string | Ranges {
    const letter = this.#take();
    if (ESCAPABLE.includes(letter)) return letter;
    const named = letter === 'p' || letter === 'P';
    if (named) this.#expect('{');
    const meaning = named ? namedSet(this.#until('}')) : (CONTROLS[letter] ?? escapedSet(letter));
    if (!meaning) throw new Malformed();
    return letter === 'P' && typeof meaning !== 'string' ? complement(meaning) : meaning;
  }

  #range(from: string, to = from): Ranges {
    const [first, last] = [codePointOf(from), codePointOf(to)];
    return this.#flags.includes('i') ? inEitherCase(first, last) : [[first, last]];
  }

  #nested<Result>(read: () => Result): Result {
    if (++this.#depth > MAX_NESTING) {
      throw new TercetError('LIMIT', `A regular expression nests more than ${MAX_NESTING} brackets deep.`);
    }
    const result = read();
    this.#depth--;
    return result;
  }

  #until(end: string): string {
    let text = '';
    while (!this.#accept(end)) text += this.#take();
    return text;
  }

  /** The next character, or the empty string at the end. */
  #peek(): string {
    if (!this.#inClass && this.#flags.includes('x')) {
      while (/^[ \t\n\r]$/.test(this.#characters[this.#position] ?? '')) this.#position++;
    }
    return this.#characters[this.#position] ?? '';
  }

  #take(): string {
    if (this.#peek() === '') throw new Malformed();
    return this.#characters[this.#position++];
  }

  #accept(character: string): boolean {
    const found = this.#peek() === character;
    if (found) this.#position++;
    return found;
  }

  #expect(character: string): void {
    if (!this.#accept(character)) throw new Malformed();
  }
}
