import { describe, expect, test } from 'vitest';
import { stringValue } from '../../../rdf/values/index.ts';
import { examples, expressionOf, shown, valueFor } from '../../testing/expressions.ts';
import { Random } from '../../testing/index.ts';
import { preload } from '../index.ts';
import { compileRegex, loadLinearEngine } from './index.ts';
import { linearMatcher } from './linear-engine.ts';
import type { Matcher } from './matcher.ts';
import { parseRegex } from './syntax.ts';

test('only a pattern that may backtrack loads the linear engine', async () => {
  const needs = (text: string) => preload([expressionOf(text)]);
  for (const pattern of ['pig', '^pig.*', 'cat|dog', '^[a-z]+$', '[0-9]{4}-[0-9]{2}', '(']) {
    expect(needs(`REGEX(?x, "${pattern}", "i")`), pattern).toBeUndefined();
  }
  const loads = [
    'REGEX(?x, "(a+)+$")',
    'REGEX(?x, "a.*b")',
    'REPLACE(?x, ?pattern, "")',
    'EXISTS { FILTER(REGEX(?x, "a", ?flags)) }',
  ].map(needs);
  for (const load of loads) expect(load).toBeInstanceOf(Promise);
  await Promise.all(loads);
  expect(needs('REGEX(?x, "(a+)+$")')).toBeUndefined();
});

describe('REGEX', () =>
  examples(String.raw`
    REGEX("ab", "a b", "x") → true
    REGEX("a b", "a[ ]b", "x") → true
    REGEX("a b", "a b", "qx") → true
    REGEX("a.C", ".c", "qi") → true
    REGEX("abc", ".c", "q") → false
    REGEX("e", "[a-z-[aeiou]]") → false
    REGEX("e", "[a-z-[aeiou-[e]]]") → true
    REGEX("1", "[^a-z-[0-9]]") → false
    REGEX("-", "^[a-]$") → true
    REGEX("a", "[a-[a]]") → false
    REGEX("😀", "^.$") → true
    REGEX("😁", "^[😀-😂]$") → true
    REGEX("\r", ".") → false
    REGEX("\u2028", ".") → true
    REGEX("\n", ".", "s") → true
    REGEX("a\n", "a$") → false
    REGEX("a\nb", "^b", "m") → true
    REGEX("a\rb", "^b", "m") → false
    REGEX("a\n", "^$", "m") → false
    REGEX("٣𝟙", "^\\d+$") → true
    REGEX("é+", "^\\w+$") → true
    REGEX("_", "\\w") → false
    REGEX("\u00a0", "\\s") → false
    REGEX("x:a-1", "^\\i\\c*$") → true
    REGEX("λ", "\\p{IsGreek}") → true
    REGEX("é", "\\P{IsBasicLatin}") → true
    REGEX("É", "é", "i") → true
    REGEX("\u212a", "[A-Z]", "i") → true
    REGEX("q", "[^Q]", "i") → false
    REGEX("a", "\\p{Lu}", "i") → false
    REGEX("Mum", "([md])[aeiou]\\1", "i") → true
    REGEX("aa0", "^(a)\\10$") → true
    REGEX("b", "^(a)?b\\1$") → true
    REGEX("a", "^*a") → true
    REGEX("a"@en, "") → true
    REGEX(:a, "a") → error
    REGEX("a", "a"@en) → error
    REGEX("a", "a", "g") → error
  `));

test.each(
  String.raw`( ) [ [] [^] a{2,1} a{,2} a{ a** *a \ \b \0 \1 (a\1) (?=a) (?i)a [z-a] [a-\d] [[a]] \p{Greek} \p{IsNowhere} \u0041`.split(
    ' ',
  ),
)('the pattern %s is malformed', (pattern) => expect(compileRegex(pattern, '')).toBeUndefined());

describe('REPLACE', () =>
  examples(String.raw`
    REPLACE("abracadabra"@en, "a.*?a", "*") → "*c*bra"@en
    REPLACE("abracadabra", "a(.)", "a$1$1") → "abbraccaddabbra"
    REPLACE("abcd", "(ab)|(a)", "[1=$1][2=$2]") → "[1=ab][2=]cd"
    REPLACE("a", "(a)", "$0$10$2") → "aa0"
    REPLACE("a", "a", "\\$&\\\\") → "$&\\"
    REPLACE("a.b", ".", "$1", "q") → "a$1b"
    REPLACE("a", "a", "$") → error
    REPLACE("a", "a", "\\n") → error
    REPLACE("a", "b*", "") → error
  `));

describe('a pattern that would backtrack for ever', () => {
  const run = async (text: string, variables: Record<string, string>) => {
    await preload([expressionOf(text)]);
    const values = Object.entries(variables).map(([name, value]) => [name, stringValue(value)]);
    return shown(valueFor(text, {}, Object.fromEntries(values)));
  };
  const text = `${'a'.repeat(50_000)}!`;

  test.each([
    '^(a+)+$',
    '^(a|a)*$',
    '(a*)*b',
    'a*a*a*a*a*b',
    '^(a?){60}a{60}$',
    `^${'(a|a)'.repeat(60)}$`,
    '(.*a){20}b',
  ])('gets its answer: %s', async (pattern) =>
    expect(await run('REGEX(?text, ?pattern)', { text, pattern })).toBe('false'),
  );

  test('can replace', async () => {
    expect(await run('REPLACE(?text, "(a+)+(b|!)", "$2")', { text: `😀${text}😀` })).toBe('"😀!😀"');
  });

  test('is refused if it has a back-reference, unless the text is short', async () => {
    const pattern = String.raw`^(a+)+\1$`;
    await expect(run('REGEX(?text, ?pattern)', { text, pattern })).rejects.toMatchObject({ code: 'LIMIT' });
    expect(await run('REGEX(?text, ?pattern)', { text: 'aaaa', pattern })).toBe('true');
  });

  test('is refused if it has a count that the linear engine lacks', async () => {
    await expect(run('REGEX(?text, "a{2000}(a+)+b")', { text })).rejects.toMatchObject({ code: 'LIMIT' });
    expect(await run('REGEX(?text, "^a{2000,}!")', { text })).toBe('true');
  });

  test('a back-reference to a short group works on a long text', async () => {
    expect(await run(String.raw`REGEX(?text, "(.)\\1!")`, { text })).toBe('true');
  });

  test('a pattern that is very long or very deep gets an answer or is refused', async () => {
    const words = Array.from({ length: 20_000 }, (_, index) => `w${index}x`).join('|');
    expect(await run('REGEX(?text, ?pattern)', { text: 'w19999x', pattern: words })).toBe('true');
    expect(await run('REGEX(?text, CONCAT("^", ?text))', { text })).toBe('true');
    await expect(run('REGEX("a", ?pattern)', { pattern: '('.repeat(100_000) })).rejects.toMatchObject({
      code: 'LIMIT',
    });
  });
});

test('both engines find the same matches', async () => {
  await loadLinearEngine();
  const random = new Random(4);
  const atom = (depth: number): string =>
    depth > 0 && random.chance(0.3)
      ? `(${choice(depth - 1)})`
      : random.pick(['a', 'b', 'B', '.', '😀', '[^a]', '\\w', '\\s', '[a-z-[b]]', '[a-[a]]']);
  const piece = (depth: number) => atom(depth) + random.pick(['', '', '', '+', '+?', '{2}', '{1,2}']);
  const branch = (depth: number) =>
    random.pick(['', '', '', '^', 'a*', 'b??']) +
    random.list(1, 3, () => piece(depth)).join('') +
    random.pick(['', '', '$']);
  const choice = (depth: number): string => random.list(1, 2, () => branch(depth)).join('|');
  const matches = (matcher: Matcher | undefined, text: string) => {
    const found: unknown[] = [matcher?.test(text)];
    matcher?.forEachMatch(text, (start, groups) => found.push(start, groups[0]));
    return found;
  };
  for (let round = 0; round < 300; round++) {
    const [pattern, flags] = [choice(1), random.pick(['', 'i', 's', 'm'])];
    const syntax = parseRegex(pattern, flags);
    const linear = syntax && linearMatcher(syntax);
    expect(linear, pattern).toBeDefined();
    for (let count = 0; count < 5; count++) {
      const text = random.list(0, 7, () => random.pick(['a', 'a', 'b', 'B', '😀', '\n', ' '])).join('');
      expect(matches(linear, text), JSON.stringify([pattern, flags, text])).toEqual(
        matches(compileRegex(pattern, flags), text),
      );
    }
  }
});
