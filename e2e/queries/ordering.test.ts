import { expect, test } from 'vitest';
import { given, linesOf, storeWith } from './notation.ts';

given(
  ':a :p 10, 9.5, 2e1, :b, :a, [], <<( :a :b :c )>> ; :name "a", "B", "～", "😀", "" .',
  `
  # ORDER BY across kinds of term: unbound, blank nodes, IRIs, literals, triple terms
  { VALUES ?v { 10 :b 9.5 UNDEF :a } } ORDER BY ?v                     → UNDEF ; :a ; :b ; 9.5 ; 10
  { { :a :p ?v } UNION {} } ORDER BY ?v                                → UNDEF ; [] ; :a ; :b ; 9.5 ; 10 ; 2e1 ; <<( :a :b :c )>>
  { { :a :p ?v } UNION {} } ORDER BY DESC(?v)                          → <<( :a :b :c )>> ; 2e1 ; 10 ; 9.5 ; :b ; :a ; [] ; UNDEF
  { { :a :p ?v } UNION { VALUES ?v { 9.7 :ab } } } ORDER BY ?v OFFSET 1 LIMIT 6 → :a ; :ab ; :b ; 9.5 ; 9.7 ; 10
  { :a :name ?v } ORDER BY ?v                                          → "" ; "B" ; "a" ; "～" ; "😀"

  # a key in error sorts as unbound, and later keys settle ties
  { VALUES ?v { 2 "x" 1 } } ORDER BY (-?v)                             → "x" ; 2 ; 1
  { VALUES (?a ?b) { (1 1) (2 1) (1 2) } } ORDER BY ?a DESC(?b)        → 1 2 ; 1 1 ; 2 1
  { VALUES (?a ?b) { (1.0 2) (1 3) (01 1) } } ORDER BY ?a ?b           → 01 1 ; 1.0 2 ; 1 3

  # the order is fixed before projection, DISTINCT and the slice
  SELECT ?a { VALUES (?a ?b) { (1 3) (2 1) (3 2) } } ORDER BY ?b LIMIT 2 → 2 ; 3
  SELECT DISTINCT ?a { VALUES (?a ?b) { (1 3) (2 1) (2 2) } } ORDER BY ?b LIMIT 2 → 2 ; 1
  SELECT (-?a AS ?b) { VALUES ?a { 1 2 } } ORDER BY ?b                 → -2 ; -1
  { :a :name ?v } ORDER BY ?v LIMIT 0                                  → nothing
  { :a :name ?v } ORDER BY ?v OFFSET 4 LIMIT 99999999999999999999      → "😀"
  { :a :name ?v } OFFSET 5                                             → nothing
`,
);

test('pages of a long sorted result fit together, however the values are mixed', async () => {
  const spellings = [
    (n) => n,
    (n) => `${n}.5`,
    (n) => `${n}e-1`,
    (n) => `"${n}"`,
    (n) => `:x${n}`,
    (n) => `"${n}"@en`,
  ];
  const data = Array.from({ length: 6000 }, (_, n) => `:s${n} :p ${spellings[n % 6]((n * 7919) % 1009)} .`);
  const store = await storeWith(data.join('\n'));
  const page = async (slice, options?) =>
    linesOf(await store.select(`SELECT * { ?s :p ?v } ORDER BY DESC(?v) ?s ${slice}`, options));
  const whole = await page('', { optimize: false });
  expect(await page('')).toEqual(whole);
  for (const offset of [0, 995, 2990, 5995]) {
    expect(await page(`OFFSET ${offset} LIMIT 10`)).toEqual(whole.slice(offset, offset + 10));
  }
});

test.each([
  ['SELECT ?s ?o { ?s :p ?o } ORDER BY DESC(?o) ?s', ['-o', 's']],
  ['SELECT DISTINCT ?s ?o { ?s :p ?o } ORDER BY ?o STR(?s) ?s LIMIT 1', ['o']],
  ['SELECT ?s { ?s :p ?o } ORDER BY ?o ?s', []],
  ['SELECT ?s { ?s :p ?o }', []],
])('%s is sorted by %j', async (query, keys) => {
  const { sortedBy } = await (await storeWith(':a :p 1 .')).select(query);
  expect(sortedBy.map(({ variable, descending }) => (descending ? '-' : '') + variable)).toEqual(keys);
});
