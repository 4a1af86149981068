import type { Prefixes } from '../rdf/prefixes.ts';
import type { Term } from '../rdf/terms.ts';
import { DEFAULT_GRAPH_ID, Dictionary, NONE } from './dictionary.ts';
import { G } from './orders.ts';
import type { IdPattern } from './orders.ts';
import { QuadSet } from './quad-set.ts';

export interface SnapshotParts {
  version: number;
  /** Shared with later snapshots, until a compaction starts a new one. */
  dictionary: Dictionary;
  /** The dictionary's size at this version. Ids from here on belong to later ones. */
  termLimit: number;
  /** What files and `setPrefix` have bound. */
  prefixes: Prefixes;
  base: QuadSet;
  /** The delta: quads that `base` lacks, and quads of `base` that are gone. */
  added: QuadSet;
  removed: QuadSet;
}

/** The whole store at one version. Immutable, so a write never disturbs whoever holds one. */
export class Snapshot implements SnapshotParts {
  readonly version: number;
  readonly dictionary: Dictionary;
  readonly termLimit: number;
  readonly prefixes: Prefixes;
  readonly base: QuadSet;
  readonly added: QuadSet;
  readonly removed: QuadSet;

  /** With no parts, the empty store at version 0. */
  constructor(parts: Partial<SnapshotParts> = {}) {
    this.version = parts.version ?? 0;
    this.dictionary = parts.dictionary ?? new Dictionary();
    this.termLimit = parts.termLimit ?? this.dictionary.size;
    this.prefixes = parts.prefixes ?? {};
    this.base = parts.base ?? QuadSet.EMPTY;
    this.added = parts.added ?? QuadSet.EMPTY;
    this.removed = parts.removed ?? QuadSet.EMPTY;
  }

  get size(): number {
    return this.base.size + this.added.size - this.removed.size;
  }

  get hasNamedGraphs(): boolean {
    if (!this.base.columns[G] && !this.added.columns[G]) return false;
    return this.count([NONE, NONE, NONE, DEFAULT_GRAPH_ID]) < this.size;
  }

  /** Exact, and without a scan. */
  count(pattern: IdPattern): number {
    return this.base.count(pattern) + this.added.count(pattern) - this.removed.count(pattern);
  }

  /** The term's id, or `NONE` if this version does not know it. */
  idOf(term: Term): number {
    const id = this.dictionary.lookup(term);
    return id < this.termLimit ? id : NONE;
  }

  /** The ids of a pattern of terms, or nothing if one of them is unknown, so that nothing can match. */
  patternOf(terms: readonly (Term | undefined)[]): IdPattern | undefined {
    const ids = [0, 1, 2, 3].map((position) => (terms[position] ? this.idOf(terms[position]) : NONE));
    return ids.some((id, position) => id === NONE && terms[position]) ? undefined : ids;
  }

  /** The same quads with the delta merged into the base. */
  folded(): Snapshot {
    const base = this.base.without(this.removed).with(this.added);
    return new Snapshot({ ...this, base, added: QuadSet.EMPTY, removed: QuadSet.EMPTY });
  }
}
