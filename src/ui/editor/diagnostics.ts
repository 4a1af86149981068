import { linter } from '@codemirror/lint';
import type { Extension } from '@codemirror/state';
import { TercetError } from '../../client/index.ts';
import type { Store } from '../../client/index.ts';

/** Underlines what the store's own parser would refuse. */
export function syntaxChecking(store: Store): Extension {
  return linter(
    async ({ state: { doc } }) => {
      try {
        (await store.prepare(doc.toString())).close();
        return [];
      } catch (thrown) {
        const { line, column = 1, message } = TercetError.from(thrown);
        if (line === undefined || line > doc.lines) return [];
        const { from: start, text } = doc.line(line);
        const from = Math.min(start + column - 1, doc.length);
        const length = /^(?:[?$]?[\w:]+|\S)?/.exec(text.slice(column - 1))![0].length;
        return [
          {
            from,
            to: from + length,
            severity: 'error',
            message: message.replace(/^Line \d+, column \d+: /, ''),
          },
        ];
      }
    },
    { delay: 400 },
  );
}
