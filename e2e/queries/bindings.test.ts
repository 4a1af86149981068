import { expect, test } from 'vitest';
import { literal, namedNode, namespace, quad } from '../../src/client/index.ts';
import { EX, linesOf, storeWith } from './notation.ts';

const ex = namespace(EX);
const DATA =
  ':a :p 1, 2 ; :to :b . :b :p 3 ; :to :c ; :holds <<( :a :p 1 )>> . :g { :a :p 4 } :h { :a :p 5 }';

test.each([
  ['SELECT ?o { ?s :p ?o }', { s: ex.a }, '1 ; 2'],
  ['SELECT * { ?s :p ?o }', { o: 3 }, ':b 3'],
  ['SELECT * { ?s :p ?o }', { s: ex.unknown }, ''],
  ['SELECT * { ?s :p ?o }', { s: 1 }, ''],
  ['SELECT * { ?s :to ?o }', { s: null, o: undefined, unused: 1 }, ':a :b ; :b :c'],
  ['SELECT ?o { ?s :p ?o { FILTER(?least = 2) } FILTER(?o >= ?least) }', { least: 2 }, '2 ; 3'],
  ['SELECT ?x (?x + 1 AS ?y) {}', { x: 1 }, '1 2'],
  ['SELECT ?o { GRAPH ?g { ?s :p ?o } }', { g: ex.h }, '5'],
  ['SELECT ?o { ?s :to* ?o }', { s: ex.z }, ':z'],
  ['SELECT ?s { ?s :holds ?t }', { t: quad(ex.a, ex.p, 1) }, ':b'],
  ['SELECT ?s { ?s :holds <<( :a :p ?n )>> }', { n: 2 }, ''],
  ['SELECT ?s (COUNT(*) AS ?n) { ?s :p ?o } GROUP BY ?s', { s: ex.a }, ':a 2'],
  ['SELECT ?n { SELECT (COUNT(*) AS ?n) { ?s :p ?o } }', { s: ex.a }, '2'],
  ['SELECT ?s { ?s :to [] FILTER NOT EXISTS { ?s :p ?n } }', { n: 3 }, ':a'],
  ['SELECT ?o { VALUES (?s ?o) { (:a 1) (:b 2) (UNDEF 3) } }', { s: ex.a }, '1 ; 3'],
  ['SELECT ?o { ?s :p ?o BIND(?o + 1 AS ?n) }', { n: 3 }, '2'],
  ['CONSTRUCT { ?s :q ?new } { ?s :p 3 }', { new: 9 }, ':b :q 9'],
  ['DESCRIBE ?s', { s: ex.a }, ':a :p 1 ; :a :p 2 ; :a :to :b'],
])('%s with %o', async (query, bindings, expected) => {
  const store = await storeWith(DATA);
  for (const optimize of [true, false]) {
    expect(
      linesOf(await store.query(query, { bindings, optimize }))
        .sort()
        .join(' ; '),
    ).toBe(expected);
  }
});

test.each([
  literal('" } ; DROP ALL ; INSERT DATA { :x :y "'),
  literal('\\u0022 ?s # \n'),
  namedNode('urn:x:> } ; DROP ALL ; #'),
])('a value that looks like SPARQL stays a value: $value', async (value) => {
  const store = await storeWith(':a :p 1 .');
  const result = await store.update('INSERT { :a :says ?value } WHERE {}', { bindings: { value } });
  expect(result).toMatchObject({ added: 1, removed: 0 });
  expect(await store.first('SELECT ?o { :a :says ?o, ?value }', { bindings: { value } })).toEqual({
    o: value,
  });
});

test('a blank node from one answer finds that very node in the next query', async () => {
  const store = await storeWith('[ :p 1 ; :q "one" ] . [ :p 2 ; :q "two" ] .');
  const bindings = await store.first('SELECT ?node { ?node :p 2 }');
  expect(linesOf(await store.select('SELECT ?name { ?node :q ?name }', { bindings }))).toEqual(['"two"']);
});

test('a prepared query follows its bindings and the data from run to run', async () => {
  const store = await storeWith(':a :p 1 .');
  const prepared = await store.prepare('SELECT ?o { ?s <p> ?o }', { baseIRI: EX });
  const objectsOf = async (s) => linesOf(await prepared.select({ bindings: { s } }));
  expect([await objectsOf(ex.a), await objectsOf(ex.b)]).toEqual([['1'], []]);
  await store.update('DELETE DATA { :a :p 1 } ; INSERT DATA { :b :p 2 }');
  expect(await Promise.all([ex.a, ex.b, null].map(objectsOf))).toEqual([[], ['2'], ['2']]);
  await store.compact();
  expect(await objectsOf(ex.b)).toEqual(['2']);
});

test('a prepared update is a commit each time, with blank nodes of its own', async () => {
  const store = await storeWith();
  const insert = await store.prepare('INSERT { [] :p ?n } WHERE {}');
  for (const n of [1, 1, 2]) await insert.update({ bindings: { n } });
  expect(linesOf(await store.match()).sort()).toEqual(['[] :p 1', '[] :p 1', '[] :p 2']);
});

test('the same text means something else once a prefix has changed, but not to a prepared query', async () => {
  const store = await storeWith(':a :p 1 .');
  const query = 'ASK { :a :p 1 }';
  const prepared = await store.prepare(query);
  expect(await store.ask(query)).toBe(true);
  await store.setPrefix('', 'urn:other:');
  expect([await store.ask(query), await prepared.ask()]).toEqual([false, true]);
});

test('a strict store lends a query no prefixes', async () => {
  const store = await storeWith('', { strict: true });
  await expect(store.ask('ASK { ?s rdf:type ?o }')).rejects.toMatchObject({ code: 'SYNTAX', column: 10 });
});
