/** Answers as lines of text, so that two can be compared and a difference read. */
import { termText } from '../../rdf/term-text.ts';
import type { Quad, Term } from '../../rdf/terms.ts';
import { parse } from '../../sparql/index.ts';
import { solve } from './oracle.ts';
import type { OracleOptions } from './oracle.ts';
import { PREFIXES } from './random-data.ts';
import type { Solution } from './solutions.ts';

/** One line for each row, such as `?a=:x ?b=1`. They are sorted unless the query orders them. */
export function linesOf(rows: Iterable<Solution>, ordered = false): string[] {
  const cell = ([name, term]: [string, Term | undefined]) =>
    term ? [`?${name}=${termText(term, PREFIXES)}`] : [];
  const lines = Array.from(rows, (row) => Object.entries(row).flatMap(cell).sort().join(' '));
  return ordered ? lines : lines.sort();
}

/** The oracle's answer to a SELECT, in the form of `linesOf`. */
export function expectedLines(
  quads: readonly Quad[],
  { text, ordered }: { text: string; ordered?: boolean },
  options?: OracleOptions,
): string[] {
  const query = parse(text, { prefixes: PREFIXES });
  if (query.form !== 'select') throw new Error('Only a SELECT has rows.');
  return linesOf(solve(quads, query, options), ordered);
}
