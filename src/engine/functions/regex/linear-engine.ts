/** RE2, which never backtracks. It is large and seldom needed, so it is loaded on demand. */
import type { RE2JS } from 're2js';
import { TercetError, messageOf } from '../../../rdf/error.ts';
import { RE2, sourceOf } from './dialects.ts';
import type { Matcher } from './matcher.ts';
import type { Syntax } from './syntax.ts';

let engine: typeof RE2JS | undefined;

/** Gives nothing once it is loaded. */
export function loadLinearEngine(): Promise<void> | undefined {
  if (engine) return undefined;
  return import('re2js').then(
    (module) => void (engine = module.RE2JS),
    (cause: unknown) => {
      throw new TercetError(
        'NETWORK',
        `The code for regular expressions could not be loaded: ${messageOf(cause)}`,
        { cause },
      );
    },
  );
}

/** There is none for a pattern with back-references, or with counts that multiply to more than 1,000. */
export function linearMatcher({ root, groups, hasReferences, multiline }: Syntax): Matcher | undefined {
  if (!engine) throw new TercetError('INTERNAL', 'A regular expression was evaluated without `preload`.');
  if (hasReferences) return undefined;
  let compiled: RE2JS;
  try {
    compiled = engine.compile(sourceOf(root, RE2));
  } catch {
    return undefined;
  }
  // RE2 sees an empty line after a final newline, where XPath sees none. Something that no set matches fills it.
  const padded = (text: string) => (multiline && text.endsWith('\n') ? `${text}\ud800` : text);
  return {
    test: (text) => compiled.test(padded(text)),
    forEachMatch(text, visit) {
      const matcher = compiled.matcher(padded(text));
      while (matcher.find())
        visit(
          matcher.start(),
          Array.from({ length: groups + 1 }, (_, group) => matcher.group(group)),
        );
    },
  };
}
