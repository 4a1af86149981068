import { Quad } from '../../rdf/terms.ts';
import type { Term } from '../../rdf/terms.ts';
import type { Dataset } from '../../sparql/index.ts';
import { distinctBy } from './solutions.ts';

export interface OracleDataset {
  default: Quad[];
  named: { name: Term; triples: Quad[] }[];
}

/** The graphs that a query sees (§13.2). A graph exists while it has a triple, or if FROM NAMED lists it. */
export function datasetOf(quads: readonly Quad[], from: Dataset | undefined, union: boolean): OracleDataset {
  const triplesOf = (chosen: (graph: Term) => boolean) =>
    distinctBy(
      quads
        .filter(({ graph }) => chosen(graph))
        .map(({ subject, predicate, object }) => new Quad(subject, predicate, object)),
      (triple) => [triple],
    );
  const among = (names: Term[]) => (graph: Term) => names.some((name) => name.equals(graph));
  const isNamed = (graph: Term) => graph.termType !== 'DefaultGraph';
  const names = distinctBy<Term>(from?.named ?? quads.map(({ graph }) => graph).filter(isNamed), (graph) => [
    graph,
  ]);
  return {
    default: triplesOf(from ? among(from.default) : (graph) => union || !isNamed(graph)),
    named: names.map((name) => ({ name, triples: triplesOf(among([name])) })),
  };
}
