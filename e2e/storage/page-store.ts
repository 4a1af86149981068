/** What the storage tests do to a page: open its store, reach into its worker, and read IndexedDB directly. */
import type { Page, Worker } from '@playwright/test';
import type { Store } from '../../src/client/api.ts';

declare global {
  /** The store that `openFarm` opened, inside `page.evaluate`. */
  const store: Store;
  /** The versions of its `commit` events so far. */
  const commits: number[];
  /** Resolves with its `close` event. */
  const ending: Promise<Failure>;
  /** How a call failed, or `'no failure'`. */
  function failureOf(call: Promise<unknown>): Promise<Failure>;
}

interface Failure {
  code: string;
  message: string;
}

export async function teach(page: Page): Promise<void> {
  await page.evaluate(() => {
    globalThis.failureOf = (call) =>
      call.then(
        () => 'no failure',
        (error) => (error instanceof tercet.TercetError ? error.toJSON() : String(error)),
      );
  });
}

/** Opens the store "farm" as the page's `store`, and gives its worker. */
export async function openFarm(page: Page): Promise<Worker> {
  await teach(page);
  const [worker] = await Promise.all([
    page.waitForEvent('worker'),
    page.evaluate(async () => {
      const store = await tercet.openStore({ name: 'farm' });
      const commits = [];
      const ending = new Promise((resolve) => store.on('close', (reason) => resolve(reason.toJSON())));
      store.on('commit', ({ version }) => commits.push(version));
      Object.assign(globalThis, { store, commits, ending });
    }),
  ]);
  return worker;
}

export async function reopenFarm(page: Page): Promise<Worker> {
  await page.reload();
  return openFarm(page);
}

export function addPig(page: Page, name: string) {
  return page.evaluate((name) => store.add([[name, 'species', 'pig']]), name);
}

export function pigsIn(page: Page): Promise<string[]> {
  return page.evaluate(async () => (await store.subjects('species', 'pig')).map(tercet.nameOf).sort());
}

/** Each object store of "farm", with its values by key. A buffer or blob is a text of one character a byte. */
export function onDisk(page: Page): Promise<Record<string, Record<string, string>>> {
  return page.evaluate(async () => {
    const result = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await result(indexedDB.open('tercet:farm'));
    const names = [...database.objectStoreNames];
    const transaction = database.transaction(names);
    const tables = names.map(async (name) => {
      const table = transaction.objectStore(name);
      const [keys, values] = await Promise.all([result(table.getAllKeys()), result(table.getAll())]);
      const text = async (value) =>
        typeof value === 'object'
          ? new TextDecoder('latin1').decode(await new Blob([value]).arrayBuffer())
          : value;
      const texts = await Promise.all(values.map(text));
      return [name, Object.fromEntries(keys.map((key, i) => [key, texts[i]]))];
    });
    database.close();
    return Object.fromEntries(await Promise.all(tables));
  });
}
