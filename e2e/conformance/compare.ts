import Big from 'big.js';
import { expect } from 'vitest';
import { literal } from '../../src/rdf/factory.ts';
import type { Row } from '../../src/rdf/table.ts';
import { termText } from '../../src/rdf/term-text.ts';
import { Literal, rowKey } from '../../src/rdf/terms.ts';
import type { Quad, Term } from '../../src/rdf/terms.ts';
import { XSD } from '../../src/rdf/vocabulary.ts';
import { parse } from '../../src/sparql/index.ts';
import type { OrderKey, Pattern } from '../../src/sparql/index.ts';
import type { Answer, Solutions } from './answers.ts';
import { isomorphic, sameDataset, tupleOf } from './isomorphism.ts';
import type { Tuple } from './isomorphism.ts';
import type { QueryCase } from './sparql-cases.ts';

type Asked = Pick<QueryCase, 'text' | 'baseIRI' | 'laxCardinality'>;

/**
 * Terms must be the same, up to a renaming of blank nodes, and rows in the same order under ORDER BY.
 * Only a number that the query computes is compared by datatype and value: the specification does not
 * say how it is spelt, and the suites spell it in several ways.
 */
export function expectAnswer(actual: Answer, expected: Answer, asked: Asked): void {
  if (typeof actual === 'boolean' || typeof expected === 'boolean') expect(actual).toBe(expected);
  else if (!Array.isArray(actual) && !Array.isArray(expected)) expectSolutions(actual, expected, asked);
  else if (Array.isArray(actual) && Array.isArray(expected))
    expectBag(actual.map(tupleOf), distinct(expected.map(tupleOf)));
  else expect.fail('One answer is rows and the other quads.');
}

export function expectDataset(actual: Quad[], expected: Quad[]): void {
  if (!sameDataset(actual, expected)) report(actual.map(tupleOf), expected.map(tupleOf));
}

function expectSolutions(actual: Solutions, expected: Solutions, { text, baseIRI, laxCardinality }: Asked) {
  const query = parse(text, { baseIRI });
  if (query.form !== 'select') expect.fail('Only a SELECT gives rows.');
  const variables = actual.variables.toSorted();
  expect(variables).toEqual(expected.variables.toSorted());

  const computed = new Set(computedVariables(query.pattern));
  const cell = (row: Row, name: string) => (computed.has(name) ? byValue(row[name]) : row[name]);
  const tuples = ({ rows }: Solutions, names: string[]) =>
    rows.map((row) => names.map((name) => cell(row, name)));
  const [ours, theirs] = [tuples(actual, variables), tuples(expected, variables)];
  if (laxCardinality) {
    expect(ours.length).toBeLessThanOrEqual(theirs.length);
    expectBag(distinct(ours), distinct(theirs));
  } else expectBag(ours, theirs);

  const keys = orderKeys(query.pattern).map(({ expression }) =>
    expression.type === 'variable' ? expression.name : '',
  );
  if (keys.length === 0) return;
  // Rows that tie may come in any order. Where the keys are not in the rows, no tie is allowed for.
  const ordered = keys.every((key) => variables.includes(key)) ? keys : variables;
  const numbered = (solutions: Solutions) =>
    tuples(solutions, ordered).map((tuple, index) => [literal(index), ...tuple]);
  expectBag(numbered(actual), numbered(expected));
}

function expectBag(actual: Tuple[], expected: Tuple[]): void {
  if (!isomorphic(actual, expected)) report(actual, expected);
}

function report(actual: Tuple[], expected: Tuple[]): never {
  const lines = (tuples: Tuple[]) =>
    tuples
      .map((tuple) => tuple.map((term) => (term ? termText(term, { xsd: XSD }) : 'UNDEF')).join(' '))
      .sort();
  expect(lines(actual)).toEqual(lines(expected));
  expect.fail('The answers differ in a way that their text does not show.');
}

function distinct(tuples: Tuple[]): Tuple[] {
  return [...new Map(tuples.map((tuple) => [rowKey(tuple), tuple])).values()];
}

function orderKeys(pattern: Pattern): OrderKey[] {
  if (pattern.type === 'slice' || pattern.type === 'distinct') return orderKeys(pattern.input);
  return pattern.type === 'project' && pattern.input.type === 'order' ? pattern.input.keys : [];
}

/** The variables that AS binds, anywhere in a pattern. */
function computedVariables(pattern: Pattern): string[] {
  if ('inputs' in pattern) return pattern.inputs.flatMap(computedVariables);
  if ('left' in pattern) return [pattern.left, pattern.right].flatMap(computedVariables);
  const below = 'input' in pattern ? computedVariables(pattern.input) : [];
  return pattern.type === 'extend' ? [...below, pattern.variable] : below;
}

const SPELLINGS = new Map<string, (text: string) => string>([
  [`${XSD}integer`, (text) => new Big(text).toFixed()],
  [`${XSD}decimal`, (text) => new Big(text).toFixed()],
  [`${XSD}float`, (text) => String(Math.fround(Number(text)))],
  [`${XSD}double`, (text) => String(Number(text))],
]);

function byValue(term: Term | undefined): Term | undefined {
  if (term?.termType !== 'Literal' || !/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(term.value)) return term;
  const spell = SPELLINGS.get(term.datatype.value);
  return spell ? new Literal(spell(term.value.replace(/^\+/, '')), term.datatype) : term;
}
