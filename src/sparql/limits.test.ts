import { describe, expect, test } from 'vitest';
import { MAX_DEPTH, MAX_NESTING } from './index.ts';
import { read } from './testing/algebra-text.ts';

const times = (count, part, separator = ' ') =>
  Array.from({ length: count }, (_, index) => part(index)).join(separator);
const limit = expect.objectContaining({ code: 'LIMIT' });

describe.each([
  ['groups', 'ASK { ', '{ ', '', ' }', ' }'],
  ['subqueries', 'ASK { ', '{ SELECT * ', '{}', ' }', ' }'],
  ['EXISTS', 'ASK { ', 'FILTER EXISTS { ', '', ' }', ' }'],
  ['expressions', 'ASK { FILTER', '(', '1', ')', ' }'],
  ['calls', 'ASK { FILTER ', 'STR(', '1', ')', ' }'],
  ['paths', 'ASK { ?s ', '(', ':p', ')*', ' ?o }'],
  ['property lists', 'ASK { ?s :p ', '[ :p ', '1', ' ]', ' }'],
  ['collections', 'ASK { ?s :p ', '( ', '1', ' )', ' }'],
  ['triple terms', 'ASK { ?s :p ', '<<( :a :p ', '1', ' )>>', ' }'],
  ['triple terms in VALUES', 'ASK { VALUES ?t { ', '<<( :a :p ', '1', ' )>>', ' } }'],
  ['reified triples', 'ASK { ?s :p ', '<< :a :p ', '1', ' >>', ' }'],
  ['annotations', 'ASK { ?s :p 1 ', '{| :p 1 ', '', ' |}', ' }'],
])('nested %s', (_, before, open, core, close, after) => {
  const nested = (depth) => before + open.repeat(depth) + core + close.repeat(depth) + after;

  test('parse up to the limit', () => expect(read(nested(MAX_NESTING - 2)).form).toBe('ask'));

  test('are refused where they pass it', () => {
    const column = expect.toSatisfy((column) => column <= before.length + open.length * (MAX_NESTING + 1));
    expect(() => read(nested(100_000))).toThrow(expect.objectContaining({ code: 'LIMIT', column }));
  });
});

describe.each([
  ['OPTIONAL', (count) => `SELECT * { ${'OPTIONAL { ?s :p ?o } '.repeat(count)} }`],
  ['MINUS', (count) => `DELETE { ?s :p ?o } WHERE { ${'MINUS { ?s :p ?o } '.repeat(count)} }`],
  ['BIND', (count) => `ASK { ${times(count, (n) => `BIND(1 AS ?v${n})`)} }`],
  ['selected expressions', (count) => `SELECT ${times(count, (n) => `(1 AS ?v${n})`)} {}`],
  ['additions', (count) => `ASK { FILTER(${times(count, String, ' + ')}) }`],
  ['negations', (count) => `ASK { FILTER(${'!'.repeat(count)}true) }`],
])('a chain of %s', (_, chain) => {
  test('parses up to the limit', () => expect(() => read(chain(MAX_DEPTH - 3))).not.toThrow());

  test('is refused past it, at any length', () => {
    expect(() => read(chain(MAX_DEPTH + 1))).toThrow(limit);
    expect(() => read(chain(20_000))).toThrow(limit);
  });
});

// More members than a call can take as arguments, and than the stack has frames.
describe('a generated list becomes one flat node', () => {
  const COUNT = 150_000;
  const group = (text) => read(`ASK { ${text} }`).pattern;

  test.each([
    ['VALUES', () => group(`VALUES (?a ?b) { ${'(:a 1) '.repeat(COUNT)} }`).rows],
    ['UNION', () => group(times(COUNT, () => '{}', 'UNION')).inputs],
    ['groups', () => group('{ ?s :p 1 }'.repeat(COUNT)).inputs],
    ['triples', () => group('?s :p 1 .'.repeat(COUNT)).triples],
    ['a collection', () => group(`(${'1 '.repeat(COUNT / 2)})`).triples],
    ['FILTER', () => group('FILTER(?a)'.repeat(COUNT)).condition.args],
    ['||', () => group(`FILTER(${times(COUNT, () => '?a', '||')})`).condition.args],
    ['IN', () => group(`FILTER(?a IN (${times(COUNT - 1, String, ',')}))`).condition.args],
    ['alternatives', () => group(`?s ${times(COUNT, () => ':p', '|')} ?o`).path.paths],
    ['SELECT', () => read(`SELECT ${times(COUNT, (n) => `?v${n}`)} {}`).variables],
    ['INSERT DATA', () => read(`INSERT DATA { ${':a :p 1 .'.repeat(COUNT)} }`).operations[0].insert],
    ['operations', () => read('CLEAR ALL;'.repeat(COUNT)).operations],
  ])('%s', (_, members) => expect(members().length).toBe(COUNT));
});

test('a string, an IRI, a name and a comment may each be megabytes long', () => {
  const long = 'x'.repeat(3_000_000);
  const [triple] = read(`ASK { <a:${long}> :${long} "${long}" #${long}\n}`).pattern.triples;
  const terms = [triple.subject, triple.predicate, triple.object];
  expect(terms.map(({ value }) => value.endsWith(long))).toEqual([true, true, true]);
});
