import { expect, test } from 'vitest';
import { parseQuads } from './documents.ts';
import { isomorphic, sameDataset, tupleOf } from './isomorphism.ts';

const quads = (text) => parseQuads(`PREFIX : <urn:x:> ${text}`);

test.each([
  ['_:a :p _:b . _:b :p :c .', '_:y :p :c . _:x :p _:y .', true],
  ['_:a :p _:a .', '_:a :p _:b .', false],
  ['_:a :p _:b .', '_:a :p _:a .', false],
  [
    '_:a :p _:b . _:b :p _:a . _:c :p _:d . _:d :p _:c .',
    '_:a :p _:b . _:b :p _:c . _:c :p _:d . _:d :p _:a .',
    false,
  ],
  ['_:a :p <<( _:a :q 1 )>> .', '_:b :p <<( _:b :q 1 )>> .', true],
  ['_:a :p <<( _:a :q 1 )>> .', '_:b :p <<( _:c :q 1 )>> .', false],
  [':a :p 1 .', ':a :p 01 .', false],
  [':a :p 1 .', ':g { :a :p 1 }', false],
])('%s against %s: %s', (left, right, same) => {
  expect(sameDataset(quads(left), quads(right))).toBe(same);
});

test('a repeat counts in a bag, and not in a dataset', () => {
  const [once, twice] = [quads(':a :p 1 .'), quads(':a :p 1, 1 .')];
  expect(sameDataset(once, twice)).toBe(true);
  expect(isomorphic(once.map(tupleOf), twice.map(tupleOf))).toBe(false);
});
