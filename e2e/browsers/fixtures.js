/* global tercet, store, resultOf, openFarm, inWorker -- page.js defines these in the tab. */
import { readFileSync } from 'node:fs';
import { expect, test as base } from 'vitest';
import { LIBRARY_PATH, htmlPage, serveBuild } from '../harness/server.js';
import { launch, temporaryProfile } from './drivers/index.js';

/** The real worker, and a listener through which a test can run code inside it. */
const WORKER = `import '${LIBRARY_PATH}worker.js';
  addEventListener('message', ({ data, ports }) => {
    if (!data.source) return;
    ports[0].postMessage(null);
    (0, eval)('(' + data.source + ')')();
  });`;

export function serveTestSite() {
  return serveBuild({
    '/page.html': { body: htmlPage('<script type="module" src="/page.js"></script>') },
    '/page.js': { body: readFileSync(new URL('page.js', import.meta.url)) },
    '/worker.js': { body: WORKER },
  });
}

export const test = base.extend({
  browser: [
    async ({}, use) => {
      const profile = temporaryProfile();
      const browser = await launch(profile.path);
      await use(browser);
      await browser.close().finally(profile.remove);
    },
    { scope: 'worker' },
  ],

  /** Each test has a server of its own, and so an origin with empty storage. */
  site: async ({}, use) => {
    const site = await serveTestSite();
    await use(site);
    await site.close();
  },

  openTab: async ({ browser, site }, use) => {
    const tabs = [];
    await use(async (path = '/page.html') => tabs[tabs.push(await browser.openTab(site.origin + path)) - 1]);
    for (const tab of tabs) await tab.close().catch(() => {});
  },

  /** Two tabs, each with "farm" open as its `store`. */
  a: async ({ openTab }, use) => use(await withFarm(await openTab())),
  b: async ({ openTab }, use) => use(await withFarm(await openTab())),
});

export async function withFarm(tab, options) {
  await tab.evaluate((options) => openFarm(options), options);
  return tab;
}

export async function reopenFarm(tab, options) {
  await tab.reload();
  return withFarm(tab, options);
}

export const runInWorker = (tab, work) => tab.evaluate((source) => inWorker(source), String(work));

export const eventually = (read) => expect.poll(read, { timeout: 60_000 });

export const textsIn = (tab, selector) =>
  tab.evaluate(
    (selector) => Array.from(document.querySelectorAll(selector), (it) => it.textContent),
    selector,
  );

export const failing = (code, message) => ({
  name: 'TercetError',
  code,
  message: expect.stringMatching(message),
});

export const addPig = (tab, name) => tab.evaluate((name) => store.add([[name, 'species', 'pig']]), name);

export const pigsIn = (tab) =>
  tab.evaluate(async () => (await store.subjects('species', 'pig')).map(tercet.nameOf).sort());

/** The object stores of "farm", with their values by key. A buffer or blob is a text of one character a byte. */
export function onDisk(tab) {
  return tab.evaluate(async () => {
    const database = await resultOf(indexedDB.open('tercet:farm'));
    const names = [...database.objectStoreNames];
    const transaction = database.transaction(names);
    const text = async (value) =>
      typeof value === 'object'
        ? new TextDecoder('latin1').decode(await new Blob([value]).arrayBuffer())
        : value;
    const read = async (name) => {
      const objectStore = transaction.objectStore(name);
      const [keys, values] = await Promise.all(
        [objectStore.getAllKeys(), objectStore.getAll()].map(resultOf),
      );
      const texts = await Promise.all(values.map(text));
      return [name, Object.fromEntries(keys.map((key, index) => [key, texts[index]]))];
    };
    database.close();
    return Object.fromEntries(await Promise.all(names.map(read)));
  });
}

/** Runs in a worker, and calls `listener` with the next request that writes a value to IndexedDB. */
export function atNextWrite(listener) {
  const { add, put } = IDBObjectStore.prototype;
  for (const [name, method] of Object.entries({ add, put })) {
    IDBObjectStore.prototype[name] = function (...args) {
      Object.assign(IDBObjectStore.prototype, { add, put });
      const request = method.apply(this, args);
      listener(request);
      return request;
    };
  }
}

/**
 * A frozen tab runs no tasks. This stops a tab's worker in the same way, with a request that blocks until the
 * returned function answers it. `start` runs in the worker, and calls `block` at the moment at which it is to stop.
 * `provoke` brings that moment about, if it does not come by itself.
 */
export async function freeze(site, tab, start = (block) => setTimeout(block), provoke) {
  const blocked = new Promise((resolve) => (site.routes['/block'] = { handle: resolve }));
  const block = () => {
    const request = new XMLHttpRequest();
    request.open('GET', '/block', false);
    request.send();
  };
  await runInWorker(tab, `() => (${start})(${block})`);
  await provoke?.();
  const response = await blocked;
  return () => response.end();
}
