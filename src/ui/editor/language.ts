/** Colours SPARQL by its tokens alone, so that it stays right for SPARQL 1.2 and while a query is half typed. */
import { StreamLanguage, syntaxHighlighting } from '@codemirror/language';
import type { StringStream } from '@codemirror/language';
import { classHighlighter } from '@lezer/highlight';

interface State {
  /** The quotes of a long string that is still open. */
  quotes?: string;
  depth: number;
}

const TOKENS: [RegExp, string][] = [
  [/^#.*/, 'comment'],
  [/^[?$][\p{L}\p{N}_]+/u, 'variableName'],
  [/^<[^<>"{}|^`\s]*>/, 'typeName'],
  [/^(?:"(?:[^"\\]|\\.)*"?|'(?:[^'\\]|\\.)*'?)/, 'string'],
  [/^(?:[\p{L}_][\p{L}\p{N}_.-]*)?:(?:[\p{L}\p{N}_:%-]|\\.|\.(?=[\p{L}\p{N}]))*/u, 'typeName'],
  [/^(?:@[a-z-]+|\^\^)/i, 'meta'],
  [/^(?:\d*\.?\d+(?:e[+-]?\d+)?|true\b|false\b)/i, 'number'],
  [/^[a-z]\w*/i, 'keyword'],
];

function token(stream: StringStream, state: State): string | null {
  state.quotes ??= (stream.match(/^(?:"""|''')/) as RegExpMatchArray | null)?.[0];
  if (state.quotes) {
    while (state.quotes && !stream.eol()) {
      if (stream.match(state.quotes)) state.quotes = undefined;
      else if (stream.next() === '\\') stream.next();
    }
    return 'string';
  }
  if (stream.eatSpace()) return null;
  const found = TOKENS.find(([pattern]) => stream.match(pattern));
  if (found) return found[1];
  const mark = stream.next() ?? '';
  state.depth += '{[('.includes(mark) ? 1 : '}])'.includes(mark) ? -1 : 0;
  return 'punctuation';
}

export const sparqlLanguage = [
  StreamLanguage.define<State>({
    name: 'sparql',
    startState: () => ({ depth: 0 }),
    token,
    indent: ({ depth }, rest, { unit }) => Math.max(0, depth - Number(/^\s*[}\])]/.test(rest))) * unit,
    languageData: { commentTokens: { line: '#' }, indentOnInput: /^\s*[}\])]$/ },
  }),
  syntaxHighlighting(classHighlighter),
];
