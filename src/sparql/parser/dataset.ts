import type { Dataset } from '../algebra.ts';
import type { TermParser } from './terms.ts';

/** Reads FROM or USING clauses, if there are any. */
export function readDataset(terms: TermParser, keyword: 'FROM' | 'USING'): Dataset | undefined {
  const { scanner } = terms;
  if (!scanner.at(keyword)) return undefined;
  const dataset: Dataset = { default: [], named: [] };
  const seen = new Set<string>();
  while (scanner.accept(keyword)) {
    const role = scanner.accept('NAMED') ? 'named' : 'default';
    const graph = terms.iri();
    if (!seen.has(role + graph.value)) dataset[role].push(graph);
    seen.add(role + graph.value);
  }
  return dataset;
}
