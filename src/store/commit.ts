import type { Prefixes } from '../rdf/prefixes.ts';
import { QuadSet } from './quad-set.ts';
import { Snapshot } from './snapshot.ts';

/** One step from a version to the next. It feeds persistence, live queries, other tabs and undo. */
export interface Commit {
  version: number;
  before: Snapshot;
  /** Its new terms are the ids from `before.termLimit` up to its own. */
  after: Snapshot;
  /** Exactly the quads that `before` lacks and `after` has, and the reverse. */
  added: QuadSet;
  removed: QuadSet;
}

/** What a write asks for, in ids of the snapshot's dictionary. A quad in both sets ends up present. */
export interface Edit {
  add?: QuadSet;
  remove?: QuadSet;
  /** All of the next version's prefixes, if they change. */
  prefixes?: Prefixes;
}

/** Works out the next version. Nothing is changed: the commit counts once someone adopts `after`. */
export function commitEdit(before: Snapshot, edit: Edit, version = before.version + 1): Commit {
  const { add = QuadSet.EMPTY, prefixes = before.prefixes } = edit;
  const remove = (edit.remove ?? QuadSet.EMPTY).difference(add);

  const fresh = add.difference(before.base).difference(before.added);
  const revived = add.intersection(before.removed);
  const buried = remove.intersection(before.base).difference(before.removed);
  const retracted = remove.intersection(before.added);

  const next = new Snapshot({
    version,
    prefixes,
    dictionary: before.dictionary,
    base: before.base,
    added: before.added.without(retracted).with(fresh),
    removed: before.removed.without(revived).with(buried),
  });
  const after = next.added.size + next.removed.size > deltaLimit(next) ? next.folded() : next;
  return { version, before, after, added: fresh.with(revived), removed: buried.with(retracted) };
}

/** The one commit that does what `first` and then `second` do. It has the version of `second`. */
export function joinCommits(first: Commit, second: Commit): Commit {
  return {
    ...second,
    before: first.before,
    added: first.added.difference(second.removed).with(second.added.difference(first.removed)),
    removed: first.removed.difference(second.added).with(second.removed.difference(first.added)),
  };
}

export function changesNothing({ before, after, added, removed }: Commit): boolean {
  return added.size === 0 && removed.size === 0 && before.prefixes === after.prefixes;
}

/** Each write copies the delta and each fold copies the base; a square root balances the two. */
function deltaLimit({ base }: Snapshot): number {
  return 4 * Math.sqrt(base.size);
}
