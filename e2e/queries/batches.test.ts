/** Results of many batches, whose columns share memory, against the same queries streamed, whose columns do not. */
import { expect, test } from 'vitest';
import { linesOf, storeWith, times } from './notation.ts';

const DATA = times(
  9000,
  (n) => `:s${n} :pen :p${n % 70} ; :mother :s${n >> 2} ${n % 3 ? `; :kg ${n % 500}` : ''} .
    GRAPH :g${n % 2} { :s${n % 5000} :eats :f${n % 5} }`,
);

const QUERIES = [
  'SELECT * { ?s :pen ?pen ; :mother ?m OPTIONAL { ?m :kg ?kg } OPTIONAL { ?young :mother ?s } }',
  'SELECT * { ?s :mother ?m FILTER NOT EXISTS { ?m :kg ?kg FILTER(?kg > 100) } ?s :eats ?food }',
  'SELECT * { ?s :pen ?pen OPTIONAL { ?s :kg ?kg } { SELECT ?pen ?kg (COUNT(*) AS ?n) { ?t :pen ?pen OPTIONAL { ?t :kg ?kg } FILTER(!BOUND(?kg) || ?kg < 3) } GROUP BY ?pen ?kg } }',
  'SELECT ?pen (COUNT(DISTINCT ?elder) AS ?n) (SUM(?kg) AS ?sum) { ?s :pen ?pen ; :mother+ ?elder . ?elder :kg ?kg } GROUP BY ?pen',
  'SELECT DISTINCT ?m ?kg { ?s :mother ?m ; :kg ?kg } ORDER BY DESC(?kg) ?m LIMIT 3000',
  'SELECT * { GRAPH ?g { ?s :eats ?food } { ?s :kg ?v } UNION { ?v :mother ?s } }',
];

test.each([
  ['a folded store', ''],
  ['pending writes', 'DELETE DATA { :s9 :mother :s2 } ; INSERT DATA { :s9 :kg 7 ; :pen :p1 }'],
])('queries that take turns give the same rows as each alone, on %s', async (_, update) => {
  const store = await storeWith(DATA, { unionDefaultGraph: true });
  await store.update(update);
  const together = await Promise.all(QUERIES.map((sparql) => store.select(sparql)));
  for (const [i, sparql] of QUERIES.entries()) {
    const alone = Object.assign([], { variables: together[i].variables });
    for await (const row of store.stream(sparql)) alone.push(row);
    expect(alone.length).toBeGreaterThan(60);
    expect(linesOf(together[i]).sort(), sparql).toEqual(linesOf(alone).sort());
  }
});
