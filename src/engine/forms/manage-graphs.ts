/** Graph management (SPARQL 1.1 Update §3.2). Empty graphs are not recorded: a graph exists while it has a quad. */
import { TercetError } from '../../rdf/error.ts';
import { DEFAULT_GRAPH } from '../../rdf/terms.ts';
import type { NamedNode } from '../../rdf/terms.ts';
import type { Operation } from '../../sparql/index.ts';
import { EVERYTHING, G, QuadSet, matchSet } from '../../store/index.ts';
import type { Edit, Snapshot } from '../../store/index.ts';

type Management = Operation & { type: 'clear' | 'drop' | 'create' | 'add' | 'copy' | 'move' };

export function manageGraphs(operation: Management, snapshot: Snapshot): Edit {
  const quadsOf = (graph: NamedNode | 'default') =>
    matchSet(snapshot, snapshot.patternOf([undefined, undefined, undefined, graphTerm(graph)]));
  const refuse = (graph: NamedNode, reason: string): Edit => {
    if (operation.silent) return {};
    const keyword = operation.type.toUpperCase();
    throw new TercetError(
      'INVALID',
      `${keyword} failed: the graph <${graph.value}> ${reason}. Nothing was changed; ${keyword} SILENT would go on.`,
    );
  };

  if (operation.type === 'create') {
    return quadsOf(operation.graph).size > 0 ? refuse(operation.graph, 'exists already') : {};
  }
  if ('target' in operation) {
    const { target } = operation;
    if (target !== 'all' && target !== 'named') return { remove: quadsOf(target) };
    const all = matchSet(snapshot, EVERYTHING);
    return { remove: target === 'all' ? all : all.without(quadsOf('default')) };
  }

  const { type, from, to } = operation;
  if (graphTerm(from).equals(graphTerm(to))) return {};
  const source = quadsOf(from);
  if (source.size === 0 && from !== 'default') return refuse(from, 'does not exist');
  const triples = source.columns.slice(0, G);
  const graph = to === 'default' ? [] : [new Uint32Array(source.size).fill(snapshot.dictionary.intern(to))];
  const replaced = type === 'add' ? QuadSet.EMPTY : quadsOf(to);
  return {
    add: QuadSet.ofSorted([...triples, ...graph]),
    remove: type === 'move' ? replaced.with(source) : replaced,
  };
}

function graphTerm(graph: NamedNode | 'default') {
  return graph === 'default' ? DEFAULT_GRAPH : graph;
}
