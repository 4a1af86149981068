/**
 * Most of a large file is plain statements, and n3 spends most of its time on making strings and objects for them.
 * The skimmer reads those from bytes straight into ids. It judges nothing: at a directive, a bracket, a rare
 * spelling, or anything that needs a warning or an error, it stops before the statement and leaves that to n3.
 */
import type { QuadCollector } from '../../../rdf/quad-collector.ts';
import { DEFAULT_GRAPH } from '../../../rdf/terms.ts';
import { CR, LF } from '../../intake/lines.ts';
import { BLANK, Byte, IN_COMMENT, runEnd } from './bytes.ts';
import type { Grammar, Scope } from '../n3-parser.ts';
import { TermScanner } from './term-scanner.ts';

export interface Skimmed {
  /** Just after the line end of the last statement that was read. */
  end: number;
  /** How many lines that makes. */
  lines: number;
  /** How far the next statement made sense. */
  reached: number;
}

export class Skimmer {
  readonly #collector: QuadCollector;
  readonly #emit: QuadCollector['addIds'];
  readonly #scanner: TermScanner;
  /** Whether the grammar has Turtle's abbreviations, and whether it has a fourth term. */
  readonly #isTerse: boolean;
  readonly #hasQuads: boolean;
  /** The predicate and the object of each triple in the statement. They are kept back until it has ended. */
  readonly #pairs: number[] = [];
  #lines = 0;

  constructor(grammar: Grammar, collector: QuadCollector, emit: QuadCollector['addIds']) {
    this.#collector = collector;
    this.#emit = emit;
    this.#isTerse = grammar !== 'ntriples' && grammar !== 'nquads';
    this.#hasQuads = grammar === 'nquads' || grammar === 'any';
    this.#scanner = new TermScanner(collector, this.#isTerse);
  }

  /** Reads from `at` on. The bytes are UTF-8, followed by a few zeros. */
  skim(bytes: Uint8Array, at: number, scope: Scope): Skimmed {
    const scanner = this.#scanner;
    scanner.start(bytes, at, scope);
    let lines = (this.#lines = 0);
    while (this.#statement(scope)) {
      at = scanner.at;
      lines = this.#lines;
    }
    return { end: at, lines, reached: scanner.at };
  }

  /** Whether there was a statement, with nothing but a comment after it on its last line. */
  #statement(scope: Scope): boolean {
    const scanner = this.#scanner;
    const pairs = this.#pairs;
    while (this.#lineEnd());
    const subject = scanner.node();
    if (!subject) return false;
    const count = this.#predicatesAndObjects();
    if (count === 0) return false;

    let graph = 0;
    if (scanner.next !== Byte.dot) {
      if (!this.#hasQuads || count > 2 || scope.inBraces) return false;
      if (!(graph = scanner.node())) return false;
      this.#space();
    }
    if (!scanner.take(Byte.dot) || !this.#lineEnd()) return false;
    if (scope.graph !== DEFAULT_GRAPH) graph = this.#collector.intern(scope.graph);
    for (let i = 0; i < count; i += 2) this.#emit(subject, pairs[i], pairs[i + 1], graph);
    return true;
  }

  /** Gives how many ids it has put in `#pairs`, or 0. */
  #predicatesAndObjects(): number {
    const scanner = this.#scanner;
    let count = 0;
    if (!this.#space()) return 0;
    do {
      const predicate = scanner.predicate();
      if (!predicate || !this.#space()) return 0;
      do {
        const object = scanner.object();
        if (!object) return 0;
        this.#pairs[count++] = predicate;
        this.#pairs[count++] = object;
        if (!this.#space() && !PUNCTUATION.includes(scanner.next)) return 0;
      } while (this.#separator(Byte.comma));
    } while (this.#separator(Byte.semicolon) && scanner.next !== Byte.dot);
    return count;
  }

  #separator(byte: number): boolean {
    if (!this.#isTerse || !this.#scanner.take(byte)) return false;
    this.#space();
    return true;
  }

  /** Whether there was any. Only in Turtle may it go on past the line. */
  #space(): boolean {
    const scanner = this.#scanner;
    const from = scanner.at;
    if (this.#isTerse) while (this.#lineEnd());
    else scanner.at = runEnd(scanner.bytes, from, BLANK);
    return scanner.at > from;
  }

  /** Passes blanks and a comment, and tells whether it then passed a line end. */
  #lineEnd(): boolean {
    const scanner = this.#scanner;
    const { bytes } = scanner;
    let at = runEnd(bytes, scanner.at, BLANK);
    if (bytes[at] === Byte.hash) at = runEnd(bytes, at, IN_COMMENT);
    if (bytes[at] === CR && bytes[at + 1] === LF) at++;
    scanner.at = at;
    if (!scanner.take(LF)) return false;
    this.#lines++;
    return true;
  }
}

const PUNCTUATION: readonly number[] = [Byte.dot, Byte.comma, Byte.semicolon];
