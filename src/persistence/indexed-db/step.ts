/** What an entry of the log means, and how a run of them is replayed. */
import type { Prefixes } from '../../rdf/prefixes.ts';
import { QuadSet, Snapshot, commitEdit } from '../../store/index.ts';
import type { Column, Commit, Dictionary } from '../../store/index.ts';
import type { Header, Shape } from './entry.ts';
import { wordsBetween } from './words.ts';

/** Exactly the quads that came and those that went. */
export interface Change {
  added: QuadSet;
  removed: QuadSet;
}

export interface Step extends Change {
  from: number;
  version: number;
  termLimit: number;
  prefixes?: Prefixes;
}

/** A step that was read, with the records of its new terms. */
export interface StoredStep extends Step {
  records: Uint32Array[];
}

export function stepOf({ before, after, version, added, removed }: Commit): Step {
  const prefixes = after.prefixes === before.prefixes ? undefined : after.prefixes;
  return { from: before.version, version, termLimit: after.termLimit, prefixes, added, removed };
}

/** The one step from the empty store to the snapshot. */
export function checkpointOf({ version, termLimit, prefixes, base, added, removed }: Snapshot): Step {
  // Taken apart from its other sort orders, which `with` and `without` would merge too.
  const quads = QuadSet.ofSorted(base.columns).without(removed).with(QuadSet.ofSorted(added.columns));
  return { from: 0, version, termLimit, prefixes, added: quads, removed: QuadSet.EMPTY };
}

export function headerOf({ from, version, termLimit, prefixes, added, removed }: Step): Header {
  const shape = ({ size, columns }: QuadSet): Shape => [size, columns.length];
  return { from, version, termLimit, added: shape(added), removed: shape(removed), prefixes };
}

export function columnsOf({ added, removed }: Change): Column[] {
  return [...added.columns, ...removed.columns];
}

/** Reads the columns that `parts` start with. What follows them, if anything, is records. */
export function storedStep(header: Header, parts: Column[], records: Uint32Array[] = []): StoredStep {
  let at = 0;
  const [added, removed] = [header.added, header.removed].map(([rows, width]) =>
    rows === 0
      ? QuadSet.EMPTY
      : QuadSet.ofSorted(Array.from({ length: width }, () => wordsBetween(parts, at, (at += rows)))),
  );
  const { from, version, termLimit, prefixes } = header;
  return {
    from,
    version,
    termLimit,
    prefixes,
    added,
    removed,
    records: [wordsBetween(parts, at, Infinity), ...records],
  };
}

/** The one change that does what all of these do in turn. Like sizes are joined first, as in a merge sort. */
export function netChange(changes: readonly Change[]): Change {
  const weight = ({ added, removed }: Change) => added.size + removed.size;
  const runs: Change[] = [];
  for (let change of changes) {
    while (runs.length > 0 && weight(runs[runs.length - 1]) <= 2 * weight(change)) {
      change = joined(runs.pop() as Change, change);
    }
    runs.push(change);
  }
  const nothing = { added: QuadSet.EMPTY, removed: QuadSet.EMPTY };
  return runs.reduceRight((later, earlier) => joined(earlier, later), nothing);
}

export function lastPrefixes(steps: readonly { prefixes?: Prefixes }[]): Prefixes | undefined {
  return steps.findLast((step) => step.prefixes)?.prefixes;
}

/** The store that a whole log describes. */
export function replay(steps: readonly StoredStep[]): Snapshot {
  const { dictionary } = new Snapshot();
  learnTerms(dictionary, steps);
  const base = netChange(steps).added;
  return new Snapshot({ version: steps.at(-1)?.version, dictionary, base, prefixes: lastPrefixes(steps) });
}

/** The steps that follow `head`, as one commit. */
export function commitOf(head: Snapshot, steps: readonly StoredStep[]): Commit {
  learnTerms(head.dictionary, steps);
  const { added, removed } = netChange(steps);
  const edit = { add: added, remove: removed, prefixes: lastPrefixes(steps) };
  return commitEdit(head, edit, steps[steps.length - 1].version);
}

function learnTerms(dictionary: Dictionary, steps: readonly StoredStep[]): void {
  dictionary.appendRecords(...steps.flatMap((step) => step.records));
}

function joined(first: Change, second: Change): Change {
  const shared = (a: QuadSet, b: QuadSet) => (a.size < b.size ? a.intersection(b) : b.intersection(a));
  const retracted = shared(first.added, second.removed);
  const revived = shared(first.removed, second.added);
  return {
    added: first.added.without(retracted).with(second.added.without(revived)),
    removed: first.removed.without(revived).with(second.removed.without(retracted)),
  };
}
