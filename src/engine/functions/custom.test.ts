import { describe, expect, test } from 'vitest';
import { examples } from '../testing/expressions.ts';
import { loadFunctions } from './index.ts';

const moduleOf = (source: string) => `data:text/javascript,${encodeURIComponent(source)}`;

const functions = await loadFunctions(
  moduleOf(`export default {
    'http://example.org/shout': (text) => text.value.toUpperCase(),
    'http://example.org/count': (...terms) => terms.length,
    'http://example.org/node': ({ value }) => ({ termType: 'NamedNode', value: 'http://example.org/' + value }),
    'http://example.org/nothing': () => {},
    'http://example.org/junk': () => ({ some: 'object' }),
    'http://example.org/fail': () => { throw new Error('no'); },
  }`),
);

describe('a custom function', () =>
  examples(
    `:shout("oink") → "OINK"
    :count(1, :a) + 1 → 3
    :count(?unbound) → error
    :node("a") → :a
    :nothing() → error
    :junk() → error
    COALESCE(:fail(), 1) → 1`,
    { functions },
  ));

test('a module may export a Map', async () => {
  expect(Object.keys(await loadFunctions(moduleOf(`export default new Map([['urn:f', () => 1]])`)))).toEqual([
    'urn:f',
  ]);
});

test.each([
  ['export default {', /could not be loaded/],
  ['export const f = () => 1', /needs a default export/],
  ['export default { double: () => 1 }', /"double", which is not an absolute IRI/],
  [`export default { 'urn:f': 1 }`, /"urn:f", which is not a function/],
  [`export default { 'urn:f': async () => 1 }`, /"urn:f", which is async/],
  [`export default { 'http://www.w3.org/2001/XMLSchema#integer': () => 1 }`, /built-in cast/],
])('the module %s is refused', async (source, message) => {
  await expect(loadFunctions(moduleOf(source))).rejects.toMatchObject({
    code: 'INVALID',
    message: expect.stringMatching(message),
  });
});
