/** Joins that close a cycle, which are answered by intersecting sorted lists. */
import { expect, test } from 'vitest';
import { Random } from '../../src/engine/testing/index.ts';
import { linesOf, storeWith, times } from './notation.ts';

const random = new Random(1);
const NODES = Array.from({ length: 70 }, (_, n) => `:n${n}`);
const edges = (count) =>
  times(count, () => `${random.pick(NODES)} ${random.pick([':p', ':p', ':q'])} ${random.pick(NODES)} .`);
const DATA = `${edges(1500)} GRAPH :g { ${edges(1500)} } GRAPH :h { ${edges(1500)} }`;
const TRIANGLE = '?a :p ?b . ?b :p ?c . ?c :p ?a';

const stepsIn = (plan) => [plan, ...plan.children.flatMap(stepsIn)];

test.each([
  [`SELECT * { ${TRIANGLE} }`],
  [`SELECT * { ${TRIANGLE} FILTER(?a != ?c) }`, { unionDefaultGraph: true }],
  [`SELECT * { GRAPH ?g { ${TRIANGLE} } }`],
  [`SELECT * FROM NAMED :g { VALUES ?g { :g :h } GRAPH ?g { ${TRIANGLE} } }`],
  [`SELECT * FROM :g FROM :h { ${TRIANGLE} }`],
  ['SELECT * { ?a :q ?b GRAPH :g { ?b :p ?c } GRAPH :h { ?c :p ?a } }'],
  [`SELECT * { ${TRIANGLE} . ?a :q ?d . ?b :q ?d . ?c :q ?d }`],
  [`SELECT DISTINCT ?a ?b { ${TRIANGLE} }`],
  ['SELECT * { :n1 :q ?a . :n2 :q ?b OPTIONAL { ?b :q ?c . ?c :q ?a } }'],
  ['SELECT * { ?a :q ?b FILTER NOT EXISTS { ?b :q ?c . ?c :q ?a } }'],
  ['SELECT * { ?a :p :n1, :n2 }', { unionDefaultGraph: true }],
])('%s', async (sparql, options = {}) => {
  const store = await storeWith(DATA, options);
  expect(stepsIn(await store.explain(sparql)).map(({ operator }) => operator)).toContain('intersect');
  for (const update of [
    '',
    'DELETE WHERE { :n1 :p ?o } ; INSERT DATA { :n1 :p :n1, :n2 GRAPH :g { :n3 :p :n3 } }',
  ]) {
    await store.update(update);
    const answer = async (optimize) => linesOf(await store.select(sparql, { optimize })).sort();
    const expected = await answer(false);
    expect(expected.length).toBeGreaterThan(2);
    expect(await answer(true)).toEqual(expected);
  }
});

test('where each row has one candidate, the rows are the same', async () => {
  const store = await storeWith(
    times(
      5000,
      (n) => `:a${n} :pen :p${n % 7} ; :owner :o${n % 9} . GRAPH :g${n % 2} { :o${n % 9} :pen :p${n % 4} }`,
    ),
    { unionDefaultGraph: true },
  );
  const sparql = `SELECT * { VALUES ?a { ${times(300, (n) => `:a${n}`)} } ?a :owner ?o ; :pen ?pen . ?o :pen ?pen }`;
  const answer = async (optimize) => linesOf(await store.select(sparql, { optimize })).sort();
  expect(String(await store.explain(sparql))).toContain('intersect');
  expect(await answer(true)).toEqual(await answer(false));
  expect((await answer(true)).length).toBeGreaterThan(100);
});

test('a hub does not make a cycle cost the square of its edges', async () => {
  const store = await storeWith(times(3000, (n) => `:hub :p :n${n} . :n${n} :p :hub, :m${n}, :n${n + 1} .`));
  const plan = await store.explain(`SELECT * { ${TRIANGLE} }`, { analyze: true });
  expect(plan.actualRows).toBe(3 * 2999);
  expect(Math.max(...stepsIn(plan).map(({ actualRows }) => actualRows))).toBe(12_000);
});

test('a long search that finds nothing goes on after each pause', async () => {
  const store = await storeWith(
    `${times(150_000, (n) => `:n${n} a :${n % 2 ? 'Odd' : 'Even'} .`)} :last a :Odd, :Even .`,
  );
  expect(linesOf(await store.select('SELECT * { ?n a :Odd, :Even }'))).toEqual([':last']);
});
