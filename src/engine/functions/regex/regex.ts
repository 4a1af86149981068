import { TercetError } from '../../../rdf/error.ts';
import { worstCase } from './cost.ts';
import { JAVASCRIPT, sourceOf } from './dialects.ts';
import { linearMatcher } from './linear-engine.ts';
import type { MatchVisitor, Matcher } from './matcher.ts';
import { parseRegex } from './syntax.ts';
import type { Syntax } from './syntax.ts';

/** The runtime's own engine gets a text if its worst case is within this many steps, and so many for each character. */
const CHEAP_STEPS = 1e6;
const CHEAP_STEPS_EACH = 256;
/** What it may take where the linear engine cannot stand in. */
const MAX_STEPS = 1e8;
const LONGEST_TEXT = 2 ** 30;
/** The runtime refuses patterns that are much longer. */
const LONGEST_NATIVE_PATTERN = 10_000;
const CACHED = 256;

const cache = new Map<string, Regex | undefined>();

/** `undefined` if the pattern or the flags are malformed. */
export function compileRegex(pattern: string, flags: string): Regex | undefined {
  const key = `${flags.length} ${flags}${pattern}`;
  if (!cache.has(key)) {
    if (cache.size === CACHED) cache.clear();
    const syntax = parseRegex(pattern, flags);
    cache.set(key, syntax && new Regex(pattern, flags, syntax));
  }
  return cache.get(key);
}

/** An XPath regular expression. It picks for each text an engine that is sure to finish soon. */
export class Regex implements Matcher {
  readonly groups: number;
  /** Whether it has the `q` flag. */
  readonly literal: boolean;
  readonly #pattern: string;
  readonly #syntax: Syntax;
  readonly #native: Matcher;
  /** The length up to which backtracking is cheap. */
  readonly #cheapLength: number;
  #linear: { matcher: Matcher | undefined } | undefined;

  constructor(pattern: string, flags: string, syntax: Syntax) {
    this.groups = syntax.groups;
    this.literal = flags.includes('q');
    this.#pattern = pattern;
    this.#syntax = syntax;
    this.#native = nativeMatcher(syntax, flags);
    this.#cheapLength = pattern.length > LONGEST_NATIVE_PATTERN ? -1 : cheapLengthOf(syntax);
  }

  /** Whether some text would need the linear engine. */
  get mayBacktrack(): boolean {
    return this.#cheapLength < LONGEST_TEXT;
  }

  test(text: string): boolean {
    return this.#matcherFor(text).test(text);
  }

  forEachMatch(text: string, visit: MatchVisitor): void {
    this.#matcherFor(text).forEachMatch(text, visit);
  }

  #matcherFor({ length }: string): Matcher {
    if (length <= this.#cheapLength) return this.#native;
    const { matcher } = (this.#linear ??= { matcher: linearMatcher(this.#syntax) });
    if (matcher) return matcher;
    const fits = this.#pattern.length <= LONGEST_NATIVE_PATTERN;
    if (fits && worstCase(this.#syntax.root, length) <= MAX_STEPS) return this.#native;
    throw new TercetError(
      'LIMIT',
      `The regular expression ${JSON.stringify(this.#pattern.slice(0, 60))} could take too long on a text of ` +
        `${length} characters. Write it without back-references and without counts above 1000.`,
    );
  }
}

function cheapLengthOf({ root }: Syntax): number {
  let cheap = -1;
  for (let length = 0; cheap < LONGEST_TEXT; length = length * 2 || 8) {
    if (!(worstCase(root, length) <= CHEAP_STEPS + CHEAP_STEPS_EACH * length)) break;
    cheap = length;
  }
  return cheap;
}

function nativeMatcher(syntax: Syntax, flags: string): Matcher {
  let compiled: RegExp | undefined;
  // The sets are already in both cases, but a back-reference needs the flag.
  const letters = syntax.hasReferences && flags.includes('i') ? 'giu' : 'gu';
  const fromStart = () => {
    compiled ??= new RegExp(sourceOf(syntax.root, JAVASCRIPT), letters);
    compiled.lastIndex = 0;
    return compiled;
  };
  return {
    test: (text) => fromStart().test(text),
    forEachMatch(text, visit) {
      const regex = fromStart();
      for (let match = regex.exec(text); match; match = regex.exec(text)) visit(match.index, match);
    },
  };
}
