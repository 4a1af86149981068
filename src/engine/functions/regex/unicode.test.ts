import { expect, test } from 'vitest';
import { union } from './ranges.ts';
import { inEitherCase } from './unicode.ts';

test('the case variants of ASCII are those that a search of all Unicode finds', () => {
  expect(union([...inEitherCase(0, 0x7f), [0x80, 0x80]])).toEqual(inEitherCase(0, 0x80));
});
