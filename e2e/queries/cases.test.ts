/** Queries of kinds that other engines have answered wrongly. The rows are model-labelled from the specifications. */
import { expect, test } from 'vitest';
import cases from './cases.json';
import { linesOf, storeWith } from './notation.ts';

test.each(cases)('$name', async ({ data, query, columns, rows }) => {
  const store = await storeWith(data);
  const arranged = (lines) => (/ORDER BY/.test(query) ? lines : lines.toSorted());
  const expected = rows.map((row) => row.replaceAll(' | ', ' ').replace(/"([\d.]+)"\^\^xsd:decimal/, '$1'));
  for (const optimize of [true, false]) {
    const answer = await store.select(query, { optimize });
    expect(answer.variables).toEqual(columns);
    expect(arranged(linesOf(answer))).toEqual(arranged(expected));
  }
});
