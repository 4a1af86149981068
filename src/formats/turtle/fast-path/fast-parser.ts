/** The fast path of the Turtle family. It leaves directives, among other things, to n3. */
import type { QuadCollector } from '../../../rdf/quad-collector.ts';
import { DEFAULT_GRAPH } from '../../../rdf/terms.ts';
import { Byte } from '../../fast-path/bytes.ts';
import { Interner } from '../../fast-path/interner.ts';
import { PendingTriples } from '../../fast-path/pending-triples.ts';
import type { FastParseResult, FastPath } from '../../fast-path/take-turns.ts';
import { LF } from '../../input/lines.ts';
import type { Grammar, StatementContext } from '../n3-parser.ts';
import { TermScanner } from './term-scanner.ts';
import { TripleScanner } from './triple-scanner.ts';

export class FastParser implements FastPath<StatementContext> {
  readonly #collector: QuadCollector;
  readonly #terms: TermScanner;
  readonly #triples: PendingTriples;
  readonly #scanner: TripleScanner;
  /** Whether a statement may name its graph as a fourth term, as in N-Quads. */
  readonly #hasQuads: boolean;

  constructor(grammar: Grammar, collector: QuadCollector, emit: QuadCollector['addIds']) {
    const interner = new Interner(collector);
    this.#collector = collector;
    this.#hasQuads = grammar === 'nquads' || grammar === 'any';
    this.#terms = new TermScanner(interner, grammar !== 'ntriples' && grammar !== 'nquads');
    this.#triples = new PendingTriples(collector, emit);
    this.#scanner = new TripleScanner(this.#terms, interner, this.#triples);
  }

  parse(bytes: Uint8Array, at: number, context: StatementContext): FastParseResult {
    const terms = this.#terms;
    terms.start(bytes, at, context);
    let lines = 0;
    while (this.#statement(context)) ({ at, lines } = terms);
    return { end: at, lines, reached: terms.at };
  }

  /** A statement most likely ends with a line that ends with a full stop. */
  likelyStatementEnd(bytes: Uint8Array, _at: number, least: number, length: number): number {
    for (let at = least, last = 0; at < length; at++) {
      if (bytes[at] > Byte.space) last = bytes[at];
      else if (bytes[at] === LF && last === Byte.dot) return at + 1;
    }
    return length;
  }

  /** Reads one statement and the rest of its last line, where only a comment may follow. Tells whether it could. */
  #statement(context: StatementContext): boolean {
    const terms = this.#terms;
    const triples = this.#triples;
    while (terms.lineEnd());
    if (!this.#scanner.scan()) return false;

    let graph = 0;
    if (terms.next !== Byte.dot) {
      if (!this.#hasQuads || triples.size > 1 || triples.unlabelled > 0 || context.inBraces) return false;
      if (!(graph = terms.node())) return false;
      terms.space();
    }
    if (!terms.take(Byte.dot) || !terms.lineEnd()) return false;
    triples.emit(context.graph === DEFAULT_GRAPH ? graph : this.#collector.intern(context.graph), context);
    return true;
  }
}
