import { expect, test } from 'vitest';
import { PREFIXES, read, write } from '../testing/files.ts';

test('Turtle is grouped by subject, with lists and single-use blank nodes inline and only the prefixes used', async () => {
  const data =
    ':b :p 2, 1 ; a :T . :a :list (1 [ :q "x"@en ]) ; :home [ :city :rome ; :zip "007"^^xsd:int ] ; :to _:s . :b :to _:s . _:s :q () . [] :q true .';
  expect(await write(data, { format: 'turtle', prefixes: PREFIXES })).toBe(`@prefix : <http://example.org/> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .

:a :home [
    :city :rome ;
    :zip "007"^^xsd:int
  ] ;
  :list ( 1 [ :q "x"@en ] ) ;
  :to _:b1 .

:b a :T ;
  :p 1, 2 ;
  :to _:b1 .

_:b1 :q () .

[] :q true .
`);
});

test('a long list and a deep chain do not overflow the stack', async () => {
  const chain = Array.from({ length: 5000 }, (_, n) => `_:n${n} :next _:n${n + 1} .`).join('');
  const written = await write(`:a :p (${'1 '.repeat(5000)}), _:n0 . ${chain}`, { format: 'turtle' });
  expect((await read(written)).quads).toHaveLength(15_002);
});

test.each([
  ['turtle', ':g { :a :p 1 }', 'cannot hold named graphs. Write TriG'],
  ['csv-table', ':g { :a :p 1 }', 'cannot hold named graphs'],
  ['jsonld', ':a :p <<( :a :p 1 )>> .', 'cannot hold triple terms. Write TriG'],
  ['rdfxml', ':a <http://example.org/1> 1 .', 'makes no XML name. Write Turtle'],
  ['rdfxml', ':a rdf:li 1 .', 'makes no XML name'],
  ['rdfxml', ':a :p "\\u0001" .', 'control character'],
])('%s refuses %s', async (format, data, message) => {
  await expect(write(data, { format })).rejects.toMatchObject({
    code: 'UNSUPPORTED',
    message: expect.stringContaining(message),
  });
});
