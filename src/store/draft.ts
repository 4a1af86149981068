import type { Term } from '../rdf/terms.ts';
import { Dictionary } from './dictionary.ts';
import { QuadBuffer } from './quad-buffer.ts';
import type { QuadSet } from './quad-set.ts';
import { renumber } from './renumbering.ts';

/**
 * Quads on their way in, under a dictionary of their own. So a long load holds up no other write, leaves
 * nothing behind when it fails, and can be committed again when another tab got there first.
 */
export class Draft {
  readonly dictionary = new Dictionary();
  #quads: QuadBuffer | QuadSet = new QuadBuffer();
  // Readers hand over the same object for a term that repeats from one quad to the next.
  readonly #lastTerms: (Term | undefined)[] = [undefined, undefined, undefined, undefined];
  readonly #lastIds = [0, 0, 0, 0];

  /** Counts repeats, until the draft has been read. */
  get size(): number {
    return this.#quads.size;
  }

  /** Only before the draft is read. */
  add(subject: Term, predicate: Term, object: Term, graph: Term): void {
    const buffer = this.#quads as QuadBuffer;
    buffer.push(this.#id(subject, 0), this.#id(predicate, 1), this.#id(object, 2), this.#id(graph, 3));
  }

  /** The quads in the ids of `target`, which learns the terms that it lacks. */
  internedIn(target: Dictionary): QuadSet {
    if (this.#quads instanceof QuadBuffer) this.#quads = this.#quads.toSet();
    return renumber(this.#quads, this.dictionary, target, true);
  }

  #id(term: Term, position: number): number {
    if (term !== this.#lastTerms[position]) {
      this.#lastIds[position] = this.dictionary.intern(term);
      this.#lastTerms[position] = term;
    }
    return this.#lastIds[position];
  }
}
