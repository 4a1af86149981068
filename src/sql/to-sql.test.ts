import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { literal } from '../client/index.ts';
import { linesOf } from '../engine/testing/index.ts';
import { XSD } from '../rdf/vocabulary.ts';
import { toSql } from './index.ts';
import { sqlRows, storeAndDatabase } from './testing/answers.ts';
import { DIALECTS, openDatabase } from './testing/databases.ts';

const NASTY = `'); DROP TABLE Literals; -- \\' $1 ?\n"`;
const FARM = [
  ['Porky', 'weight', 0.1],
  ['Babe', 'weight', 0.2],
  ['Porky', 'name', literal('Straße ÉCOLE Жук', 'de')],
  ['Porky', 'says', literal(NASTY)],
  ['Porky', 'born', new Date('2020-02-29T23:30:00Z')],
  ['Porky', 'wakes', literal('06:00:00', `${XSD}time`)],
  ['Babe', 'wakes', literal('07:00:00', `${XSD}time`)],
];

describe.each(DIALECTS)('on %s', (dialect) => {
  let database, store;
  beforeAll(async () => (store = await storeAndDatabase(FARM, (database = await openDatabase(dialect)))));
  afterAll(() => Promise.all([database.close(), store.close()]));

  test.each([
    'SELECT (SUM(?kg) AS ?sum) (AVG(?kg) AS ?mean) (SUM(?kg) = 0.3 AS ?exact) { ?s :weight ?kg }',
    'SELECT (?kg * 1e0 AS ?double) (?kg / 0 AS ?error) (?kg / 0e0 AS ?infinite) { ?s :weight ?kg }',
    'SELECT (UCASE(?n) AS ?upper) (LCASE(?n) AS ?lower) (REGEX(?n, "école", "i") AS ?found) { ?s :name ?n }',
    'SELECT (YEAR(?t) AS ?y) (?t > "2020-03-01T01:00:00+02:00"^^xsd:dateTime AS ?later) { ?s :born ?t }',
    `SELECT * { ?s ?p ${JSON.stringify(NASTY)} BIND(CONCAT(${JSON.stringify(NASTY)}, STR(?s)) AS ?é) }`,
    'SELECT ?t (COALESCE(?t) IN ("2020-01-01Z"^^xsd:date, "2020-01-01"^^xsd:date) AS ?same) { ?s :born ?t }',
    'SELECT ?a ?A ?__proto__ { ?a ?A ?__proto__ }',
  ])('%s gives the engine’s answer', async (query) => {
    const expected = await store.select(query);
    expect(expected.length).toBeGreaterThan(0);
    expect(linesOf(await sqlRows(database, query))).toEqual(linesOf(expected));
  });

  test('a function becomes the SQL that it is given', async () => {
    const functions = {
      'urn:long': 'length($1) > 15',
      'urn:twice': (text) => `${text} || ${text}`,
      'urn:year': { sql: 'substr($1, 1, 4)', datatype: `${XSD}gYear` },
    };
    const query =
      'SELECT (<urn:twice>(?kg) AS ?text) (<urn:year>(?t) AS ?y) { ?s :weight ?kg ; :born ?t FILTER(<urn:long>(?s)) }';
    expect(linesOf(await sqlRows(database, query, { functions }))).toEqual([
      '?text="0.10.1" ?y="2020"^^xsd:gYear',
    ]);
  });

  test('a comparison that SQL cannot make fails the statement, rather than give a wrong answer', async () => {
    await expect(
      sqlRows(database, 'SELECT * { ?a :wakes ?x . ?b :wakes ?y FILTER(?x < ?y) }'),
    ).rejects.toThrow('cannot compare');
  });
});

test.each([
  ['CONSTRUCT WHERE { ?s ?p ?o }', 'CONSTRUCT'],
  ['CLEAR ALL', 'An update'],
  ['ASK { SERVICE <urn:x> {} }', 'SERVICE'],
  ['ASK { ?s ?p <<( ?a ?b ?c )>> }', 'A triple term'],
  ['ASK { ?s ?p ?o FILTER(REGEX(?o, "a+")) }', 'REGEX()'],
  ['ASK { ?s ?p ?o FILTER(MD5(?o)) }', 'MD5()'],
  ['ASK { ?s ?p ?o FILTER(<urn:f>(?o)) }', 'The function <urn:f>'],
  ['ASK { ?s ?p ?o FILTER(?o < "P1D"^^xsd:duration) }', 'A comparison with xsd:duration'],
])('%s is refused by name', (query, name) => {
  const refusal = expect.objectContaining({ code: 'UNSUPPORTED', message: expect.stringContaining(name) });
  expect(() => toSql(query, { dialect: 'sqlite' })).toThrow(refusal);
});
