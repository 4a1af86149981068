import { G, NONE, gallop, orderSorting } from '../../store/index.ts';
import type { Column, Position } from '../../store/index.ts';
import { listOf, slotsIn, unionOf } from '../plan/slots.ts';
import type { Slot } from '../plan/slots.ts';
import type { Action } from '../plan/steps.ts';
import { mark, newColumn, rewind } from '../runtime/arena.ts';
import { BATCH_SIZE, PAUSE, copied, pickColumns } from '../runtime/batch.ts';
import type { Batch } from '../runtime/batch.ts';
import { Matcher } from './matcher.ts';
import { pipeline } from './operator.ts';
import type { Operator, Site } from './operator.ts';
import { scan } from './scan.ts';

/** How many leaps are made, at most, for one batch. */
const EFFORT = BATCH_SIZE * 32;

// One batch is filled here and copied out before anything else runs, so all intersections share the space.
const parents = new Uint32Array(BATCH_SIZE);
const found = new Uint32Array(BATCH_SIZE);

/** A pattern's candidates for each incoming row: a range of a column, in which the ids ascend. */
interface List {
  ids: Column;
  ranges: Column;
}

/** Binds `slot` to each id that all the patterns allow, by leapfrogging through their indexes (Veldhuizen 2014). */
export function intersect({ nodes, slot }: Action & { type: 'intersect' }, site: Site): Operator {
  const matchers = nodes.map((node) => new Matcher(node, site));
  if (matchers.some((matcher) => matcher.needsWalk)) {
    const keep = listOf(slotsIn(site.keep) | unionOf(nodes, (node) => node.mentions));
    return pipeline(nodes.map((node) => scan(node, { ...site, keep })));
  }
  const firstOnly = site.existential && !site.keep.includes(slot);
  return function* (input) {
    const leapfrog = new Leapfrog(matchers.map((matcher) => listFor(matcher, slot, input)));
    for (const place = mark(); leapfrog.row < input.size; rewind(place)) {
      const size = leapfrog.fill(input.size, firstOnly);
      const columns = pickColumns(input, site.keep, parents, size);
      columns[slot] = copied(found, size);
      yield size === 0 ? PAUSE : { size, columns };
    }
  };
}

function listFor(matcher: Matcher, slot: Slot, input: Batch): List {
  const given = matcher.given(input);
  const pattern = matcher.patternFor(given);
  const position = matcher.slots.indexOf(slot) as Position;
  const index = matcher.snapshot.base.index(orderSorting(pattern, position)!);
  const ranges = index.findEach(pattern, given, newColumn(input.size * 2));
  const { admits } = matcher.graphs;
  if (admits) for (let row = 0; row < input.size; row++) if (!admits(given[G]![row])) ranges[row * 2 + 1] = 0;
  return { ids: index.columns[position], ranges };
}

/** Works through the rows of one batch, and can stop after any leap. */
class Leapfrog {
  row = 0;
  /** The least id that the row may still have. Being in several merged graphs, an id can repeat in a list. */
  #least = NONE + 1;

  constructor(readonly lists: readonly List[]) {}

  /** Gives how many matches it has put in `parents` and `found`. */
  fill(rows: number, firstOnly: boolean): number {
    const { lists } = this;
    let size = 0;
    let least = this.#least;
    let row = this.row;
    for (let effort = 0, turn = 0, agreed = 0; row < rows && size < BATCH_SIZE && effort < EFFORT; effort++) {
      const { ids, ranges } = lists[turn];
      const to = ranges[row * 2 + 1];
      const at = (ranges[row * 2] = gallop(ids, least, ranges[row * 2], to));
      let isOver = at >= to;
      if (!isOver) {
        agreed = ids[at] === least ? agreed + 1 : 1;
        least = ids[at];
        if (agreed === lists.length) {
          parents[size] = row;
          found[size++] = least++;
          agreed = 0;
          isOver = firstOnly;
        }
      }
      turn = isOver || turn + 1 === lists.length ? 0 : turn + 1;
      if (!isOver) continue;
      row++;
      agreed = 0;
      least = NONE + 1;
    }
    this.#least = least;
    this.row = row;
    return size;
  }
}
