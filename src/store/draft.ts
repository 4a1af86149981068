import type { Term } from '../rdf/terms.ts';
import { Dictionary, FIRST_ID } from './dictionary.ts';
import { QuadBuffer } from './quad-buffer.ts';
import type { QuadSet } from './quad-set.ts';
import { renumber } from './renumbering.ts';

const RECENT_TERMS = 1 << 13;

/**
 * Quads on their way in, under a dictionary of their own. So a long load holds up no other write, leaves
 * nothing behind when it fails, and can be committed again when another tab got there first.
 */
export class Draft {
  readonly dictionary = new Dictionary();
  #quads: QuadBuffer | QuadSet = new QuadBuffer();
  // Readers hand over the same object for a term that repeats, most of all from one quad to the next.
  readonly #recentIds = new Map<Term, number>();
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
    if (target.size > FIRST_ID) return renumber(this.#quads, this.dictionary, target, true);
    // An empty dictionary can take the same ids, and share the pages.
    target.appendRecords(...this.dictionary.records.stretches(FIRST_ID, this.dictionary.size));
    return this.#quads;
  }

  #id(term: Term, position: number): number {
    if (term !== this.#lastTerms[position]) {
      this.#lastIds[position] = this.#recentIds.get(term) ?? this.#intern(term);
      this.#lastTerms[position] = term;
    }
    return this.#lastIds[position];
  }

  #intern(term: Term): number {
    const id = this.dictionary.intern(term);
    if (this.#recentIds.size === RECENT_TERMS) this.#recentIds.clear();
    if (term.termType === 'NamedNode' || (term.termType === 'Literal' && term.value.length < 32)) {
      this.#recentIds.set(term, id);
    }
    return id;
  }
}
