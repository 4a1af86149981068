import { TercetError } from '../rdf/error.ts';
import { requireUnicode } from '../rdf/names.ts';
import type { Prefixes } from '../rdf/prefixes.ts';
import { termText } from '../rdf/term-text.ts';
import { NamedNode } from '../rdf/terms.ts';
import type { Term } from '../rdf/terms.ts';
import { withBindings } from './bindings.ts';
import { nesting, tokensOf, withInsertions } from './tokens.ts';
import type { Token } from './tokens.ts';

/** `construct` stands for DESCRIBE too. */
export type Form = 'select' | 'ask' | 'construct' | 'update';

/** A query or an update, ready to be sent. With no `form` it is none that Tercet knows, and the server may judge. */
export interface Statement {
  text: string;
  form?: Form;
  /** The leading keys of the outermost ORDER BY that are plain variables. */
  order: { variable: string; descending: boolean }[];
}

export interface Context {
  prefixes: Prefixes;
  baseIRI?: string;
  bindings: ReadonlyMap<string, Term>;
}

const UPDATES = 'INSERT DELETE WITH LOAD CLEAR DROP CREATE ADD MOVE COPY'.split(' ');
const FORMS = new Map<string, Form>([
  ['SELECT', 'select'],
  ['ASK', 'ask'],
  ['CONSTRUCT', 'construct'],
  ['DESCRIBE', 'construct'],
  ...UPDATES.map((keyword) => [keyword, 'update'] as const),
]);

/** Writes into the text what a local store would know without it. No line moves, so a server's line numbers hold. */
export function statementOf(sparql: string, { prefixes, baseIRI, bindings }: Context): Statement {
  if (typeof sparql !== 'string') throw new TercetError('INVALID', 'A query or an update is a string.');
  const bound = withBindings(sparql.replace(/^\uFEFF/, ''), bindings);
  const tokens = tokensOf(bound);
  const iri = (value: string) => termText(new NamedNode(value));
  const prologue = [
    ...(baseIRI === undefined ? [] : [`BASE ${iri(baseIRI)} `]),
    ...undeclared(tokens, prefixes).map((prefix) => `PREFIX ${prefix}: ${iri(prefixes[prefix])} `),
  ];
  // What comes earlier is a pragma, such as Virtuoso's DEFINE, which has to stay first.
  const start = tokens.find(({ key }) => key === 'BASE' || key === 'PREFIX' || FORMS.has(key))?.start ?? 0;
  const text = withInsertions(bound, [{ at: start, text: prologue.join('') }]);
  requireUnicode(text);
  return {
    text,
    form: FORMS.get(tokens.find(({ key }) => FORMS.has(key))?.key ?? ''),
    order: orderOf(tokens),
  };
}

function orderOf(tokens: readonly Token[]): Statement['order'] {
  let depth = 0;
  const start = tokens.findIndex((token) => (depth += nesting(token)) === 0 && token.key === 'ORDER');
  if (start < 0) return [];
  const clause = tokens.slice(start + 2).map(({ key }) => `${key} `);
  const keys = clause.join('').matchAll(/(?:(ASC |DESC )?\( [?$](\S+) \)|[?$](\S+)) /gy);
  return Array.from(keys, ([, direction, bracketed, bare]) => ({
    variable: bracketed ?? bare,
    descending: direction === 'DESC ',
  }));
}

function undeclared(tokens: readonly Token[], known: Prefixes): string[] {
  const isMissing = new Map<string, boolean>();
  for (const [index, { kind, text }] of tokens.entries()) {
    const prefix = kind === 'word' ? /^[^:]*(?=:)/.exec(text)?.[0] : undefined;
    if (prefix === undefined || isMissing.has(prefix)) continue;
    isMissing.set(prefix, tokens[index - 1]?.key !== 'PREFIX' && Object.hasOwn(known, prefix));
  }
  return [...isMissing.keys()].filter((prefix) => isMissing.get(prefix));
}
