/** The W3C suites of the RDF syntaxes, through the public API. */
import { readFileSync } from 'node:fs';
import { describe, expect, onTestFinished, test } from 'vitest';
import { openStore } from '../../src/client/index.ts';
import { expectDataset } from './compare.ts';
import { parseQuads, pathOf, suitesFolder, textOf } from './documents.ts';
import { readManifest } from './manifest.ts';

/** Tests that Tercet does not pass, each with its reason. One that passes fails the run. */
const EXCEPTIONS: Record<string, string> = {};

const FORMATS = { Turtle: 'turtle', Trig: 'trig', NTriples: 'ntriples', NQuads: 'nquads', XML: 'rdfxml' };

async function check({ type, test: entry }) {
  const [, syntax, kind] = /^Test(Turtle|Trig|NTriples|NQuads|XML)(.*)$/.exec(type);
  const format = FORMATS[syntax];
  const action = entry.one('mf:action').value;
  const store = await openStore({ strict: true });
  onTestFinished(() => store.close());
  const loading = store.load(readFileSync(pathOf(action)), { format, baseIRI: action });
  if (kind.startsWith('Negative'))
    return expect(loading).rejects.toMatchObject({ code: 'SYNTAX', line: expect.any(Number) });
  await loading;
  if (kind === 'PositiveSyntax') return;

  const expected = textOf(entry.one('mf:result').value);
  if (kind === 'Eval') return expectDataset((await store.match()).toArray(), parseQuads(expected));
  // Labels belong to one load, so the canonical form is compared without them.
  const lines = (text) => text.replace(/_:\S+/g, '_:').split('\n').sort();
  expect(lines(await new Response(store.dump({ format })).text())).toEqual(lines(expected));
}

describe.skipIf(!suitesFolder)('the W3C RDF suites', () => {
  const all = ['rdf11', 'rdf12'].flatMap((suite) =>
    readManifest(`rdf/${suite}/manifest.ttl`, /rdf-mt|semantics/),
  );
  const cases = [...new Map(all.map((entry) => [entry.id, entry])).values()];

  for (const entry of cases) test(entry.id, { fails: entry.id in EXCEPTIONS }, () => check(entry));

  test('are all read, and have few exceptions', () => {
    expect(cases.length).toBeGreaterThanOrEqual(1242);
    expect(Object.keys(EXCEPTIONS).length).toBeLessThanOrEqual(4);
    expect(cases.map(({ id }) => id)).toEqual(expect.arrayContaining(Object.keys(EXCEPTIONS)));
  });
});
