/**
 * Each contender has `load(blob, type)`, `close()`, and `query(text, read)`, which hands every value of the answer
 * to `read` and resolves to the number of rows.
 */
import { wrap } from 'comlink';
import { openStore } from '/lib/index.js';

export function readResult(result, read) {
  if (typeof result === 'boolean') return Number(result);
  if ('variables' in result) {
    for (const row of result) for (const name in row) read(row[name].value);
  } else {
    for (const { subject, predicate, object } of result)
      [subject, predicate, object].forEach((it) => read(it.value));
  }
  return result.length;
}

export async function tercet() {
  const store = await openStore({ name: 'bench' });
  return {
    store,
    load: (source, format) => store.load(source, { format }),
    query: async (text, read) => readResult(await store.query(text), read),
    close: () => store.close(),
  };
}

const TRIPLE = /^<?([^\s>]+)>? <([^>]+)> (?:"(.*)"\S*|<?([^\s>]+)>?) \.$/gm;

export function oxigraph() {
  const worker = new Worker(new URL('./oxigraph-worker.js', import.meta.url), { type: 'module' });
  const peer = wrap(worker);
  return {
    load: (blob, type) => peer.load(blob, type),
    async query(text, read) {
      if (/^\s*(?:CONSTRUCT|DESCRIBE)\b/im.test(text)) {
        const triples = [...(await peer.query(text, 'application/n-triples')).matchAll(TRIPLE)];
        for (const [, subject, predicate, value, object] of triples) {
          [subject, predicate, value ?? object].forEach((it) => read(it));
        }
        return triples.length;
      }
      const { results, boolean } = JSON.parse(await peer.query(text, 'json'));
      for (const row of results?.bindings ?? []) for (const name in row) read(row[name].value);
      return results?.bindings.length ?? Number(boolean);
    },
    close: () => worker.terminate(),
  };
}

export function comunica() {
  const worker = new Worker(new URL('./comunica-worker.js', import.meta.url), { type: 'module' });
  const peer = wrap(worker);
  return {
    load: (blob, type) => peer.load(blob, type),
    async query(text, read) {
      const { rows, values } = await peer.query(text);
      for (const value of values) read(value);
      return rows;
    },
    close: () => worker.terminate(),
  };
}
