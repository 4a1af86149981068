import fc from 'fast-check';
import { expect, test } from 'vitest';
import { TercetError } from '../rdf/error.ts';
import { read } from './testing/algebra-text.ts';

function errorOf(text) {
  try {
    read(text);
  } catch (error) {
    return error;
  }
  return undefined;
}

// "▶" marks the place that the error must name.
test.each([
  ['▶SELCT * {}', 'expected SELECT, ASK, CONSTRUCT, DESCRIBE or an update such as INSERT, but found "SELCT"'],
  ['SELECT ▶{}', 'expected a variable, "*" or "(… AS ?name)", but found "{"'],
  ['SELECT ?a▶, ?b {}', 'expected WHERE or "{", but found ","'],
  ['SELECT (?a + 1▶) {}', 'expected an operator or AS, but found ")"'],
  ['SELECT * { ?s ?p ▶}', 'expected an object, but found "}"'],
  ['SELECT * { ?s ▶"p" ?o }', 'expected a predicate, but found the string "p"'],
  ['SELECT * { ?s ?p ?o ▶?a ?b ?c }', 'expected ".", ";" or "}", but found "?a"'],
  [
    'SELECT * { ?s ?p ?o .▶',
    'expected a triple, a keyword such as FILTER, or "}", but found the end of the text',
  ],
  ['SELECT * {} ▶}', 'expected the end of the query, but found "}"'],
  ['SELECT * {} LIMIT ▶-1', 'expected a whole number, but found "-1"'],
  ['SELECT * {} ORDER ▶?a', 'expected BY, but found "?a"'],
  ['ASK { FILTER ▶?a }', 'expected "(" or a function call, but found "?a"'],
  ['ASK { FILTER(1 < 2 ▶< 3) }', 'expected an operator or ")", but found "<"'],
  ['ASK { FILTER(▶LEN(?a)) }', 'expected an expression, but found "LEN"'],
  ['ASK { FILTER(▶substr(?a)) }', 'SUBSTR takes 2 or 3 arguments, not 1'],
  ['ASK { ?s ?p ▶<a b> }', 'which starts no IRI: an IRI ends with ">" and holds no space or quote'],
  ['ASK { ?s ?p ▶<a> }', 'the IRI <a> is relative. Write it in full, or declare a BASE'],
  ['ASK { ?s ?p ▶<a:\\u0020> }', 'a character that an IRI cannot hold'],
  ['ASK { ?s ▶ex:p ?o }', 'the prefix "ex:" is not declared'],
  ['ASK { ?s ▶constructor:p ?o }', 'the prefix "constructor:" is not declared'],
  ['ASK { ?s ?p ▶"open\n" }', 'the string that starts here is never closed'],
  ['ASK { ?s ?p "a▶\\d" }', '"\\d" is not an escape. Write a backslash as \\\\'],
  ['ASK { ?s ?p "▶\\uD83D\\uDC16" }', '"\\uD83D" is not a character'],
  ['ASK { ?s ?p "▶\uD83D" }', 'half a surrogate pair'],
  ['ASK { ?s ?p "x"▶@en--up }', 'a text direction is "ltr" or "rtl", not "up"'],
  ['ASK { ?s ?p ▶“x” }', 'expected an object, but found "“"'],
  ['ASK▶\u00A0{}', 'found the invisible character U+00A0'],
  [`ASK ▶"${'x'.repeat(100)}"`, `found the string "${'x'.repeat(39)}….`],
  ['ASK { ?s :p* ?o ▶{| :q 1 |} }', 'a property path cannot have a reifier or an annotation'],
  ['ASK { _:b :p 1 OPTIONAL { ▶_:b :q 2 } }', '_:b is already used in another basic graph pattern'],
  ['ASK { ?a :p 1 BIND(2 AS ▶?a) }', 'BIND needs a new variable, and ?a is already in use'],
  ['ASK { VALUES (?a ▶?a) {} }', 'VALUES lists ?a twice'],
  ['ASK { VALUES (?a ?b) { (1 2) ▶(3) } }', 'one value for each variable, 2 in all, and this has 1'],
  ['ASK { FILTER(▶COUNT(*) > 1) }', 'COUNT can stand only in SELECT, HAVING or ORDER BY'],
  ['SELECT (SUM(▶MAX(?a)) AS ?b) {}', 'not inside another aggregate'],
  ['SELECT (1 AS ▶?a) { ?a :p 1 }', 'AS needs a new variable, and ?a is already in use'],
  ['SELECT ▶?a (COUNT(*) AS ?n) { ?a :p 1 }', '?a must be listed in GROUP BY'],
  ['SELECT (STR(▶?b) AS ?c) { ?a :p ?b } GROUP BY ?a', '?b must be listed in GROUP BY'],
  ['SELECT ▶* { ?a :p 1 } GROUP BY ?a', 'SELECT * cannot be used with groups'],
  ['PREFIX ▶ex <urn:x:> ASK {}', 'expected a prefix such as "ex:", but found "ex"'],
  ['INSERT { :a :p 1 }▶', 'expected WHERE (or DATA after INSERT)'],
  ['INSERT DATA { :a :p ▶?o }', 'INSERT DATA cannot hold a variable, such as ?o'],
  ['INSERT DATA { ▶1 :p 1 }', 'a subject in INSERT DATA cannot be a literal'],
  ['INSERT DATA { _:b :p 1 } ; INSERT DATA { ▶_:b :p 2 }', '_:b is already used in an earlier INSERT DATA'],
  ['DELETE WHERE { ▶[] :p 1 }', 'DELETE cannot name a blank node'],
  ['CLEAR ALL ▶CLEAR ALL', 'expected ";" or the end of the update, but found "CLEAR"'],
  ['CLEAR ALL ; ▶ASK {}', 'expected an update such as INSERT or DELETE, but found "ASK"'],
])('%j', (marked, problem) => {
  const column = marked.indexOf('▶') + 1;
  const error = errorOf(marked.replace('▶', ''));
  expect(error).toMatchObject({ code: 'SYNTAX', line: 1, column });
  expect(error.message).toContain(problem);
});

test.each(['\n', '\r\n', '\r'])('lines that end in %j are counted, in comments and strings too', (end) => {
  const text = ['\uFEFF# one', 'ASK { ?s ?p """two', 'three""" .', '\t?s }'].join(end);
  expect(errorOf(text).toJSON()).toEqual({
    name: 'TercetError',
    code: 'SYNTAX',
    line: 4,
    column: 5,
    message: 'Line 4, column 5: expected a predicate, but found "}".',
  });
});

test('a byte order mark is not a column', () => {
  expect(errorOf('\uFEFFASK ?').column).toBe(5);
});

test('a custom aggregate is well formed, but not supported', () => {
  expect(errorOf('SELECT (:median(DISTINCT ?a) AS ?m) {}').code).toBe('UNSUPPORTED');
});

test('however a request is damaged, it parses or gets a short error with a place in the text', () => {
  const requests = [
    `PREFIX p: <urn:p:> SELECT DISTINCT ?s (GROUP_CONCAT(?o; SEPARATOR="\\n") AS ?c) FROM :g { ?s p:a/!(^:b)* [ :c (1 2.5) ]
      OPTIONAL { << ?s :p ?o ~ ?r >> :q 'x'@en--ltr FILTER(?o NOT IN (1, -2) || !BOUND(?r)) } VALUES (?v) { (UNDEF) }
      { SELECT * { BIND(<<( ?s a 1 )>> AS ?t) } } UNION { SERVICE :e { _:b :p ?o {| :q true |} } } } GROUP BY ?s LIMIT 1`,
    'WITH :g DELETE { ?s :p ?o } INSERT { GRAPH ?g { [] :p """x"""^^:t } } USING :h WHERE {} ; MOVE DEFAULT TO :g',
  ];
  const damage = fc.tuple(
    fc.nat(),
    fc.nat(6),
    fc.string({ unit: fc.constantFrom(...'{}()[]<>"\\?:.,; \n1a🐖'), maxLength: 2 }),
  );
  const property = fc.property(fc.constantFrom(...requests), damage, (request, [at, cut, inserted]) => {
    const start = at % request.length;
    const text = request.slice(0, start) + inserted + request.slice(start + cut);
    const error = errorOf(text);
    if (!error) return;
    expect(error).toBeInstanceOf(TercetError);
    expect(error.message.length).toBeLessThan(200);
    expect(error.column).toBeLessThanOrEqual(text.split('\n')[error.line - 1].length + 1);
  });
  expect(requests.map(errorOf)).toEqual([undefined, undefined]);
  fc.assert(property, { seed: 1, numRuns: 2000 });
});
