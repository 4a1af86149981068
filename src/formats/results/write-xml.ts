import { TercetError } from '../../rdf/error.ts';
import type { Table } from '../../rdf/table.ts';
import { XSD_STRING } from '../../rdf/terms.ts';
import type { Literal, Term } from '../../rdf/terms.ts';
import { cellTexts } from './cells.ts';
import { isXmlText, xmlAttribute, xmlContent } from '../xml-text.ts';

/** SPARQL 1.2 Query Results XML Format, a row to a line. */
export function writeXml(table: Table): string {
  const head = table.variables.map((name) => `<variable name=${attribute(name)}/>`);
  const rows = cellTexts(table, (term, name) => `<binding name=${attribute(name)}>${xmlOf(term)}</binding>`);
  return `<?xml version="1.0" encoding="UTF-8"?>
<sparql xmlns="http://www.w3.org/2005/sparql-results#">
<head>${head.join('')}</head>
<results>
${rows.map((cells) => `<result>${cells.join('')}</result>\n`).join('')}</results>
</sparql>
`;
}

function xmlOf(term: Term): string {
  switch (term.termType) {
    case 'BlankNode':
      return `<bnode>${content(term.value)}</bnode>`;
    case 'Literal':
      return `<literal${attributesOf(term)}>${content(term.value)}</literal>`;
    case 'Quad': {
      const parts = (['subject', 'predicate', 'object'] as const).map(
        (part) => `<${part}>${xmlOf(term[part])}</${part}>`,
      );
      return `<triple>${parts.join('')}</triple>`;
    }
    default:
      return `<uri>${content(term.value)}</uri>`;
  }
}

function attributesOf({ language, direction, datatype }: Literal): string {
  if (!language) return XSD_STRING.equals(datatype) ? '' : ` datatype=${attribute(datatype.value)}`;
  const its =
    direction && ` xmlns:its="http://www.w3.org/2005/11/its" its:version="2.0" its:dir="${direction}"`;
  return ` xml:lang=${attribute(language)}${its}`;
}

const content = (text: string) => xmlContent(writable(text));
const attribute = (text: string) => xmlAttribute(writable(text));

function writable(text: string): string {
  if (isXmlText(text)) return text;
  const odd = [...text].find((character) => !isXmlText(character));
  throw new TercetError(
    'UNSUPPORTED',
    `XML cannot hold the character ${JSON.stringify(odd)} in ${JSON.stringify(text.slice(0, 60))}. Use json or tsv.`,
  );
}
