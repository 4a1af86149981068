import { RDF } from '../../../rdf/vocabulary.ts';
import { Byte } from '../../fast-path/bytes.ts';
import type { Interner } from '../../fast-path/interner.ts';
import type { PendingTriples } from '../../fast-path/pending-triples.ts';
import { bytesOf } from '../../input/utf8.ts';
import type { TermScanner } from './term-scanner.ts';

const [FIRST, REST, NIL] = ['first', 'rest', 'nil'].map((name) => bytesOf(RDF + name));
const PUNCTUATION: readonly number[] = [Byte.dot, Byte.comma, Byte.semicolon, Byte.closeBracket];
const DEEPEST = 32;

/** Reads the triples of one statement, up to its graph or full stop. */
export class TripleScanner {
  readonly #terms: TermScanner;
  readonly #interner: Interner;
  readonly #triples: PendingTriples;

  constructor(terms: TermScanner, interner: Interner, triples: PendingTriples) {
    this.#terms = terms;
    this.#interner = interner;
    this.#triples = triples;
  }

  /** Reads the statement's triples. Gives false if the statement has to be left to n3. */
  scan(): boolean {
    const terms = this.#terms;
    this.#triples.clear();
    const subject = terms.takeMark(Byte.openBracket) ? this.#brackets(0) : terms.node();
    if (!subject) return false;
    const isSpaced = terms.space();
    if (terms.next === Byte.dot) return this.#triples.size > 0;
    return isSpaced && this.#properties(subject, 0);
  }

  #properties(subject: number, depth: number): boolean {
    const terms = this.#terms;
    do {
      const predicate = terms.predicate();
      if (!predicate || !terms.space()) return false;
      do {
        const object = this.#object(depth);
        if (!object) return false;
        this.#triples.add(subject, predicate, object);
        if (!terms.space() && !PUNCTUATION.includes(terms.next)) return false;
      } while (terms.takeMark(Byte.comma));
    } while (terms.takeMark(Byte.semicolon) && terms.next !== Byte.dot && terms.next !== Byte.closeBracket);
    return true;
  }

  #object(depth: number): number {
    const terms = this.#terms;
    if (depth > DEEPEST) return 0;
    if (terms.takeMark(Byte.openBracket)) return this.#brackets(depth + 1);
    return terms.takeMark(Byte.openParenthesis) ? this.#list(depth + 1) : terms.object();
  }

  #brackets(depth: number): number {
    const terms = this.#terms;
    const node = this.#triples.blankNode();
    if (terms.next !== Byte.closeBracket && !this.#properties(node, depth)) return 0;
    return terms.take(Byte.closeBracket) ? node : 0;
  }

  #list(depth: number): number {
    const terms = this.#terms;
    const interner = this.#interner;
    if (terms.take(Byte.closeParenthesis)) return interner.iriOf(NIL);
    const [first, rest] = [interner.iriOf(FIRST), interner.iriOf(REST)];
    const head = this.#triples.blankNode();
    for (let cell = head; cell < 0;) {
      const item = this.#object(depth);
      if (!item || (!terms.space() && terms.next !== Byte.closeParenthesis)) return 0;
      const next = terms.take(Byte.closeParenthesis) ? interner.iriOf(NIL) : this.#triples.blankNode();
      this.#triples.add(cell, first, item);
      this.#triples.add(cell, rest, next);
      cell = next;
    }
    return head;
  }
}
