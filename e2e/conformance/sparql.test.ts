import { describe, expect, test } from 'vitest';
import { parse } from '../../src/sparql/index.ts';
import { suitesFolder } from './documents.ts';
import { sparqlCases } from './sparql-cases.ts';

describe.skipIf(!suitesFolder)('the W3C SPARQL suites', () => {
  test.each(sparqlCases().filter(({ kind }) => kind === 'syntax'))('$id', ({ text, baseIRI, valid }) => {
    const read = () => parse(text, { baseIRI });
    if (valid) expect(read).not.toThrow();
    else expect(read).toThrow(expect.objectContaining({ code: 'SYNTAX' }));
  });
});
