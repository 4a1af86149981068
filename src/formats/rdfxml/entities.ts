import { excerpt } from '../messages.ts';
import type { Reading } from '../reading.ts';

/** The most characters that one entity may stand for. */
const MAX_ENTITY = 1_000_000;
/** All uses together may add this many characters, and this many more for each character of the file. */
const ALLOWANCE = 10_000_000;
const GROWTH = 10;
const MAX_NESTING = 32;

const DECLARATION = /<!--.*?-->|<!ENTITY\s+([^\s%]+)\s+(?:"([^"]*)"|'([^']*)'|SYSTEM|PUBLIC)/gs;
const PREDEFINED = new Map(Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }));

/** The general entities of a DOCTYPE. Each is expanded when it is used, and an external one is never read. */
export class Entities {
  /** How many characters of the file have been read. The reader keeps this up to date. */
  characters = 0;
  readonly #declared = new Map<string, string | undefined>();
  readonly #expanded = new Map(PREDEFINED);
  #used = 0;

  constructor(
    readonly reading: Reading,
    readonly line: () => number,
  ) {}

  /** Makes each declared entity a property of `table`. */
  declare(doctype: string, table: Record<string, string>): void {
    for (const [, name, double, single] of doctype.matchAll(DECLARATION)) {
      if (name === undefined || this.#declared.has(name) || PREDEFINED.has(name)) continue;
      this.#declared.set(name, double ?? single);
      Object.defineProperty(table, name, { get: () => this.#use(name) });
    }
  }

  /** The text of an entity, if it has one. This does not count as a use. */
  peek(name: string): string | undefined {
    try {
      return this.#expand(name, 0);
    } catch {
      return undefined;
    }
  }

  /** Counts characters that entities have added, unless they are too many. Tells whether it did. */
  admit(count: number): boolean {
    if (this.#used + count > ALLOWANCE + this.characters * GROWTH) return false;
    this.#used += count;
    return true;
  }

  #use(name: string): string {
    const text = this.#expand(name, 0);
    if (this.admit(text.length)) return text;
    throw this.reading.error(
      `its entities expand to over ${GROWTH} times its size`,
      { line: this.line() },
      'LIMIT',
    );
  }

  #expand(name: string, depth: number): string {
    const known = this.#expanded.get(name);
    if (known !== undefined) return known;
    const refusal = (problem: string, code?: 'LIMIT' | 'UNSUPPORTED') =>
      this.reading.error(`the entity ${excerpt(name)} ${problem}`, { line: this.line() }, code);
    const source = this.#declared.get(name);
    if (!this.#declared.has(name)) throw refusal('is not declared');
    if (source === undefined) throw refusal('is external, and those are never fetched', 'UNSUPPORTED');
    if (depth > MAX_NESTING)
      throw refusal(`refers to itself, or is nested over ${MAX_NESTING} deep`, 'LIMIT');

    let length = source.length;
    const text = source.replace(/&(#x?)?([^&;\s]+);/g, (_, radix: string | undefined, inner: string) => {
      const code = parseInt(inner, radix === '#' ? 10 : 16);
      if (radix && !(code <= 0x10ffff)) throw refusal('has a bad character reference');
      const part = radix ? String.fromCodePoint(code) : this.#expand(inner, depth + 1);
      if ((length += part.length) <= MAX_ENTITY) return part;
      throw refusal(`expands to over ${MAX_ENTITY.toLocaleString('en')} characters`, 'LIMIT');
    });
    this.#expanded.set(name, text);
    return text;
  }
}
