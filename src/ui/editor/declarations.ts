/** A query's PREFIX lines. The store needs none for what it knows, but a query that has them runs anywhere. */
import { EditorState } from '@codemirror/state';
import type { Extension } from '@codemirror/state';
import type { Prefixes } from '../../client/index.ts';

/** Strings, IRIs and comments, in which nothing is a name. */
export const OPAQUE = /"""[^]*?(?:"""|$)|"(?:[^"\\\n]|\\.)*"?|'(?:[^'\\\n]|\\.)*'?|<[^<>\s]*>|#.*/g;

export function declaredIn(text: string): Prefixes {
  const found = text.matchAll(
    /^[^#\n]*?\bPREFIX\s+([^\s:]*):\s*(?:<([^<>]*)>)?|\bPREFIX\s+([^\s:]*):\s*<([^<>]*)>/gim,
  );
  return Object.fromEntries(
    Array.from(found, ([, first, iri, later, other]) => [first ?? later, iri ?? other ?? '']),
  );
}

/** Adds a declaration as a known prefix is typed or completed. */
export function declaringPrefixes(known: () => Prefixes): Extension {
  return EditorState.transactionFilter.of((change) => {
    if (!change.docChanged || !(change.isUserEvent('input.type') || change.isUserEvent('input.complete')))
      return change;
    const text = change.newDoc.toString();
    const before = text.slice(0, change.newSelection.main.head).replace(OPAQUE, '"');
    const prefix = /(?<![\w?$.-])([a-z][\w.-]*):[\w-]*$/i.exec(before)?.[1];
    if (!prefix || !Object.hasOwn(known(), prefix) || Object.hasOwn(declaredIn(text), prefix)) return change;
    return [
      change,
      { changes: { from: 0, insert: `PREFIX ${prefix}: <${known()[prefix]}>\n` }, sequential: true },
    ];
  });
}
