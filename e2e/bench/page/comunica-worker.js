import { QueryEngine } from '@comunica/query-sparql-rdfjs';
import { expose } from 'comlink';
import { Parser, Store } from 'n3';

const store = new Store();
const engine = new QueryEngine();

expose({
  async load(blob, format) {
    const text = await blob.text();
    await new Promise((resolve, reject) =>
      new Parser({ format }).parse(text, (error, quad) => {
        if (error) reject(error);
        else if (quad) store.addQuad(quad);
        else resolve();
      }),
    );
  },
  /** Only the values cross to the page, which is the least that can. */
  async query(text) {
    const query = await engine.query(text, { sources: [store] });
    const result = await query.execute();
    if (query.resultType === 'boolean') return { rows: Number(result), values: [] };
    const items = await result.toArray();
    const termsOf = (it) =>
      query.resultType === 'quads' ? [it.subject, it.predicate, it.object] : [...it.values()];
    return { rows: items.length, values: items.flatMap(termsOf).map(({ value }) => value) };
  },
});
