import fc from 'fast-check';
import { expect, test } from 'vitest';
import { literal, namedNode } from '../../src/client/index.ts';
import { given, linesOf, storeWith, times } from './notation.ts';

given(
  `:a :name "Pig", "cow"@en, 7, [] . :b :word "pig", "COW"@en, "cow"@de, "7", :pig .`,
  `
  # patterns that meet only in a filter on their text
  { :a :name ?x . :b :word ?y FILTER(LCASE(?x) = LCASE(?y)) }            → "Pig" "pig" ; "cow"@en "COW"@en
  { :a :name ?x . :b :word ?y FILTER(STR(?x) = ?y) }                     → 7 "7"
  { :a :name ?x . :b :word ?y FILTER(STR(?x) = STR(?y) && ?x != 7) }     → "cow"@en "cow"@de
  SELECT ?x { :a :name ?x FILTER EXISTS { ?s :name ?x . ?t :word ?y FILTER(LCASE(?x) = ?y) } } → "Pig"
  `,
);

test('they are joined on that text, without trying every pair', async () => {
  const store = await storeWith(times(500, (n) => `:a${n} :name "Pig ${n}" . :b${n} :word "PIG ${n}" .`));
  const plan = await store.explain('SELECT * { ?a :name ?x . ?b :word ?y FILTER(LCASE(?x) = LCASE(?y)) }', {
    analyze: true,
  });
  const most = ({ actualRows = 0, children }) => Math.max(actualRows, ...children.map(most));
  expect([plan.actualRows, most(plan)]).toEqual([500, 500]);
});

const text = (maxLength) => fc.string({ unit: fc.constantFrom(...'aAbİé～😀'), maxLength });
const term = fc
  .tuple(text(9), fc.nat(4))
  .map(([value, kind]) =>
    kind === 4 ? namedNode(`a:${value}`) : literal(value, [undefined, 'en', 'de', namedNode('a:type')][kind]),
  );

test('searching stored text gives what the functions give on its values', async () => {
  const [terms] = fc.sample(fc.array(term, { minLength: 400, maxLength: 400 }), { seed: 1, numRuns: 1 });
  const store = await storeWith();
  await store.add(terms.map((object) => ['s', 'p', object]));
  for (const part of [
    ...fc.sample(text(3), { seed: 2, numRuns: 12 }).map((it) => literal(it)),
    literal('a', 'en'),
  ]) {
    for (const name of ['CONTAINS', 'STRSTARTS', 'STRENDS']) {
      for (const whole of ['?v', 'STR(?v)', 'LCASE(?v)', 'LCASE(STR(?v))']) {
        const sparql = `SELECT ?v (${name}(${whole}, ?part) AS ?found) { ?s ?p ?v }`;
        const answer = async (optimize) =>
          linesOf(await store.select(sparql, { bindings: { part }, optimize }));
        expect(await answer(true), `${sparql} with ${part.value}`).toEqual(await answer(false));
      }
    }
  }
});

test('stored and computed texts sort together by code point', async () => {
  const texts = [...new Set(fc.sample(text(12), { seed: 3, numRuns: 600 }))];
  const store = await storeWith();
  await store.add(texts.map((value, i) => ['s', 'p', literal(value, [undefined, 'en', 'de'][i % 3])]));
  const expected = texts.toSorted((a, b) => Buffer.compare(Buffer.from(a), Buffer.from(b)));
  for (const key of ['?v', 'STR(?v)']) {
    const rows = await store.select(`SELECT ?v { ?s ?p ?v } ORDER BY ${key}`);
    expect(Array.from(rows, ({ v }) => v.value)).toEqual(expected);
  }
});
