/* global tercet, store, commits, ending, failureOf, resultOf, withObjectStore -- page.js defines these in the tab. */
import { describe, expect } from 'vitest';
import { LIBRARY_PATH } from '../harness/server.js';
import { ENGINE, launch, temporaryProfile } from './drivers/index.js';
import { addPig, failing, onDisk, pigsIn, reopenFarm, runInWorker, test, withFarm } from './fixtures.js';

const openingFails = (tab, options = {}) =>
  tab.evaluate((options) => failureOf(tercet.openStore({ name: 'farm', ...options })), options);

/** Tries to add a text of so many characters. One over 256 KiB is stored in chunks. */
const addEssay = (tab, length) =>
  tab.evaluate(
    (length) => failureOf(store.add([['Porky', 'essay', tercet.literal('x'.repeat(length))]])),
    length,
  );

test('quads of every kind, prefixes and the version are there on reopening', async ({ a }) => {
  const state = async () => [
    store.version,
    await store.prefixes(),
    await (await store.match()).serialize('nquads'),
  ];
  await a.evaluate(async () => {
    await store.load(`PREFIX ex: <http://example.org/é#>
      ex:barn { _:sty ex:motto "Öink 🐷"@de, "نعم"@ar--rtl, 007; ex:says <<( ex:a ex:b "" )>> }`);
    await store.add(Array.from({ length: 30_000 }, (_, n) => [`pig${n}`, 'weight', n]));
    await store.deleteMatching(null, 'weight', 7);
  });
  const before = await a.evaluate(state);
  expect(before[2].split('\n')).toHaveLength(30_004);
  expect(await (await reopenFarm(a)).evaluate(state)).toEqual(before);
});

test('writes that wait together share transactions, and none resolves before its transaction completes', async ({
  a,
}) => {
  await runInWorker(a, () => {
    const { transaction } = IDBDatabase.prototype;
    const { postMessage } = globalThis;
    let unfinished = 0;
    IDBDatabase.prototype.transaction = function (names, mode, options) {
      const made = transaction.call(this, names, mode, options);
      if (mode !== 'readwrite' || options?.durability !== 'strict') return made;
      unfinished++;
      made.addEventListener('complete', () => unfinished--);
      return made;
    };
    // A commit event goes out before its write's response, so it is the earlier of the two.
    globalThis.postMessage = (message, ...rest) => {
      if (message.event?.type === 'commit' && unfinished > 0) message.event.added = 'too early';
      postMessage.call(globalThis, message, ...rest);
    };
  });
  const outcomes = await a.evaluate(() => {
    const write = (n) => store.add([[`pig${n}`, 'species', 'pig']], n === 500 ? { ifVersion: 0 } : {});
    return Promise.all(
      Array.from({ length: 1000 }, (_, n) =>
        write(n).then(
          ({ version }) => version,
          ({ code }) => code,
        ),
      ),
    );
  });
  expect(outcomes).toEqual(Array.from({ length: 999 }, (_, n) => n + 1).toSpliced(500, 0, 'CONFLICT'));
  expect((await a.evaluate(() => commits)).map(({ added }) => added)).toEqual(Array(999).fill(1));
  expect(Object.keys((await onDisk(a)).log).length).toBeLessThan(999);
  expect(await pigsIn(await reopenFarm(a))).toHaveLength(999);
});

test('compaction takes deleted text off the disk', async ({ a }) => {
  await a.evaluate(async () => {
    for (const times of [1, 100_000])
      await store.add([['a', 'says', tercet.literal('secret'.repeat(times))]]);
    await store.deleteMatching('a');
  });
  expect(JSON.stringify(await onDisk(a))).toContain('secret');
  await a.evaluate(() => store.compact());
  expect(JSON.stringify(await onDisk(a))).not.toContain('secret');
});

describe('faults', () => {
  test.for([10, 400_000])(
    'an aborted transaction rejects a commit of %i bytes and changes nothing',
    async (length, { a }) => {
      await addPig(a, 'Porky');
      const { log, chunks } = await onDisk(a);
      await runInWorker(a, () => {
        const { add } = IDBObjectStore.prototype;
        IDBObjectStore.prototype.add = function (...args) {
          const request = add.apply(this, args);
          // The last request of a large commit is the one that claims a revision number.
          if (this.name === 'log' && this.transaction.objectStoreNames.contains('revisions')) return request;
          IDBObjectStore.prototype.add = add;
          this.transaction.commit = () => {};
          this.transaction.abort();
          return request;
        };
      });
      expect(await addEssay(a, length)).toEqual(failing('STORAGE', /Nothing was written/));
      expect(await a.evaluate(() => store.count())).toBe(1);
      const after = await onDisk(a);
      expect([after.log, after.chunks]).toEqual([log, chunks]);
      expect(await addPig(a, 'Babe')).toMatchObject({ version: 2 });
      expect(await pigsIn(await reopenFarm(a))).toEqual(['Babe', 'Porky']);
    },
  );

  test('a dropped connection is opened again', async ({ a }) => {
    await runInWorker(a, () => {
      const { transaction } = IDBDatabase.prototype;
      IDBDatabase.prototype.transaction = function (...args) {
        IDBDatabase.prototype.transaction = transaction;
        this.close();
        return this.transaction(...args);
      };
    });
    await addPig(a, 'Porky');
    expect(await pigsIn(await reopenFarm(a))).toEqual(['Porky']);
  });

  test('a damaged store is left alone, opens with `recover`, and is mended by the next write', async ({
    a,
  }) => {
    await addPig(a, 'Porky');
    await addEssay(a, 400_000);
    await addPig(a, 'Babe');
    await a.evaluate(async () => {
      await store.close();
      await withObjectStore('chunks', async (chunks) => {
        const { key, value } = await resultOf(chunks().openCursor());
        const bytes = new Uint8Array(await new Blob([value]).arrayBuffer());
        bytes[100] ^= 1;
        await resultOf(chunks().put(value instanceof Blob ? new Blob([bytes]) : bytes.buffer, key));
      });
    });
    const before = await onDisk(a);
    expect(await openingFails(a)).toEqual({
      ...failing('STORAGE', /"farm" is damaged.*checksum/),
      recoverable: true,
    });

    await withFarm(a, { recover: true });
    expect(await pigsIn(a)).toEqual(['Porky']);
    expect(await a.evaluate(() => store.warnings[0].message)).toMatch(
      /opened at version 1.*versions 2 to 3 are missing/,
    );
    expect(await onDisk(a)).toEqual(before);

    expect(await addPig(a, 'Wilbur')).toEqual({ version: 4, added: 1, removed: 0 });
    expect(await pigsIn(await reopenFarm(a))).toEqual(['Porky', 'Wilbur']);
  });

  test('a newer format closes the store, and is never overwritten', async ({ a }) => {
    await addPig(a, 'Porky');
    const before = await onDisk(a);
    await a.evaluate(async () => (await resultOf(indexedDB.open('tercet:farm', 2))).close());
    expect(await a.evaluate(() => ending)).toEqual(failing('STORAGE', /newer format/));
    expect(await openingFails(a, { recover: true })).toEqual(failing('STORAGE', /newer format/));
    expect(await onDisk(a)).toEqual(before);
  });

  test('without IndexedDB a named store fails clearly, and a temporary one works', async ({
    site,
    openTab,
  }) => {
    site.routes['/no-indexeddb.js'] = {
      body: "Object.defineProperty(self, 'indexedDB', { value: undefined });",
    };
    site.routes['/bare-worker.js'] = {
      body: `import '/no-indexeddb.js'; import '${LIBRARY_PATH}worker.js';`,
    };
    const workerUrl = '/bare-worker.js';
    const tab = await openTab();
    expect(await openingFails(tab, { workerUrl })).toEqual(failing('STORAGE', /IndexedDB is not available/));
    const write = async (workerUrl) =>
      (await tercet.openStore({ workerUrl })).add([['Porky', 'species', 'pig']]);
    expect(await tab.evaluate(write, workerUrl)).toMatchObject({ added: 1 });
  });
});

// Chromium's quota is tested in e2e/storage/. WebKit offers no way to set one.
test.runIf(ENGINE === 'firefox')(
  'a full quota rejects small and large commits, and keeps all that resolved',
  async ({ site, onTestFinished }) => {
    const profile = temporaryProfile();
    const browser = await launch(profile.path, { 'dom.quotaManager.temporaryStorage.fixedLimit': 6000 });
    onTestFinished(() => browser.close().finally(profile.remove));
    const tab = await withFarm(await browser.openTab(`${site.origin}/page.html`));
    const { kept, failures } = await tab.evaluate(async () => {
      const noise = () => btoa(String.fromCharCode(...crypto.getRandomValues(new Uint8Array(30_000))));
      const failures = [];
      let kept = 0;
      for (const length of [40, 1]) {
        const add = () =>
          failureOf(store.add(Array.from({ length }, () => ['a', 'says', tercet.literal(noise())])));
        let outcome;
        while (kept < 1000 && (outcome = await add()) === 'no failure') kept += length;
        failures.push(outcome);
      }
      await failureOf(store.compact());
      return { kept, failures };
    });
    expect(failures).toEqual(Array(2).fill(failing('STORAGE', /Nothing was written/)));
    expect(kept).toBeGreaterThan(0);
    expect(await (await reopenFarm(tab)).evaluate(() => store.count())).toBe(kept);
  },
);
