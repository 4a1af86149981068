import { expose } from 'comlink';
import init, { Store } from 'oxigraph/web.js';

let store;

expose({
  async load(blob, format) {
    await init();
    store = new Store();
    store.load(new Uint8Array(await blob.arrayBuffer()), { format, no_transaction: true, lenient: true });
  },
  query: (text, format) => store.query(text, { results_format: format }),
});
