/**
 * Keeps the log short by joining its newer entries into one. Each entry that is left holds several times
 * the quads of all later ones, so a quad is rewritten only a few times, however large the store is.
 */
import type { Snapshot } from '../../store/index.ts';
import { quadsIn } from './entry.ts';
import type { Entry } from './entry.ts';
import type { Log, Survey } from './log.ts';
import { checkpointOf, lastPrefixes, netChange } from './step.ts';
import type { Change } from './step.ts';

const GROWTH = 4;
/** A log is due with this many entries, this many bytes in their bodies, or this many quads to merge. */
const DUE = { entries: 128, bytes: 2 << 20, quads: 50_000 };
/** The last small commits are left, so that a tab which is a little behind need not read everything again. */
const TAIL = { entries: 32, bytes: 16 << 10 };

/** How much of the way to the next look at the log a small entry takes. At 1, it is time. */
export function wear(entry: ArrayBuffer): number {
  return Math.max(1 / (2 * DUE.entries), entry.byteLength / DUE.bytes);
}

/** Folds the log up to `head` if it is due, and clears away orphaned chunks. */
export async function tidy(log: Log, survey: Survey, head: Snapshot, signal: AbortSignal): Promise<void> {
  const known = survey.entries.slice(
    0,
    survey.entries.findIndex(({ version }) => version === head.version) + 1,
  );
  const lastLarge = known.findLastIndex(({ chunks, body }) => chunks || body.byteLength > TAIL.bytes);
  const end = Math.max(lastLarge + 1, known.length - TAIL.entries);
  const start = foldStart(known.slice(0, end));
  if (end - start < 2) return log.sweep(survey);

  const folded = known.slice(start, end);
  const net = async (entries: Entry[]) => netChange(await log.steps(entries, { records: false }));
  // A checkpoint comes from memory, which is quicker than to read and merge the whole store.
  const { added, removed } =
    start === 0 ? netChange([checkpointOf(head), inverse(await net(known.slice(end)))]) : await net(folded);
  const { version, termLimit } = known[end - 1];
  const step = { from: folded[0].from, version, termLimit, prefixes: lastPrefixes(folded), added, removed };
  await log.revise(survey, step, head.dictionary, signal);
}

/** The first entry to fold, or the number of entries if none is due. */
function foldStart(entries: readonly Entry[]): number {
  const weights = entries.map((entry) => quadsIn(entry) + 1);
  let rest = sum(weights);
  const largest = weights.reduce((most, weight) => Math.max(most, weight), 0);
  const due =
    entries.length >= DUE.entries ||
    sum(entries.map(({ body }) => body.byteLength)) >= DUE.bytes ||
    rest - largest >= Math.max(DUE.quads, largest / GROWTH);
  const start = due ? weights.findIndex((weight) => weight <= GROWTH * (rest -= weight)) : -1;
  return start < 0 ? entries.length : start;
}

function inverse({ added, removed }: Change): Change {
  return { added: removed, removed: added };
}

function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}
