import { TercetError } from '../../rdf/error.ts';
import type { Table } from '../../rdf/table.ts';
import { XSD_STRING } from '../../rdf/terms.ts';
import type { Literal, Term } from '../../rdf/terms.ts';
import { cellTexts } from './cells.ts';

const NOT_XML = /[^\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/u;
const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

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

// An XML parser turns a bare carriage return into a line feed, and any white space in an attribute into a space.
const content = (text: string) => escaped(text, /[&<>\r]/g);
const attribute = (text: string) => `"${escaped(text, /[&<>"\t\n\r]/g)}"`;

function escaped(text: string, special: RegExp): string {
  const odd = NOT_XML.exec(text)?.[0];
  if (odd) {
    throw new TercetError(
      'UNSUPPORTED',
      `XML cannot hold the character ${JSON.stringify(odd)} in ${JSON.stringify(text.slice(0, 60))}. Use json or tsv.`,
    );
  }
  return text.replace(special, (character) => ENTITIES[character] ?? `&#${character.charCodeAt(0)};`);
}
