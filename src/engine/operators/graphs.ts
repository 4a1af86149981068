/** GRAPH, where no quad pattern does its work. */
import { NONE, sequence } from '../../store/index.ts';
import type { Column } from '../../store/index.ts';
import type { NodeOf } from '../plan/logic.ts';
import { PAUSE, select, withColumn } from '../runtime/batch.ts';
import { JoinTable } from './join-table.ts';
import type { Operator, Site } from './operator.ts';

/** Keeps the rows whose graph exists, and gives the others one solution for each named graph. */
export function graphs(node: NodeOf<'graphs'>, { context, keep }: Site): Operator {
  const { graph } = node;
  const { snapshot, dataset, terms } = context;
  if (typeof graph !== 'number') {
    const exists = dataset.has(terms.constant(graph), snapshot);
    return function* (input) {
      yield exists ? input : PAUSE;
    };
  }
  let all: JoinTable | undefined;
  return function* (input) {
    const given = input.columns[graph];
    if (given && !given.includes(NONE)) {
      const rows = sequence(input.size).filter((row) => dataset.has(given[row], snapshot));
      return yield select(input, keep, rows, rows.length);
    }
    if (!all) {
      const columns: Column[] = [];
      columns[graph] = Uint32Array.from(dataset.list(snapshot));
      all = new JoinTable({ size: columns[graph].length, columns }, [graph]);
    }
    yield* all.join(input, keep);
  };
}

/** Runs `source` once for each named graph, with `slot` fixed to it. */
export function eachGraph(source: Operator, node: NodeOf<'eachGraph'>, { context }: Site): Operator {
  const { slot } = node;
  const { snapshot, dataset } = context;
  return function* (input) {
    const given = input.columns[slot]?.[0];
    for (const graph of given ? [given].filter((it) => dataset.has(it, snapshot)) : dataset.list(snapshot)) {
      const seed = withColumn(input, slot, Uint32Array.of(graph));
      yield* source(seed, seed);
    }
    yield PAUSE;
  };
}
