/** RDF::Trine and Tercet read each other's SQLite databases. */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { openStore } from '../../src/client/index.ts';
import { linesOf } from '../../src/engine/testing/index.ts';
import { sqlRows } from '../../src/sql/testing/answers.ts';
import { openSqlite } from '../../src/sql/testing/databases.ts';
import { expectDataset } from '../conformance/compare.ts';
import { parseQuads } from '../conformance/documents.ts';

const DATA = `<urn:porky> <urn:name> "Porky" .
<urn:porky> <urn:motto> "Oink"@en-GB .
<urn:porky> <urn:weight> "91"^^<http://www.w3.org/2001/XMLSchema#integer> .
<urn:porky> <urn:sister> _:may .
_:may <urn:name> "Zo\\u00EB 'the pig'" .
<urn:babe> <urn:weight> "12.5"^^<http://www.w3.org/2001/XMLSchema#decimal> <urn:barn> .
`;

const OPEN = `use RDF::Trine; use RDF::Trine::Store::DBI; binmode STDOUT, ':utf8';
  my $store = RDF::Trine::Store::DBI->new('model', "dbi:SQLite:dbname=$ARGV[0]", '', '');
  my $model = RDF::Trine::Model->new($store);`;

async function setUp() {
  const folder = mkdtempSync(join(tmpdir(), 'tercet-'));
  const store = await openStore();
  onTestFinished(() => store.close().then(() => rmSync(folder, { recursive: true })));
  await store.load(DATA);
  const file = join(folder, 'farm.sqlite');
  const trine = (script, input = '') =>
    execFileSync('perl', ['-e', OPEN + script, file], { input, encoding: 'utf8' });
  return { store, file, trine };
}

test('RDF::Trine reads a database that Tercet dumped, and finds terms by their hashes', async () => {
  const { store, file, trine } = await setUp();
  const database = await openSqlite();
  await database.run(await new Response(store.dump({ format: 'sql', dialect: 'sqlite' })).text());
  writeFileSync(file, database.file());
  const all = trine(`print RDF::Trine::Serializer::NQuads->new->serialize_model_to_string($model);`);
  expectDataset(parseQuads(all), parseQuads(DATA));
  expect(trine(`print $model->count_statements(undef, undef, RDF::Trine::literal('Oink', 'en-GB'));`)).toBe(
    '1',
  );
});

test.each([
  'SELECT ?p ?o { <urn:porky> ?p ?o FILTER(!isBlank(?o)) }',
  'SELECT ?s { ?s ?p "Oink"@en-gb ; ?q "Porky"^^xsd:string }',
  'SELECT ?name { <urn:porky> <urn:sister>/<urn:name> ?name }',
  'SELECT (SUM(?kg) AS ?total) { { ?s <urn:weight> ?kg } UNION { GRAPH ?g { ?s <urn:weight> ?kg } } }',
])('on a database that RDF::Trine wrote, %s gives the engine’s answer', async (query) => {
  const { store, file, trine } = await setUp();
  trine(
    `local $/; RDF::Trine::Parser->new('nquads')->parse_into_model(undef, scalar <STDIN>, $model);`,
    DATA,
  );
  const expected = linesOf(await store.select(query));
  expect(expected).not.toEqual([]);
  expect(linesOf(await sqlRows(await openSqlite(readFileSync(file)), query))).toEqual(expected);
});
