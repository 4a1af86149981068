import type { Table } from '../../rdf/table.ts';
import { XSD_STRING } from '../../rdf/terms.ts';
import type { Term } from '../../rdf/terms.ts';
import { cellTexts } from './cells.ts';

/** SPARQL 1.2 Query Results JSON Format, a row to a line. */
export function writeJson(table: Table): string {
  const rows = cellTexts(table, (term, name) => `${JSON.stringify(name)}:${JSON.stringify(jsonOf(term))}`);
  const bindings = rows.map((cells) => `\n{${cells.filter(Boolean).join(',')}}`);
  return `{"head":{"vars":${JSON.stringify(table.variables)}},"results":{"bindings":[${bindings.join(',')}\n]}}\n`;
}

function jsonOf(term: Term): object {
  const { value } = term;
  switch (term.termType) {
    case 'BlankNode':
      return { type: 'bnode', value };
    case 'Literal':
      if (term.language) {
        return { type: 'literal', value, 'xml:lang': term.language, 'its:dir': term.direction || undefined };
      }
      return {
        type: 'literal',
        value,
        datatype: XSD_STRING.equals(term.datatype) ? undefined : term.datatype.value,
      };
    case 'Quad':
      return {
        type: 'triple',
        value: {
          subject: jsonOf(term.subject),
          predicate: jsonOf(term.predicate),
          object: jsonOf(term.object),
        },
      };
    default:
      return { type: 'uri', value };
  }
}
