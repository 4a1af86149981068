import { expect, test } from 'vitest';
import { isValidIri, resolveIri } from './iri.ts';

test.each([
  ['g', 'http://a/b/c/g'],
  ['//g', 'http://g'],
  ['?y', 'http://a/b/c/d;p?y'],
  ['#s', 'http://a/b/c/d;p?q#s'],
  ['', 'http://a/b/c/d;p?q'],
  ['.', 'http://a/b/c/'],
  ['../..', 'http://a/'],
  ['../../../g', 'http://a/g'],
  ['/./g', 'http://a/g'],
  ['..g', 'http://a/b/c/..g'],
  ['g?y/../x', 'http://a/b/c/g?y/../x'],
  ['É%7e', 'http://a/b/c/É%7e'],
  ['HTTP://X:80/a/../b', 'HTTP://X:80/a/../b'],
])('%j resolves to %s', (relative, iri) => {
  expect(resolveIri(relative, 'http://a/b/c/d;p?q#f')).toBe(iri);
});

test('a base without a path gets a slash', () => {
  expect(resolveIri('g', 'http://a')).toBe('http://a/g');
});

test.each(['urn:x:é', 'http://u@[::1]:80/a%20b?c#d', 'mailto:a@b', 'file:///a'])('%s is valid', (iri) => {
  expect(isValidIri(iri)).toBe(true);
});

test.each(['a', 'http://a/b c', 'x:%zz', 'x:a#b#c', 'http://a:b/', 'x:[a]', 'x:\uD800'])(
  '%j is not',
  (iri) => {
    expect(isValidIri(iri)).toBe(false);
  },
);
