import { G, NONE, gallop, tally } from '../../../store/index.ts';
import type { Column } from '../../../store/index.ts';
import type { Argument, NodeOf } from '../../plan/logic.ts';
import { has } from '../../plan/slots.ts';
import type { Slots } from '../../plan/slots.ts';
import { lastingColumn, newColumn } from '../../runtime/arena.ts';
import { BATCH_SIZE, PAUSE, briefly, copied, pickColumns } from '../../runtime/batch.ts';
import type { Batch } from '../../runtime/batch.ts';
import type { GraphChoice } from '../../runtime/graphs.ts';
import { automatonOf } from './automaton.ts';
import type { Operator, Site } from '../operator.ts';
import { Reach } from './reach.ts';

/** How many ids the remembered searches may hold together. */
const REMEMBERED = 1 << 22;
/** With a new subject in each row and one object, a search from the object is taken to pay after this many rows. */
const FEW_ROWS = 64;

const NO_ENDS = new Uint32Array(0);

/** One search's result. */
interface Reached {
  ends: Column;
  wasAsked?: boolean;
  sorted?: Column;
}

/**
 * A closure: `?`, `*` or `+`. Each row is searched from a constant end if there is one, else from a bound one,
 * else from every node. `fixed` holds the variables that an enclosing EXISTS has certainly made constants.
 */
export function path(node: NodeOf<'path'>, fixed: Slots, { context, keep }: Site): Operator {
  const { subject, object, graph } = node;
  const { snapshot, dataset, terms } = context;
  const automata = [true, false].map((forward) => automatonOf(node.path, forward, terms));
  const [forwards, backwards] = automata.map((automaton) => new Reach(automaton, snapshot));
  const [subjectsOf, objectsOf] = [subject, object].map((end) => context.column(end));
  const graphsOf = typeof graph === 'number' ? context.column(graph) : undefined;
  const choice = context.graphs(graph);
  const named = typeof graph === 'number' || graph.termType === 'DefaultGraph' ? NONE : terms.constant(graph);
  const remembered = new Map<number | string, Reached>();
  let rememberedIds = 0;
  let rowsSeen = 0;

  /** The graphs to search, each with the id that the graph variable gets. */
  function graphsFor(given: number, start: number, isConstant: boolean): GraphChoice[] {
    if (!graphsOf) return named === NONE || dataset.has(named, snapshot) ? [choice] : [];
    if (given !== NONE) return dataset.has(given, snapshot) ? [dataset.named(given)] : [];
    const everywhere = start === NONE || (isConstant && automata[0].nullable);
    const holding = (pattern: number[]) => [...tally(snapshot, pattern, G).keys()];
    const ids = everywhere
      ? dataset.list(snapshot)
      : [...new Set([...holding([start, NONE, NONE, NONE]), ...holding([NONE, NONE, start, NONE])])];
    return ids.filter(dataset.anyNamed.admits).map((id) => dataset.named(id));
  }

  function* search(
    reach: Reach,
    start: number,
    isConstant: boolean,
    graphs: GraphChoice,
  ): Generator<Batch, Reached> {
    const question = start * 4 + (reach === forwards ? 2 : 0) + (isConstant ? 1 : 0);
    const key = graphsOf ? `${question} ${graphs.id}` : question;
    let reached = remembered.get(key);
    if (reached) return reached;
    const ends = yield* reach.from(start, isConstant, graphs);
    reached = { ends: lastingColumn(ends.length) };
    reached.ends.set(ends);
    if ((rememberedIds += reached.ends.length + 32) > REMEMBERED) {
      remembered.clear();
      rememberedIds = 0;
    }
    remembered.set(key, reached);
    return reached;
  }

  return function* (input, seed) {
    const isFixed = (end: Argument) => typeof end !== 'number' || has(fixed, end) || !!seed.columns[end]?.[0];
    const [subjectFixed, objectFixed] = [subject, object].map(isFixed);
    const [subjects, objects, givenGraphs] = [subjectsOf(input), objectsOf(input), graphsOf?.(input)];
    const found = new Routes(input, [subject, object, graph], keep);
    const take = () => found.take();

    for (let row = 0; row < input.size; row++) {
      const prefersObject =
        typeof subject === 'number' && typeof object !== 'number' && rowsSeen++ >= FEW_ROWS;
      const forward = subjectFixed
        ? !prefersObject
        : !objectFixed && (subjects[row] !== NONE || objects[row] === NONE);
      const reach = forward ? forwards : backwards;
      const isConstant = forward ? subjectFixed : objectFixed;
      const [from, to] = forward ? [subjects[row], objects[row]] : [objects[row], subjects[row]];
      const givenGraph = givenGraphs?.[row] ?? NONE;

      for (const graphs of graphsFor(givenGraph, from, isConstant)) {
        for (const start of from === NONE ? yield* reach.starts(graphs) : [from]) {
          const reached =
            from === NONE
              ? { ends: yield* reach.from(start, true, graphs) }
              : yield* search(reach, start, isConstant, graphs);
          const target = subject === object ? start : to;
          const ends = target === NONE ? reached.ends : only(target, reached);
          for (let at = 0; at < ends.length;) {
            at = found.add(row, start, ends, at, forward, graphs.id);
            if (found.isDue) yield* briefly(take);
          }
          if (found.tick()) yield* briefly(take);
        }
      }
    }
    yield found.take();
  };
}

/** The node, if it is among the ends. Ends that are asked about more than once are sorted for it. */
function only(node: number, reached: Reached): Column {
  if (reached.wasAsked) reached.sorted ??= reached.ends.toSorted();
  reached.wasAsked = true;
  const { sorted, ends } = reached;
  const at = sorted ? gallop(sorted, node, 0, sorted.length) : ends.indexOf(node);
  return (sorted ?? ends)[at] === node ? (sorted ?? ends).subarray(at, at + 1) : NO_ENDS;
}

/** The matches found for the rows of one batch: a subject, an object and a graph each. */
class Routes {
  /** Each match's incoming row, and then its three ids. */
  readonly #columns: Column[];
  #size = 0;
  #searches = 0;

  constructor(
    readonly input: Batch,
    readonly args: readonly Argument[],
    readonly keep: readonly number[],
  ) {
    this.#columns = [0, 1, 2, 3].map(() => newColumn(BATCH_SIZE));
  }

  get isDue(): boolean {
    return this.#size === BATCH_SIZE;
  }

  /** Counts a search, and says whether it is time for a pause. */
  tick(): boolean {
    return ++this.#searches % BATCH_SIZE === 0;
  }

  /** Adds the routes to as many of the ends from `from` on as fit. Gives where it stopped. */
  add(row: number, start: number, ends: Column, from: number, forward: boolean, graph: number): number {
    const [rows, subjects, objects, graphs] = this.#columns;
    const [starts, finishes] = forward ? [subjects, objects] : [objects, subjects];
    let at = this.#size;
    for (; from < ends.length && at < BATCH_SIZE; at++) {
      rows[at] = row;
      starts[at] = start;
      finishes[at] = ends[from++];
      graphs[at] = graph;
    }
    this.#size = at;
    return from;
  }

  take(): Batch {
    const size = this.#size;
    if (size === 0) return PAUSE;
    const columns = pickColumns(this.input, this.keep, this.#columns[0], size);
    this.args.forEach((slot, i) => {
      if (typeof slot === 'number') columns[slot] = copied(this.#columns[i + 1], size);
    });
    this.#size = 0;
    return { size, columns };
  }
}
