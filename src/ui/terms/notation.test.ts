import { expect, test } from 'vitest';
import { termText } from '../../client/index.ts';
import { readTerm, writeTerm } from './notation.ts';

const PREFIXES = { foaf: 'http://xmlns.com/foaf/0.1/', xsd: 'http://www.w3.org/2001/XMLSchema#' };

test.each([
  ['wild boar', '<urn:tercet:wild%20boar>'],
  ['91.5', '91.5'],
  ['true', 'true'],
  ['2021-03-14', '"2021-03-14"^^xsd:date'],
  ['"Oink"@en', '"Oink"@en'],
  ['"007"^^xsd:int', '"007"^^xsd:int'],
  ['foaf:name', 'foaf:name'],
  ['https://example.org/', '<https://example.org/>'],
])('%s is typed for %s, and reads back as it is written', (typed, expected) => {
  const term = readTerm(typed, PREFIXES, 'object');
  expect(termText(term, PREFIXES)).toBe(expected);
  expect(readTerm(writeTerm(term, PREFIXES, 'object'), PREFIXES, 'object')).toEqual(term);
});
