import type { Table } from '../../rdf/table.ts';
import type { Term } from '../../rdf/terms.ts';

/** The text of every cell, row by row. An unbound cell is `''`, and so is the default graph, which has no name. */
export function cellTexts(table: Table, write: (term: Term, variable: string) => string): string[][] {
  return Array.from({ length: table.length }, (_, row) =>
    table.variables.map((variable, column) => {
      const term = table.cell(row, column);
      return term && term.termType !== 'DefaultGraph' ? write(term, variable) : '';
    }),
  );
}
