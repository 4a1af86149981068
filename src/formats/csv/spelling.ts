/** Terms as cells: as plain text where that reads back as the same term, and otherwise in N-Triples notation. */
import { blankNode } from '../../rdf/factory.ts';
import { nameOf, nodeFor } from '../../rdf/names.ts';
import { XSD_STRING } from '../../rdf/terms.ts';
import type { Term } from '../../rdf/terms.ts';
import { csvCell } from '../spreadsheet.ts';
import { canonical } from '../turtle/notation.ts';
import { spelledIn } from './cells.ts';
import { literalOf, valueOfCell } from './values.ts';
import type { Kind } from './values.ts';

export function rowText(cells: readonly string[], delimiter: string): string {
  return `${cells.map((cell) => csvCell(cell, delimiter)).join(delimiter)}\r\n`;
}

/** The plain text of a name or an IRI, if it has one. */
export function plainName(term: Term): string | undefined {
  const text = nameOf(term);
  return term.termType === 'NamedNode' && survives(text) && nodeFor(text).equals(term) ? text : undefined;
}

export function nodeText(term: Term): string {
  return plainName(term) ?? canonical(term);
}

/** The kind of plain cell that a literal's text is read as, if that gives this very literal. */
export function plainKind(term: Term, delimiter: string): Kind | undefined {
  if (term.termType !== 'Literal' || !survives(term.value)) return undefined;
  const { kind, text, assumedMark } = valueOfCell(term.value, { delimiter });
  return !assumedMark && literalOf(kind, text).equals(term) ? kind : undefined;
}

/** In a table, a string has to name its datatype, or it would be taken for a quotation. */
export function tableNotation(term: Term): string {
  const isString = term.termType === 'Literal' && term.datatype.equals(XSD_STRING);
  return canonical(term) + (isString ? `^^<${XSD_STRING.value}>` : '');
}

function survives(text: string): boolean {
  // eslint-disable-next-line no-control-regex
  const hasControls = /[\0-\b\v-\x1F]/.test(text);
  return text !== '' && text === text.trim() && !hasControls && !spelledIn(text, { blankNode });
}
