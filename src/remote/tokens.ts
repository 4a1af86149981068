/**
 * Just enough of SPARQL's lexical grammar to tell keywords, variables and braces from the text of strings, IRIs
 * and comments. The client does not parse, so that a server's own extensions pass through untouched.
 */

export interface Token {
  kind: 'word' | 'variable' | 'other';
  text: string;
  /** A word in upper case, and any other token as it is. */
  key: string;
  start: number;
  end: number;
}

const NAME = String.raw`\p{L}\p{N}\p{M}_\xB7\u203F\u2040\u{10000}-\u{EFFFF}`;
const longString = (quote: string) =>
  String.raw`${quote}{3}[^${quote}\\]*(?:(?:\\[^]|${quote}(?!${quote}{2}))[^${quote}\\]*)*${quote}{3}`;
const shortString = (quote: string) =>
  String.raw`${quote}[^${quote}\\\r\n]*(?:\\[^][^${quote}\\\r\n]*)*${quote}`;
const TOKEN = new RegExp(
  [
    String.raw`(#[^\r\n]*)`,
    String.raw`([?$][${NAME}]+)`,
    String.raw`([\p{L}_:@](?:[${NAME}:%\-]|\\.|\.+(?=[${NAME}:%\-\\]))*)`,
    ...['"', "'"].flatMap((quote) => [longString(quote), shortString(quote)]),
    String.raw`<[^<>"{}|^\x60\x00-\x20]*>|\{\||\|\}|\S`,
  ].join('|'),
  'gu',
);

export function tokensOf(sparql: string): Token[] {
  const tokens: Token[] = [];
  for (const { 0: text, 1: comment, 2: variable, 3: word, index: start } of sparql.matchAll(TOKEN)) {
    if (comment) continue;
    const kind = variable ? 'variable' : word ? 'word' : 'other';
    tokens.push({ kind, text, key: word ? text.toUpperCase() : text, start, end: start + text.length });
  }
  return tokens;
}

/** How the token changes the depth of braces. */
export function nesting({ key }: Token): number {
  return key === '{' ? 1 : key === '}' ? -1 : 0;
}

export interface Insertion {
  at: number;
  text: string;
}

/** Insertions at one place keep their order. */
export function withInsertions(sparql: string, insertions: readonly Insertion[]): string {
  let result = '';
  let position = 0;
  for (const { at, text } of insertions.toSorted((a, b) => a.at - b.at)) {
    result += sparql.slice(position, at) + text;
    position = at;
  }
  return result + sparql.slice(position);
}
