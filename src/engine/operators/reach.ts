import { Cursor, G, NONE, O, P, S, grown, orderFor } from '../../store/index.ts';
import type { Column, Snapshot } from '../../store/index.ts';
import { PAUSE } from '../runtime/batch.ts';
import type { Batch } from '../runtime/batch.ts';
import type { GraphChoice } from '../runtime/graphs.ts';
import { KeyTable } from '../runtime/key-table.ts';
import type { Automaton, Move } from './automaton.ts';

/** How many edges are followed between two pauses. */
const EFFORT = 1 << 14;

/** Breadth-first search for the nodes that a path leads to. Each node is visited once in each state. */
export class Reach {
  readonly #automaton: Automaton;
  readonly #snapshot: Snapshot;
  readonly #successors: Move[][];
  /** A cursor for each move. The graph is always given or never, so a move keeps to one index. */
  readonly #cursors: Cursor[] = [];
  readonly #pattern = [NONE, NONE, NONE, NONE];
  /** The pairs of a node and a state seen so far. In order of arrival, they are also the queue. */
  readonly #visited = new KeyTable(2);
  readonly #pair = [new Uint32Array(1), new Uint32Array(1)];
  /** Whether a node can be reached in two final states, and must be kept from being listed twice. */
  readonly #manyFinals: boolean;
  #ends = new Uint32Array(16);
  #count = 0;
  #effort = 0;

  constructor(automaton: Automaton, snapshot: Snapshot) {
    this.#automaton = automaton;
    this.#snapshot = snapshot;
    this.#successors = automaton.moves.map((move) => [...move.next]);
    this.#manyFinals = automaton.moves.filter((move) => move.final).length > 1;
  }

  /** Where the path leads from `start`. By zero steps it leads to `start` if that is a constant or in the graph. */
  *from(start: number, isConstant: boolean, graphs: GraphChoice): Generator<Batch, Column> {
    const { first, nullable } = this.#automaton;
    const visited = this.#visited;
    visited.clear();
    this.#count = 0;
    for (let at = -1; at < visited.size; at++) {
      const node = at < 0 ? start : visited.at(at, 0);
      const moves = at < 0 ? first : this.#successors[visited.at(at, 1)];
      for (let i = 0; moves && i < moves.length; i++) {
        const cursor = this.#edges(moves[i], node, graphs);
        while (cursor.next())
          while (!this.#follow(moves[i], cursor, graphs, nullable ? start : NONE)) yield PAUSE;
      }
    }
    const stays = nullable && (isConstant || visited.size > 0 || this.#isNode(start, graphs));
    const ends = new Uint32Array(this.#count + (stays ? 1 : 0));
    ends[0] = start;
    for (let i = 0, at = stays ? 1 : 0; i < this.#count; i++) ends[at++] = this.#ends[i];
    return ends;
  }

  /** Every node from which the path may lead somewhere. */
  *starts(graphs: GraphChoice): Generator<Batch, Column> {
    const { first, nullable } = this.#automaton;
    const seen = new KeyTable(1);
    const anyStep = [true, false].map((forward) => ({ forward, predicate: NONE }));
    for (const { forward, predicate } of nullable ? anyStep : first) {
      const pattern = [NONE, predicate, NONE, graphs.id];
      const cursor = new Cursor(this.#snapshot, orderFor(pattern)).seek(pattern);
      while (cursor.next()) {
        const { index, from, to } = cursor;
        const nodes = [index.columns[forward ? S : O]];
        for (let row = from; row < to; row++) {
          if (!graphs.admits || graphs.admits(index.id(G, row))) seen.intern(nodes, row);
          if (row % EFFORT === EFFORT - 1) yield PAUSE;
        }
      }
    }
    return seen.column(0, 0, seen.size);
  }

  #edges(move: Move, node: number, graphs: GraphChoice): Cursor {
    const pattern = this.#pattern;
    pattern[S] = move.forward ? node : NONE;
    pattern[P] = move.predicate;
    pattern[O] = move.forward ? NONE : node;
    pattern[G] = graphs.id;
    return (this.#cursors[move.state] ??= new Cursor(this.#snapshot, orderFor(pattern))).seek(pattern);
  }

  /** Follows the cursor's stretch of edges, listing any end but `listed`. False if it stopped for a pause. */
  #follow(move: Move, cursor: Cursor, { admits }: GraphChoice, listed: number): boolean {
    const { index } = cursor;
    const targets = index.columns[move.forward ? O : S];
    for (; cursor.from < cursor.to; cursor.from++) {
      if (++this.#effort % EFFORT === 0) return false;
      const row = cursor.from;
      if (admits && !admits(index.id(G, row))) continue;
      if (move.except.length > 0 && move.except.includes(index.columns[P][row])) continue;
      const node = targets[row];
      if (!this.#visit(node, move.state) || !move.final || node === listed) continue;
      if (this.#manyFinals && !this.#visit(node, this.#successors.length)) continue;
      if (this.#count === this.#ends.length) this.#ends = grown(this.#ends);
      this.#ends[this.#count++] = node;
    }
    return true;
  }

  #visit(node: number, state: number): boolean {
    this.#pair[0][0] = node;
    this.#pair[1][0] = state;
    return this.#visited.add(this.#pair, 0);
  }

  #isNode(node: number, { id, admits }: GraphChoice): boolean {
    return [S, O].some((position) => {
      const pattern = [NONE, NONE, NONE, id].with(position, node);
      const cursor = new Cursor(this.#snapshot, orderFor(pattern)).seek(pattern);
      while (cursor.next()) {
        for (let row = cursor.from; row < cursor.to; row++)
          if (!admits || admits(cursor.index.id(G, row))) return true;
      }
      return false;
    });
  }
}
