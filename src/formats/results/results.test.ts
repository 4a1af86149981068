import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { literal, namedNode, quad } from '../../rdf/factory.ts';
import { rowAt } from '../../rdf/row.ts';
import { tableOf } from '../../rdf/table.ts';
import { Literal } from '../../rdf/terms.ts';
import { XSD } from '../../rdf/vocabulary.ts';
import { RESULTS_MEDIA_TYPES } from './catalog.ts';
import { readResults } from './read.ts';
import { writeResults } from './write.ts';

async function read(document, mediaType?, pieceSize = 1 << 16) {
  const bytes = Buffer.from(document);
  const pieces = [];
  for (let start = 0; start < bytes.length; start += pieceSize)
    pieces.push(bytes.subarray(start, start + pieceSize));
  let whole = { rows: [] };
  for await (const part of readResults(pieces, mediaType))
    whole = { ...part, rows: [...whole.rows, ...part.rows] };
  return whole;
}

const text = fc.string({ unit: fc.constantFrom(...'a u,;"\'\\\t\r\n<>&[]{}é😀\uFEFF\u2028=') });
const iri = fc.stringMatching(/^[a-zé&#,]{0,4}$/).map((end) => namedNode(`http://example.org/${end}`));
const { term } = fc.letrec((tie) => ({
  term: fc.oneof(
    iri,
    text.map((value) => literal(value)),
    fc
      .tuple(text, fc.constantFrom('en', 'ar--rtl', 'en-gb--ltr', `${XSD}int`))
      .map((args) => literal(...args)),
    fc.oneof(fc.integer(), fc.double(), fc.boolean()).map((value) => literal(value)),
    fc.tuple(iri, iri, tie('term')).map((parts) => quad(...parts)),
  ),
}));
const tables = (cell) =>
  fc
    .subarray(['a', '__proto__', 'é', 'constructor'])
    .chain((variables) =>
      fc
        .array(fc.tuple(...variables.map(() => fc.option(cell, { nil: undefined }))), { maxLength: 5 })
        .map((rows) => tableOf(variables, rows)),
    );

test.each([
  ['json', term],
  ['xml', term],
  ['tsv', term],
  [
    'csv',
    fc.oneof(
      iri,
      text.filter(Boolean).map((value) => new Literal(value)),
    ),
  ],
])('%s reads back as written, however it is cut into pieces', async (format, cell) => {
  const readsBack = fc.asyncProperty(
    tables(cell),
    fc.integer({ min: 1, max: 90 }),
    async (table, pieceSize) => {
      const document = writeResults(table, format, { verbatim: true });
      const { variables, rows } = await read(document, RESULTS_MEDIA_TYPES[format], pieceSize);
      expect(variables).toEqual(table.variables);
      expect(rows.map(Object.entries)).toEqual(
        Array.from(table, (_, index) => Object.entries(rowAt(table, index))),
      );
    },
  );
  await fc.assert(readsBack, { seed: 6, numRuns: 300 });
});

const xml = (body, declaration = '') =>
  `${declaration}<sparql xmlns="http://www.w3.org/2005/sparql-results#">${body}</sparql>`;
const xmlCell = (cell, declaration?) =>
  xml(
    `<head><variable name="x"/></head><results><result><binding name="x">${cell}</binding></result></results>`,
    declaration,
  );
const jsonCell = (cell) => JSON.stringify({ results: { bindings: [{ x: cell }] }, head: { vars: ['x'] } });

describe('as servers write them', () => {
  test.each([
    [
      'typed-literal, and the head last',
      jsonCell({ type: 'typed-literal', datatype: `${XSD}integer`, value: '7' }),
      '',
      literal(7),
    ],
    ['JSON under a wrong label', jsonCell({ type: 'literal', value: 'é' }), 'text/html', literal('é')],
    [
      'a byte order mark',
      `\uFEFF${jsonCell({ type: 'literal', value: 'é' })}\n`,
      'application/json',
      literal('é'),
    ],
    ['UTF-16', Buffer.from(`\uFEFF${xmlCell('<literal>é</literal>')}`, 'utf16le'), '', literal('é')],
    [
      'a declared encoding',
      Buffer.from(xmlCell('<literal>é</literal>', '<?xml version="1.0" encoding="ISO-8859-1"?>'), 'latin1'),
      '',
      literal('é'),
    ],
    [
      'a charset parameter',
      Buffer.from('x\r\né\r\n', 'latin1'),
      'text/csv; charset=ISO-8859-1',
      literal('é'),
    ],
    ['CDATA and comments', xmlCell('<literal>a<![CDATA[<b>]]><!-- c -->d</literal>'), '', literal('a<b>d')],
    [
      'a namespace prefix',
      xmlCell('<r:uri xmlns:r="http://www.w3.org/2005/sparql-results#">\n urn:a </r:uri>'),
      '',
      namedNode('urn:a'),
    ],
    ['TSV with CRLF and no last line end', "?x\r\n'it\\'s'@EN", '', literal("it's", 'en')],
    ['TSV with an RDF-star triple', '?x\n<< <urn:a> <urn:b> 1 >>\n', '', quad('urn:a', 'urn:b', 1)],
    ['TSV with CSV quoting', '"x"\n"a\n""b"""\n', 'text/tab-separated-values', literal('a\n"b"')],
  ])('%s', async (_, document, mediaType, x) => {
    expect(await read(document, mediaType, 3)).toEqual({ variables: ['x'], rows: [{ x }] });
  });

  test('booleans', async () => {
    expect((await read('{"head":{},"boolean":false}')).boolean).toBe(false);
    expect((await read(xml('<head/><boolean> true </boolean>'))).boolean).toBe(true);
  });

  test('a label is one node within a document, and another in the next', async () => {
    const document = '?a\t?b\t?c\n_:x\t_:x\t_:y\n';
    const [[first], [second]] = [(await read(document)).rows, (await read(document)).rows];
    expect([first.b, first.c, second.a].map((node) => node.equals(first.a))).toEqual([true, false, false]);
  });
});

test.each([
  ['', '', 'are empty'],
  ['<!DOCTYPE html><p>Sign in', 'text/html', 'web page'],
  ['OK', 'text/plain', 'not SPARQL results, but text/plain: "OK"'],
  ['{"error":"no"}', 'application/json', 'holds no SPARQL results'],
  [
    jsonCell({ type: 'uri', value: 'urn:a' }).slice(0, -1),
    '',
    'after 1 rows: the document stops before its end',
  ],
  ['{"head":{"vars":["x"]}}', '', 'holds no SPARQL results'],
  ['{"head":{},"results":{"bindings":[1]}}', '', 'where a row should be'],
  ['{"head":{},"results":{"bindings":[{}{}]}}', '', 'JSON results are malformed'],
  ['{"head":{},"results":{"bindings":[{},]}}', '', 'JSON results are malformed'],
  ['{"head":{},"results":{"bindings":[{}]}} Query timed out', '', 'malformed after 1 rows'],
  [jsonCell({ type: 'url', value: 'urn:a' }), '', 'where a term should be'],
  [jsonCell({ type: 'uri' }), '', 'where a string should be'],
  [jsonCell({ type: 'literal', value: '', 'xml:lang': 'en', 'its:dir': 'up' }), '', 'not a text direction'],
  [xmlCell('<uri>urn:a</uri>').slice(0, -9), '', 'unclosed tag'],
  [xmlCell('<url>urn:a</url>'), '', '<url> is not a term'],
  [xmlCell('<triple><subject><uri>urn:a</uri></subject></triple>'), '', 'lacks a part'],
  ['<rdf/>', '', 'its root is <rdf>'],
  ['?a\t?b\n1\t2\n3', '', 'a row has 1 cells, and the header 2'],
  ['?a\n"unfinished', '', 'is not a term'],
  ['a\n"unfinished', 'text/csv', 'unterminated'],
  [Buffer.from('?a\n"é"\n', 'latin1'), '', 'cannot be read as utf-8'],
])('%j is refused', async (document, mediaType, reason) => {
  await expect(read(document, mediaType)).rejects.toMatchObject({
    code: 'SYNTAX',
    message: expect.stringContaining(reason),
  });
});
