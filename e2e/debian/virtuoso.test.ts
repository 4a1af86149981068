import { afterAll, beforeAll, expect, test } from 'vitest';
import { connect, literal, openStore, pull, push } from '../../src/client/index.ts';
import { isomorphic, sameDataset } from '../conformance/isomorphism.ts';
import { startVirtuoso } from './virtuoso-server.ts';

const PIGS = 600;
const MAX_ROWS = 5000;
const GRAPHS = { defaultGraphs: ['urn:tercet:farm'], namedGraphs: ['urn:tercet:barn'] };

// Virtuoso stores numbers and booleans by value, so only spellings that it keeps are used.
const pig = (n) =>
  `:pig${n} a :Pig ; :weight ${n} ; :pen :pen${n % 7} ; :mother :pig${n >> 1} ; :tag [ :code "t${n}" ] .`;
const FARM = `
  ${Array.from({ length: PIGS }, (_, n) => pig(n)).join('\n')}
  :pig1 :motto "Oink"@en, "Хрю 🐷"@ru, "say \\"hi\\" \\\\ \\n} ; #" ; :born "2020-02-29"^^xsd:date ; :share 1.5 .
  :pig1 :meals ( :corn :oats ) ; :keeper _:may . _:may :name "May" .
  GRAPH :barn { :Daisy a :Cow ; :keeper _:may }`;

let virtuoso, store, remote, pushed;

beforeAll(async () => {
  virtuoso = await startVirtuoso({ maxRows: MAX_ROWS });
  store = await openStore({ network: [new URL(virtuoso.url).origin] });
  await store.update(`INSERT DATA { ${FARM} }`);
  pushed = await push(store, connect(virtuoso.url), { into: 'farm' });
  remote = connect(virtuoso.url, GRAPHS);
}, 300_000);

afterAll(async () => {
  await store?.close();
  await virtuoso?.stop();
});

function expectSame(actual, expected) {
  const tuples = (rows) => rows.toArray().map((row) => expected.variables.map((name) => row[name]));
  expect(expected.length).toBeGreaterThan(0);
  expect(actual.length).toBe(expected.length);
  expect(isomorphic(tuples(actual), tuples(expected))).toBe(true);
}

test('it takes a pushed store, in several requests', async () => {
  expect(pushed).toEqual({ sent: await store.count(), total: await store.count(), requests: 4 });
  expect(await remote.count()).toBe(await store.count());
});

const QUERIES = [
  'SELECT ?p ?o { :pig1 ?p ?o }',
  'SELECT ?pig ?code { ?pig :tag/:code ?code }',
  'SELECT ?pen (COUNT(*) AS ?n) (SUM(?kg) AS ?total) { ?pig :pen ?pen ; :weight ?kg } GROUP BY ?pen',
  'SELECT ?pig ?motto { ?pig :weight ?kg FILTER(?kg < 4) OPTIONAL { ?pig :motto ?motto } }',
  'SELECT ?pig { ?pig :weight ?kg } ORDER BY DESC(?kg) LIMIT 5',
  'SELECT DISTINCT ?elder { :pig599 :mother+ ?elder FILTER(?elder != :pig0) }',
  'SELECT ?second { :pig1 :meals/rdf:rest/rdf:first ?second }',
  'SELECT ?cow ?name { GRAPH :barn { ?cow :keeper ?keeper } ?keeper :name ?name }',
];

test.each(QUERIES)('connect and SERVICE give the local answer to %s', async (query) => {
  const expected = await store.select(query);
  expectSame(await remote.select(query), expected);
  const dataset = 'default-graph-uri=urn:tercet:farm&named-graph-uri=urn:tercet:barn';
  expectSame(await store.select(`SELECT * { SERVICE <${virtuoso.url}?${dataset}> { ${query} } }`), expected);
});

test.each([
  ['IRIs', '?pig a :Pig', '?pig :weight ?kg'],
  ['numbers', '?pig :weight ?kg', '?twin :weight ?kg'],
  ['texts', '?pig :motto ?motto', '?twin :motto ?motto'],
  ['pairs', '?pig :pen ?pen ; :mother ?mother', '?twin :pen ?pen ; :mother ?mother'],
])('SERVICE joins on batches of %s', async (_, here, there) => {
  const joined = await store.select(
    `SELECT * { ${here} SERVICE <${virtuoso.url}> { GRAPH :farm { ${there} } } }`,
  );
  expectSame(joined, await store.select(`SELECT * { ${here} . ${there} }`));
});

// Virtuoso 7 never answers a direct POST, whatever the client.
test.each(['get', 'post'])('%s, with bindings', async (method) => {
  const rows = await connect(virtuoso.url, { ...GRAPHS, method }).select(
    'SELECT ?pig { ?pig :motto ?motto }',
    {
      bindings: { motto: literal('Хрю 🐷', 'ru') },
    },
  );
  expect(rows.at(0).pig.value).toBe('urn:tercet:pig1');
});

test.each(['application/sparql-results+xml', 'text/tab-separated-values', 'text/csv'])(
  'results in %s',
  async (accept) => {
    const query = 'SELECT ?pig ?code { ?pig :tag/:code ?code }';
    const source = connect(virtuoso.url, { ...GRAPHS, headers: { accept } });
    expectSame(await source.select(query), await store.select(query));
    expect([await source.ask('ASK { :pig1 a :Pig }'), await source.ask('ASK { :pig1 a :Cow }')]).toEqual([
      true,
      false,
    ]);
  },
);

test('the pattern methods', async () => {
  expect(await remote.objects('pig9', 'weight')).toEqual([literal(9)]);
  expect(await remote.subjects('urn:tercet:weight', 9)).toEqual(await store.subjects('weight', 9));
  expect(await remote.graphs()).toEqual(await store.graphs());
  expect(sameDataset(await remote.match('Daisy'), await store.match('Daisy'))).toBe(true);
});

test('the graph comes back as it went', async () => {
  const query = 'CONSTRUCT WHERE { ?s ?p ?o }';
  const copy = await openStore();
  await pull(remote, copy, query);
  expect(sameDataset(await copy.match(), await store.construct(query))).toBe(true);
  await copy.close();
});

test('a result at its row limit says so, and its error messages come through', async () => {
  const rows = await remote.select('SELECT * { ?a :weight ?x . ?b :pen ?y }');
  expect([rows.length, rows.truncated]).toEqual([MAX_ROWS, true]);
  await expect(remote.select('SELECT * { oops')).rejects.toMatchObject({
    code: 'SYNTAX',
    status: 400,
    message: expect.stringContaining('SP030'),
  });
});
