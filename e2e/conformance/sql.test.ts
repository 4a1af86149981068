/** Every W3C query that the compiler accepts gives the engine's answer on real databases. */
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { parse } from '../../src/sparql/index.ts';
import { comparable, sqlRows, storeAndDatabase } from '../../src/sql/testing/answers.ts';
import { DIALECTS, openDatabase } from '../../src/sql/testing/databases.ts';
import { expectAnswer } from './compare.ts';
import { suitesFolder } from './documents.ts';
import { datasetOf, sparqlCases } from './sparql-cases.ts';

/** As docs/sql.md says. */
const ACCEPTED = '451 of 562';

const cases = (suitesFolder ? sparqlCases() : []).filter(
  ({ kind, text, baseIRI }) => kind === 'query' && ['select', 'ask'].includes(parse(text, { baseIRI }).form),
);

describe.skipIf(!suitesFolder).each(DIALECTS)('%s', (dialect) => {
  let database;
  let accepted = 0;
  beforeAll(async () => (database = await openDatabase(dialect)));
  afterAll(() => database.close());

  test.for(cases)('$id', async (asked, { skip }) => {
    const store = await storeAndDatabase(await datasetOf(asked.data), database);
    const rows = store && (await sqlRows(database, asked.text, { baseIRI: asked.baseIRI }));
    if (!rows) return skip();
    accepted++;
    const expected = await store.query(asked.text, { baseIRI: asked.baseIRI });
    if (typeof expected === 'boolean') return expect(rows.length > 0).toBe(expected);
    const answer = (solutions) => ({
      variables: [...expected.variables],
      rows: comparable(solutions, dialect),
    });
    expectAnswer(answer(rows), answer(expected), { ...asked, laxCardinality: false });
  });

  test('accepts as many as the docs say', () => expect(`${accepted} of ${cases.length}`).toBe(ACCEPTED));
});
