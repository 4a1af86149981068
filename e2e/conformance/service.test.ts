/** The W3C tests of SERVICE. Each endpoint that they name becomes a Tercet store behind a server on loopback. */
import { describe, expect, onTestFinished, test } from 'vitest';
import { namedNode, openStore, quad } from '../../src/client/index.ts';
import { mock } from '../../src/remote/testing/endpoints.ts';
import { answerOf } from './answers.ts';
import { expectAnswer } from './compare.ts';
import { suitesFolder } from './documents.ts';
import { datasetOf, sparqlCases } from './sparql-cases.ts';

const ENDPOINT = /http:\/\/([\w.]+\.org)\/sparql/g;
const cases = suitesFolder ? sparqlCases(['sparql11/service/manifest.ttl']) : [];

describe.skipIf(!suitesFolder).each([true, false])('with the optimizer %s', (optimize) => {
  test('all seven are found', () => expect(cases).toHaveLength(7));

  test.for(cases)('$id', async (asked) => {
    const endpoints = new Map();
    const { origin } = await mock(async (response, { path, sparql }) => {
      const store = endpoints.get(origin + path);
      if (!store) return response.destroy();
      response.end((await store.select(sparql, { optimize })).serialize('json'));
    });
    const local = (text) => text.replace(ENDPOINT, `${origin}/$1`);
    const moved = (term) => (term.termType === 'NamedNode' ? namedNode(local(term.value)) : term);
    async function storeOf(files) {
      const store = await openStore({ strict: true, network: [origin] });
      onTestFinished(() => store.close());
      await store.add((await datasetOf(files)).map((it) => quad(it.subject, it.predicate, moved(it.object))));
      return store;
    }

    for (const { endpoint, data } of asked.services) endpoints.set(local(endpoint), await storeOf(data));
    const rows = await (
      await storeOf(asked.data)
    ).select(local(asked.text), { baseIRI: asked.baseIRI, optimize });
    const expected = await answerOf(asked.result);
    expected.rows = expected.rows.map((row) =>
      Object.fromEntries(Object.entries(row).map(([name, term]) => [name, moved(term)])),
    );
    expectAnswer({ variables: [...rows.variables], rows: rows.toArray() }, expected, asked);
  });
});
