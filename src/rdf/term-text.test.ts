import { expect, test } from 'vitest';
import { blankNode, literal, namedNode, quad } from './factory.ts';
import { COMMON_PREFIXES } from './prefixes.ts';
import { termText } from './term-text.ts';

test.each([
  [namedNode('urn:tercet:May%20Lee'), '<urn:tercet:May%20Lee>', ':May%20Lee'],
  [namedNode('urn:tercet:a.'), '<urn:tercet:a.>', '<urn:tercet:a.>'],
  [literal(7), '"7"^^<http://www.w3.org/2001/XMLSchema#integer>', '7'],
  [literal('a"\n', 'ar--rtl'), '"a\\"\\n"@ar--rtl', '"a\\"\\n"@ar--rtl'],
  [quad('a', 'b', blankNode('c')), '<<( <urn:tercet:a> <urn:tercet:b> _:c )>>', '<<( :a :b _:c )>>'],
])('%j has a long and a short form', (term, long, short) => {
  expect(termText(term)).toBe(long);
  expect(termText(term, COMMON_PREFIXES)).toBe(short);
});

test('no IRI, label or literal can end its own term', () => {
  expect(termText(namedNode('x:a> . <b'))).toBe('<x:a%3E%20.%20%3Cb>');
  expect(termText(blankNode('a }'))).toBe('_:_·a_0020_007D');
  expect(termText(literal('\\u0022'))).toBe('"\\\\\\u00750022"');
  expect(termText(literal('1 }', 'http://www.w3.org/2001/XMLSchema#integer'), COMMON_PREFIXES)).toBe(
    '"1 }"^^xsd:integer',
  );
});
