/** Sorting and filtering of a result of any size, without holding up the page. */
import { createComputed, createSignal, onCleanup, untrack } from 'solid-js';
import type { Prefixes, Term } from '../../client/index.ts';
import { runInSlices } from '../scheduling/slices.ts';
import type { Work } from '../scheduling/slices.ts';
import { displayText, numberOf, timeOf } from '../terms/display.ts';
import { termIn } from './listing.ts';
import type { Listing } from './listing.ts';

export interface Sort {
  column: string;
  descending: boolean;
}

export interface Arrangement {
  /** While `busy`, the one from before. */
  listing(): Listing;
  busy(): boolean;
  sort(): Sort | undefined;
  /** Ascending, then descending, then as the query gave them. */
  cycleSort(column: string): void;
  filter(): string;
  setFilter(text: string): void;
}

export function createArrangement(source: () => Listing, prefixes: () => Prefixes): Arrangement {
  const [sort, setSort] = createSignal<Sort>();
  const [filter, setFilter] = createSignal('');
  const [listing, setListing] = createSignal(untrack(source));
  const [busy, setBusy] = createSignal(false);

  createComputed(() => {
    setBusy(true);
    const stop = runInSlices(arrange(source(), filter(), sort(), prefixes()), (arranged) => {
      setListing(arranged);
      setBusy(false);
    });
    onCleanup(stop);
  });

  const cycleSort = (column: string) =>
    void setSort((now) => {
      if (now?.column !== column) return { column, descending: false };
      return now.descending ? undefined : { column, descending: true };
    });
  return { listing, busy, sort, cycleSort, filter, setFilter };
}

const STEPS_BETWEEN_YIELDS = 256;
const collator = new Intl.Collator(undefined, { numeric: true });

export function* arrange(
  source: Listing,
  filter: string,
  sort: Sort | undefined,
  prefixes: Prefixes,
): Work<Listing> {
  const words = filter.toLowerCase().split(/\s+/).filter(Boolean);
  if (words.length === 0 && !sort) return source;
  let order = yield* matching(source, words, prefixes);
  if (sort) order = yield* mergeSort(order, yield* comparison(source, order, sort, prefixes));
  return { columns: source.columns, length: order.length, at: (index) => source.at(order[index]) };
}

/** The positions of the items that show every one of the words. */
function* matching(source: Listing, words: string[], prefixes: Prefixes): Work<Uint32Array> {
  const kept = new Uint32Array(source.length);
  let count = 0;
  for (let index = 0; index < source.length; index++) {
    if (index % STEPS_BETWEEN_YIELDS === 0) yield;
    if (words.length > 0) {
      const item = source.at(index);
      const cells = source.columns.map((column) => displayText(termIn(item, column), prefixes));
      const text = cells.join(' ').toLowerCase();
      if (!words.every((word) => text.includes(word))) continue;
    }
    kept[count++] = index;
  }
  return kept.subarray(0, count);
}

type Compare = (a: number, b: number) => number;
const [NUMBER, TIME, TEXT, UNBOUND] = [0, 1, 2, 3];

/** Numbers, then dates, then text as people sort it. Empty cells come last in both directions. */
function* comparison(source: Listing, order: Uint32Array, sort: Sort, prefixes: Prefixes): Work<Compare> {
  const kinds = new Uint8Array(source.length);
  const magnitudes = new Float64Array(source.length);
  const texts = new Array<string>(source.length);
  const describe = (index: number, term: Term | undefined) => {
    const [number, time] = [numberOf(term), timeOf(term)];
    kinds[index] = !term ? UNBOUND : number !== undefined ? NUMBER : time !== undefined ? TIME : TEXT;
    magnitudes[index] = number ?? time ?? 0;
    texts[index] = displayText(term, prefixes);
  };
  for (let step = 0; step < order.length; step++) {
    if (step % STEPS_BETWEEN_YIELDS === 0) yield;
    describe(order[step], termIn(source.at(order[step]), sort.column));
  }
  const sign = sort.descending ? -1 : 1;
  return (a, b) => {
    if (kinds[a] !== kinds[b])
      return (kinds[a] - kinds[b]) * (Math.max(kinds[a], kinds[b]) === UNBOUND ? 1 : sign);
    if (magnitudes[a] !== magnitudes[b]) return sign * (magnitudes[a] - magnitudes[b]);
    return texts[a] === texts[b] ? 0 : sign * collator.compare(texts[a], texts[b]);
  };
}

/** Stable, and unlike the built-in sort it can be put aside half way. */
function* mergeSort(values: Uint32Array, compare: Compare): Work<Uint32Array> {
  const { length } = values;
  let from = values;
  let to: Uint32Array = new Uint32Array(length);
  for (let run = 1; run < length; run *= 2) {
    for (let start = 0; start < length; start += 2 * run) {
      const middle = Math.min(start + run, length);
      const end = Math.min(middle + run, length);
      for (let left = start, right = middle, next = start; next < end; next++) {
        if (next % STEPS_BETWEEN_YIELDS === 0) yield;
        const takeLeft = right === end || (left < middle && compare(from[left], from[right]) <= 0);
        to[next] = takeLeft ? from[left++] : from[right++];
      }
    }
    [from, to] = [to, from];
  }
  return from;
}
