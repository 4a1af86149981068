/** The suites' expected answers, read without Tercet's own readers of results. */
import { SaxesParser } from '@rubensworks/saxes';
import Papa from 'papaparse';
import { blankNode, literal, namedNode, quad } from '../../src/rdf/factory.ts';
import type { Row } from '../../src/rdf/table.ts';
import type { Direction, Quad, Term } from '../../src/rdf/terms.ts';
import { quadsOf, parseQuads, textOf } from './documents.ts';
import { Resource } from './manifest.ts';

export interface Solutions {
  variables: readonly string[];
  rows: readonly Row[];
}

export type Answer = boolean | Solutions | Quad[];

const PARSERS = { json: parseJson, xml: parseXml, tsv: parseTsv, csv: parseCsv };
const EXTENSIONS = { srj: 'json', srx: 'xml', tsv: 'tsv', csv: 'csv' } as const;

export type AnswerFormat = keyof typeof PARSERS;

/** The results format of a file, unless it is RDF. */
export function answerFormatOf(iri: string): AnswerFormat | undefined {
  return Object.entries(EXTENSIONS).find(([extension]) => iri.endsWith(`.${extension}`))?.[1];
}

export function parseAnswer(text: string, format: AnswerFormat): boolean | Solutions {
  return PARSERS[format](text);
}

export async function answerOf(iri: string): Promise<Answer> {
  const format = answerFormatOf(iri);
  if (format) return parseAnswer(textOf(iri), format);
  const quads = await quadsOf(iri);
  const resultSet = Resource.ofType('rs:ResultSet', quads);
  return resultSet ? fromResultSet(resultSet) : quads;
}

function fromResultSet(resultSet: Resource): boolean | Solutions {
  const answer = resultSet.optional('rs:boolean');
  if (answer) return answer.value === 'true';
  const indexOf = (solution: Resource) => Number(solution.optional('rs:index')?.value ?? 0);
  const entryOf = (binding: Resource) =>
    [binding.one('rs:variable').value, binding.one('rs:value').term] as const;
  return {
    variables: resultSet.all('rs:resultVariable').map(({ value }) => value),
    rows: resultSet
      .all('rs:solution')
      .sort((a, b) => indexOf(a) - indexOf(b))
      .map((solution) => Object.fromEntries(solution.all('rs:binding').map(entryOf))),
  };
}

type JsonTerm =
  | { type: 'triple'; value: Record<'subject' | 'predicate' | 'object', JsonTerm> }
  | {
      type: 'uri' | 'bnode' | 'literal';
      value: string;
      datatype?: string;
      'xml:lang'?: string;
      'its:dir'?: Direction;
    };

function termOfJson(term: JsonTerm): Term {
  if (term.type === 'triple') {
    const { subject, predicate, object } = term.value;
    return quad(termOfJson(subject), termOfJson(predicate), termOfJson(object));
  }
  if (term.type === 'uri') return namedNode(term.value);
  if (term.type === 'bnode') return blankNode(term.value);
  const { 'xml:lang': language, 'its:dir': direction } = term;
  return literal(term.value, language ? { language, direction } : term.datatype);
}

function parseJson(text: string): boolean | Solutions {
  const document = JSON.parse(text) as
    { boolean: boolean } | { head: { vars: string[] }; results: { bindings: Record<string, JsonTerm>[] } };
  if ('boolean' in document) return document.boolean;
  const rows = document.results.bindings.map((row) =>
    Object.fromEntries(Object.entries(row).map(([name, term]) => [name, termOfJson(term)])),
  );
  return { variables: document.head.vars, rows };
}

interface XmlElement {
  name: string;
  attributes: Record<string, string>;
  children: XmlElement[];
  text: string;
}

function xmlTree(text: string): XmlElement {
  const open: XmlElement[] = [{ name: '', attributes: {}, children: [], text: '' }];
  const parser = new SaxesParser();
  parser.on('opentag', ({ name, attributes }) => {
    const element = { name, attributes, children: [], text: '' };
    open[0].children.push(element);
    open.unshift(element);
  });
  parser.on('text', (part) => (open[0].text += part));
  parser.on('closetag', () => open.shift());
  parser.write(text).close();
  return open[0].children[0];
}

function termOfXml({ name, attributes, children, text }: XmlElement): Term {
  if (name !== 'triple') return termOfJson({ ...attributes, type: name, value: text } as JsonTerm);
  const [subject, predicate, object] = children.map((part) => termOfXml(part.children[0]));
  return quad(subject, predicate, object);
}

function parseXml(text: string): boolean | Solutions {
  const [head, body] = xmlTree(text).children;
  if (body.name === 'boolean') return body.text.trim() === 'true';
  return {
    variables: head.children
      .filter(({ name }) => name === 'variable')
      .map(({ attributes }) => attributes.name),
    rows: body.children.map((result) =>
      Object.fromEntries(
        result.children.map(({ attributes, children }) => [attributes.name, termOfXml(children[0])]),
      ),
    ),
  };
}

function parseTsv(text: string): Solutions {
  const [header, ...lines] = text
    .replace(/\n$/, '')
    .split('\n')
    .map((line) => line.split('\t'));
  const termOf = (cell: string) => parseQuads(`<a:s> <a:p> ${cell} .`)[0].object;
  return fromGrid(
    header.map((name) => name.slice(1)),
    lines,
    termOf,
  );
}

/** CSV tells only blank nodes from text. */
function parseCsv(text: string): Solutions {
  const [header, ...lines] = Papa.parse<string[]>(text.replace(/\r?\n$/, ''), { delimiter: ',' }).data;
  return fromGrid(header, lines, literal);
}

function fromGrid(variables: string[], lines: string[][], termOf: (cell: string) => Term): Solutions {
  const cellOf = (cell: string) => (cell.startsWith('_:') ? blankNode(cell.slice(2)) : termOf(cell));
  const rows = lines.map((cells) =>
    Object.fromEntries(
      cells.flatMap((cell, column) => (cell ? [[variables[column], cellOf(cell)] as const] : [])),
    ),
  );
  return { variables, rows };
}
