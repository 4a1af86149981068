import type { QuadCollector } from '../../rdf/quad-collector.ts';
import type { BlankNode } from '../../rdf/terms.ts';

/**
 * The triples of the statement that a fast path is reading. The statement may yet be left to the full parser, so
 * blank nodes without a label get placeholder ids: -1 for the first, -2 for the second, and so on.
 */
export class PendingTriples {
  /** How many placeholders have been given out. */
  unlabelled = 0;
  readonly #collector: QuadCollector;
  readonly #emit: QuadCollector['addIds'];
  /** Three for each triple. Only the first `#length` are in use. */
  readonly #ids: number[] = [];
  #length = 0;
  /** The real id of each placeholder, from 1 on. */
  readonly #blankNodes = [0];

  constructor(collector: QuadCollector, emit: QuadCollector['addIds']) {
    this.#collector = collector;
    this.#emit = emit;
  }

  get size(): number {
    return this.#length / 3;
  }

  clear(): void {
    this.#length = this.unlabelled = 0;
  }

  blankNode(): number {
    return -++this.unlabelled;
  }

  add(subject: number, predicate: number, object: number): void {
    this.#ids[this.#length++] = subject;
    this.#ids[this.#length++] = predicate;
    this.#ids[this.#length++] = object;
  }

  /** Emits the triples, with a new blank node for each placeholder. */
  emit(graph: number, context: { newBlankNode(): BlankNode }): void {
    const ids = this.#ids;
    const length = this.#length;
    if (this.unlabelled > 0) {
      for (let n = 1; n <= this.unlabelled; n++)
        this.#blankNodes[n] = this.#collector.intern(context.newBlankNode());
      for (let i = 0; i < length; i++) if (ids[i] < 0) ids[i] = this.#blankNodes[-ids[i]];
    }
    for (let i = 0; i < length; i += 3) this.#emit(ids[i], ids[i + 1], ids[i + 2], graph);
  }
}
