/** Small files as people save them. What each should give is model-labelled. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

const bytesOf = (name: string) => readFileSync(join(import.meta.dirname, 'samples', name));

export const SAMPLES = Object.entries(JSON.parse(String(bytesOf('expected.json')))).map(
  ([name, expected]) => ({
    name,
    bytes: [...bytesOf(name)],
    expected: expected.triples?.toSorted() ?? expected,
  }),
);

/** Loads a sample with no options. It runs in a page too, so it uses nothing from outside itself. */
export async function outcomeOf({ name, bytes }, library = globalThis.tercet) {
  const store = await library.openStore();
  const text = (term) =>
    library.termText(term).replace(/<http:\/\/www.w3.org\/2001\/XMLSchema#(\w+)>/, 'xsd:$1');
  try {
    await store.load(new File([new Uint8Array(bytes)], name));
    return Array.from(await store.match(), (it) =>
      [it.subject, it.predicate, it.object].map(text).join(' '),
    ).sort();
  } catch ({ code, line }) {
    return { error: code, line };
  } finally {
    await store.close();
  }
}
