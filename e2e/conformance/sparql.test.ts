/** The W3C SPARQL suites on a strict store, through the public API. */
import { describe, expect, onTestFinished, test } from 'vitest';
import { openStore } from '../../src/client/index.ts';
import { answerFormatOf, answerOf, parseAnswer } from './answers.ts';
import { expectAnswer, expectDataset } from './compare.ts';
import { suitesFolder } from './documents.ts';
import { datasetOf, sparqlCases } from './sparql-cases.ts';
import type { DataFile, QueryCase, SparqlCase, SyntaxCase, UpdateCase } from './sparql-cases.ts';

/** Tests that Tercet does not pass, each with its reason from the specification. One that passes fails the run. */
const EXCEPTIONS: Record<string, string> = {
  'sparql11/cast/cast-decimal':
    'It expects "0E1"^^xsd:double of the data back as "0.0", which is another term (RDF 1.1 Concepts §3.3).',
  'sparql11/csv-tsv-res/tsv03':
    'It expects "1.0E6"^^xsd:double of the data back as 1.0e6, which is another term (RDF 1.1 Concepts §3.3).',
};

async function storeOf(files: DataFile[]) {
  const store = await openStore({ strict: true });
  onTestFinished(() => store.close());
  await store.add(await datasetOf(files));
  return store;
}

async function checkSyntax({ text, baseIRI, valid }: SyntaxCase) {
  const prepared = (await storeOf([])).prepare(text, { baseIRI });
  if (valid) await expect(prepared).resolves.toHaveProperty('form');
  else await expect(prepared).rejects.toMatchObject({ code: 'SYNTAX', line: expect.any(Number) });
}

/** Rows are written in the format of the expected answer and read back, so that the writers are tested too. */
async function checkQuery(asked: QueryCase, optimize: boolean) {
  const result = await (await storeOf(asked.data)).query(asked.text, { baseIRI: asked.baseIRI, optimize });
  const format = answerFormatOf(asked.result) ?? 'json';
  const answer =
    typeof result === 'boolean'
      ? result
      : 'variables' in result
        ? parseAnswer(result.serialize(format, { verbatim: true }), format)
        : result.toArray();
  expectAnswer(answer, await answerOf(asked.result), asked);
}

async function checkUpdate({ text, baseIRI, data, result }: UpdateCase, optimize: boolean) {
  const store = await storeOf(data);
  await store.update(text, { baseIRI, optimize });
  expectDataset((await store.match()).toArray(), await datasetOf(result));
}

async function check(asked: SparqlCase) {
  if (asked.kind === 'syntax') return checkSyntax(asked);
  for (const optimize of [true, false])
    await (asked.kind === 'query' ? checkQuery(asked, optimize) : checkUpdate(asked, optimize));
}

describe.skipIf(!suitesFolder)('the W3C SPARQL suites', () => {
  const cases = sparqlCases();

  for (const asked of cases) test(asked.id, { fails: asked.id in EXCEPTIONS }, () => check(asked));

  test('are all read, and have few exceptions', () => {
    expect(cases.length).toBeGreaterThanOrEqual(1249);
    expect(Object.keys(EXCEPTIONS).length).toBeLessThanOrEqual(5);
    expect(cases.map(({ id }) => id)).toEqual(expect.arrayContaining(Object.keys(EXCEPTIONS)));
  });
});
