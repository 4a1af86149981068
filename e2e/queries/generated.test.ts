/** Queries as programs write them. Work that grew with the square of these sizes would not end in time. */
import { expect, test } from 'vitest';
import { namedNode } from '../../src/client/index.ts';
import { EX, linesOf, storeWith, times } from './notation.ts';

const numbered = (count) => times(count, (n) => `:s${n} :p ${n} .`);
const total = (pattern) => `SELECT (COUNT(*) AS ?rows) (SUM(?n) AS ?sum) { ${pattern} }`;
/** The count and sum of the numbers below `count`. */
const upTo = (count) => [`${count} ${(count * (count - 1)) / 2}`];

test.each([
  ['50,000 VALUES rows', `VALUES ?s { ${times(50_000, (n) => `:s${n}`)} } ?s :p ?n`, 5000],
  [
    'two tables of 50,000 rows',
    times(2, () => `VALUES (?s ?n) { ${times(50_000, (n) => `(:s${n} ${n})`)} }`),
    50_000,
  ],
  [
    '50,000 VALUES rows, half with UNDEF',
    `?s :p ?n VALUES (?s ?n) { ${times(50_000, (n) => (n % 2 ? `(:s${n} UNDEF)` : `(UNDEF ${n})`))} }`,
    5000,
  ],
  ['2,000 UNION branches', times(2000, (n) => `{ :s${n} :p ?n }`, 'UNION'), 2000],
  ['2,000 UNION branches in a join', `?s :p ?n ${times(2000, (n) => `{ ?s :p ${n} }`, 'UNION')}`, 2000],
  [
    '2,000 UNION branches with variables of their own',
    times(2000, (n) => `{ ?s${n} :p ${n}, ?n }`, 'UNION'),
    2000,
  ],
  ['50,000 members of IN', `?s :p ?n FILTER(?s IN (${times(50_000, (n) => `:s${n}`, ',')}))`, 5000],
  ['2,000 alternatives of ||', `?s :p ?n FILTER(${times(2000, (n) => `?n = ${n}`, '||')})`, 2000],
  ['2,000 filters', `?s :p ?n ${times(2000, (n) => `FILTER(?n != ${n + 3000})`)}`, 3000],
  ['2,000 alternatives of a path', `?s ${times(2000, (n) => `:p${n || ''}`, '|')} ?n`, 5000],
  ['900 OPTIONALs', `?s :p ?n ${times(900, (n) => `OPTIONAL { ?s :q${n} ?o${n} }`)}`, 5000],
  ['900 BINDs', `?s :p ?n0 ${times(900, (n) => `BIND(?n${n} AS ?n${n + 1})`)} BIND(?n900 AS ?n)`, 5000],
  ['250 nested subqueries', `${'{ SELECT DISTINCT ?n '.repeat(250)} { ?s :p ?n } ${'}'.repeat(250)}`, 5000],
  ['250 nested OPTIONALs', `?s :p ?n ${'OPTIONAL { ?s :p ?n '.repeat(250)} ${'}'.repeat(250)}`, 5000],
  ['250 nested EXISTS', `?s :p ?n ${'FILTER EXISTS { ?s :p ?n '.repeat(250)} ${'}'.repeat(250)}`, 5000],
])('%s', async (_, pattern, count) => {
  const store = await storeWith(numbered(5000));
  expect(linesOf(await store.select(total(pattern)))).toEqual(upTo(count));
});

test('50,000 triples of INSERT DATA, and of DELETE DATA', async () => {
  const store = await storeWith();
  expect(await store.update(`INSERT DATA { ${numbered(50_000)} }`)).toMatchObject({ added: 50_000 });
  expect(linesOf(await store.select(total('?s :p ?n')))).toEqual(upTo(50_000));
  expect(await store.update(`DELETE DATA { ${numbered(50_000)} }`)).toMatchObject({ removed: 50_000 });
});

test('5,000 operations in one request', async () => {
  const store = await storeWith(':s0 :p 0 .');
  const next = (n) => `INSERT { :s${n + 1} :p ?m } WHERE { :s${n} :p ?n BIND(?n + 1 AS ?m) }`;
  await store.update(times(5000, next, ';'));
  expect(linesOf(await store.select(total('?s :p ?n')))).toEqual(upTo(5001));
});

test.each([40, 400])('a join of %i patterns, written in the worst order', async (length) => {
  const store = await storeWith(times(1000, (n) => `:s${n} :p ${n} ; :next :s${n + 1} .`));
  // No pattern shares a variable with the one before it.
  const links = times(length, (n) => (n * 7) % length)
    .split(' ')
    .map((n) => `?v${n} :next ?v${+n + 1} .`);
  expect(linesOf(await store.select(total(`${links.join(' ')} ?v0 :p ?n`)))).toEqual(upTo(1001 - length));
});

test('a star of 40 patterns', async () => {
  const store = await storeWith(times(500, (n) => `:s${n} ${times(40, (p) => `:p${p} ${n}`, ';')} .`));
  const star = `?s ${times(39, (p) => `:p${p} ?o${p} ;`)} :p39 ?n`;
  expect(linesOf(await store.select(total(star)))).toEqual(upTo(500));
});

test('a path along a chain of a million nodes', async () => {
  const store = await storeWith();
  const node = (n) => namedNode(EX + n);
  const next = node('next');
  await store.add(Array.from({ length: 999_999 }, (_, n) => [node(n), next, node(n + 1)]));
  const count = async (path) => linesOf(await store.select(`SELECT (COUNT(*) AS ?n) { ${path} }`));
  expect(await count(':0 :next* ?end')).toEqual(['1000000']);
  expect(await count('?start (:next/:next)+ :999999')).toEqual(['499999']);
  expect(await count(':0 :next+ :999999')).toEqual(['1']);
});
