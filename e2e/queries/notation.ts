/**
 * A table of cases over some data, written in TriG with `:`, `xsd:` and `rdf:` declared:
 *
 *     given(':a :p 1 . :b :p 2 .', `
 *       # What the next cases show
 *       { ?s :p ?o }               → :a 1 ; :b 2
 *       ASK { :a :p 2 }            → false
 *       DELETE WHERE { :a :p ?o }  → :b :p 2
 *     `);
 *
 * A bare group is `SELECT *`. Rows and quads are set apart by ` ; `, and their order counts only under a final
 * ORDER BY. An update is followed by all that the store then holds, a failure by its code, and no rows by
 * `nothing`. Every blank node is `[]`. Each case runs on a new store, with the optimizer on and off.
 */
import { describe, expect, onTestFinished, test } from 'vitest';
import { TercetError, openStore, termText } from '../../src/client/index.ts';
import type { Store, StoreOptions } from '../../src/client/index.ts';
import { RDF, XSD } from '../../src/rdf/vocabulary.ts';

export const EX = 'http://example.org/';
const PREFIXES = { '': EX, xsd: XSD, rdf: RDF };
const PROLOGUE = Object.entries(PREFIXES)
  .map(([prefix, iri]) => `PREFIX ${prefix}: <${iri}>\n`)
  .join('');

/** A store that knows the three prefixes and is closed after the test. Each text of a list is a load of its own. */
export async function storeWith(data: string | string[] = '', options?: StoreOptions): Promise<Store> {
  const store = await openStore(options);
  onTestFinished(() => store.close());
  await store.setPrefix('', EX);
  for (const text of [data].flat()) await store.load(PROLOGUE + text, { format: 'trig' });
  return store;
}

/** A generated text: one part for each number below `count`. */
export function times(count: number, part: (index: number) => unknown, separator = ' '): string {
  return Array.from({ length: count }, (_, index) => part(index)).join(separator);
}

/** Rows or quads as lines of the notation. */
export function linesOf(result): string[] {
  const cellsOf = (item) =>
    result.variables?.map((name) => item[name]) ?? [item.subject, item.predicate, item.object, item.graph];
  const textOf = (term) => (term ? termText(term, PREFIXES).replace(/_:\S+/g, '[]') : 'UNDEF');
  return Array.from(result, (item) => cellsOf(item).map(textOf).join(' ').trim() || '()');
}

export function given(data: string | string[], table: string, options?: StoreOptions): void {
  for (const section of table.split(/^ *# /m).slice(1)) {
    const [title, ...lines] = section.trim().split(/\s*\n\s*/);
    describe(title, () => {
      for (const line of lines) {
        const [request, expected] = line.split(/ +→ /);
        test(request, () =>
          check(data, request.replace(/^\{/, 'SELECT * {'), expected.split(' ; '), options),
        );
      }
    });
  }
}

async function check(data, request: string, expected: string[], options?: StoreOptions): Promise<void> {
  const arranged = (lines: string[]) => (/ORDER BY[^}]*$/.test(request) ? lines : lines.toSorted());
  for (const optimize of [true, false]) {
    const lines = await outcomeOf(await storeWith(data, options), request, optimize);
    expect(arranged(lines.length > 0 ? lines : ['nothing']), `optimize: ${optimize}`).toEqual(
      arranged(expected),
    );
  }
}

async function outcomeOf(store: Store, request: string, optimize: boolean): Promise<string[]> {
  const before = linesOf(await store.match());
  try {
    const prepared = await store.prepare(request);
    if (prepared.form === 'update') await prepared.update({ optimize });
    const result = await (prepared.form === 'update' ? store.match() : prepared.query({ optimize }));
    return typeof result === 'boolean' ? [String(result)] : linesOf(result);
  } catch (error) {
    if (!(error instanceof TercetError) || error.code === 'INTERNAL') throw error;
    expect(linesOf(await store.match()), 'a failed request changes nothing').toEqual(before);
    return [error.code];
  }
}
