import type { Column } from '../../store/index.ts';
import { newColumn } from '../runtime/arena.ts';
import { PAUSE, rowNumbers } from '../runtime/batch.ts';
import type { Batch } from '../runtime/batch.ts';
import { KeyTable } from '../runtime/key-table.ts';
import type { QueryTerms } from '../runtime/query-terms.ts';
import { NO_SCALE } from '../runtime/stored-values.ts';

/** How many terms are compared or hashed between two pauses. */
const EFFORT = 1 << 13;

/**
 * Each id's place in the order of ORDER BY, or with a `sign` of -1 in its reverse. Equal values share a place.
 * Only distinct terms are compared; rows are then sorted by their ranks, as integers.
 */
export function* ranksOf(ids: Column, sign: 1 | -1, terms: QueryTerms): Generator<Batch, Column> {
  const seen = new KeyTable(1);
  const columns = [ids];
  const ranks = newColumn(ids.length);
  if (ids.length < 2) return ranks;
  for (let row = 0; row < ids.length; row++) {
    ranks[row] = seen.intern(columns, row);
    if (row % EFFORT === EFFORT - 1) yield PAUSE;
  }
  const distinct = seen.column(0, 0, seen.size);
  const scales = newColumn(distinct.length);
  const numbers = new Float64Array(distinct.length);
  for (let i = 0; i < distinct.length; i++) {
    terms.abbreviate(distinct[i], scales, numbers, i);
    if (i % EFFORT === EFFORT - 1) yield PAUSE;
  }
  const compare = (a: number, b: number) => {
    const isSettled = scales[a] === scales[b] && scales[a] !== NO_SCALE && numbers[a] !== numbers[b];
    return (isSettled ? (numbers[a] < numbers[b] ? -1 : 1) : terms.compare(distinct[a], distinct[b])) * sign;
  };
  const sorted = yield* mergeSort(rowNumbers(distinct.length), compare);

  const rankOf = newColumn(distinct.length);
  for (let i = 1, rank = 0; i < sorted.length; i++) {
    rankOf[sorted[i]] = compare(sorted[i - 1], sorted[i]) === 0 ? rank : ++rank;
    if (i % EFFORT === 0) yield PAUSE;
  }
  for (let row = 0; row < ranks.length; row++) ranks[row] = rankOf[ranks[row]];
  return ranks;
}

/** The built-in sort cannot be interrupted. */
function* mergeSort(items: Column, compare: (a: number, b: number) => number): Generator<Batch, Column> {
  const { length } = items;
  let merged = newColumn(length);
  for (let width = 1; width < length; width *= 2) {
    for (let start = 0; start < length; start += width * 2) {
      const middle = Math.min(start + width, length);
      const end = Math.min(middle + width, length);
      for (let at = start, left = start, right = middle; at < end; at++) {
        const takeLeft = right === end || (left < middle && compare(items[left], items[right]) <= 0);
        merged[at] = items[takeLeft ? left++ : right++];
        if (at % EFFORT === EFFORT - 1) yield PAUSE;
      }
    }
    [items, merged] = [merged, items];
  }
  return items;
}
