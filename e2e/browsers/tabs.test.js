/* global tercet, store, commits, ending, failureOf, resultOf, withObjectStore -- page.js defines these in the tab. */
import { describe, expect } from 'vitest';
import { ENGINE } from './drivers/index.js';
import {
  addPig,
  atNextWrite,
  eventually,
  failing,
  freeze,
  onDisk,
  pigsIn,
  reopenFarm,
  runInWorker,
  test,
} from './fixtures.js';

const countIn = (tab) => tab.evaluate(() => store.count());
const inBoth = (a, b, work) => Promise.all([a.evaluate(work, 'a'), b.evaluate(work, 'b')]);
const counterIn = (tab) =>
  tab.evaluate(async () => (await store.objects('counter', 'is')).map(tercet.nameOf));

/** Stops a tab from telling others of its commits, so that they are sure to write on an old version. */
const silence = (tab) => runInWorker(tab, () => (BroadcastChannel.prototype.postMessage = () => {}));

/** Keeps the pigs of the latest result in `watched`. */
const watchPigs = (tab) =>
  tab.evaluate(
    () =>
      new Promise((resolve) =>
        store.live('SELECT ?who { ?who :species :pig }', ({ rows }) => {
          resolve((globalThis.watched = Array.from(rows, ({ who }) => tercet.nameOf(who)).sort()));
        }),
      ),
  );
const watchedIn = (tab) => eventually(() => tab.evaluate(() => globalThis.watched));

/** Has a tab write one fact after another. The function that is returned stops it, and gives their number. */
async function keepWriting(tab) {
  await tab.evaluate(() => {
    const write = async (n = 0) => {
      while (!globalThis.enough) await store.add([['b', 'wrote', n++]]);
      return n;
    };
    globalThis.writing = write();
  });
  await eventually(() => tab.evaluate(() => store.version)).toBeGreaterThan(3);
  return () => tab.evaluate(() => ((globalThis.enough = true), globalThis.writing));
}

/** Each runs in a worker, and has `stop` called at one moment of the next transaction that writes a value. */
const MOMENTS = Object.fromEntries(
  Object.entries({
    'the write has been asked for': (_request, stop) => queueMicrotask(stop),
    'its request has been answered': (request, stop) => request.addEventListener('success', stop),
    'its commit has been sent': (request, stop) =>
      request.addEventListener('success', () => {
        try {
          request.transaction.commit();
        } catch {
          // It was sent with the request.
        }
        stop();
      }),
  }).map(([name, arrange]) => [name, `(stop) => (${atNextWrite})((request) => (${arrange})(request, stop))`]),
);

describe('two writers', () => {
  test('every add that resolved is there on reopening', async ({ a, b }) => {
    await Promise.all([silence(a), silence(b)]);
    const versions = await inBoth(a, b, async (tab) => {
      const versions = [];
      for (let n = 0; n < 50; n++) versions.push((await store.add([[tab + n, 'species', 'pig']])).version);
      return versions;
    });
    expect(new Set(versions.flat()).size).toBe(100);
    expect(await pigsIn(await reopenFarm(a))).toHaveLength(100);
  });

  test('so is every add of two bursts that are not awaited one by one', async ({ a, b }) => {
    const versions = await inBoth(a, b, async (tab) => {
      const versions = [];
      for (let burst = 0; burst < 3; burst++) {
        const adds = Array.from({ length: 300 }, (_, n) =>
          store.add([[`${tab}${burst}-${n}`, 'species', 'pig']]),
        );
        versions.push(...(await Promise.all(adds)).map(({ version }) => version));
      }
      return versions;
    });
    expect(versions.flat().sort((x, y) => x - y)).toEqual(Array.from({ length: 1800 }, (_, n) => n + 1));
    expect(await pigsIn(await reopenFarm(a))).toHaveLength(1800);
  });

  test('large commits, small ones and compactions can race', async ({ a, b }) => {
    await Promise.all([silence(a), silence(b)]);
    await inBoth(a, b, async (tab) => {
      for (let n = 0; n < 8; n++) {
        await store.add([[tab + n, 'essay', tercet.literal((tab + n).padEnd(300_000, '.'))]]);
        await store.add([[tab + n, 'species', 'pig']]);
        if (n % 3 === 0) await store.compact();
      }
    });
    await reopenFarm(a);
    const intact =
      'SELECT * { ?s :species :pig; :essay ?e FILTER(STRSTARTS(?e, STRAFTER(STR(?s), STR(:)))) }';
    expect(await a.evaluate(async (query) => (await store.select(query)).length, intact)).toBe(16);
  });

  test('100 increments in each, by an update or a transaction, end on 200', async ({ a, b }) => {
    await a.evaluate(() => store.add([['counter', 'is', 0]]));
    await Promise.all([
      a.evaluate(async () => {
        const update = `DELETE { :counter :is ?n } INSERT { :counter :is ?next }
          WHERE { :counter :is ?n BIND(?n + 1 AS ?next) }`;
        for (let i = 0; i < 100; i++) await store.update(update);
      }),
      b.evaluate(async () => {
        const increment = async (tx) => {
          const [n] = await tx.objects('counter', 'is');
          await tx.commit({ delete: [['counter', 'is', n]], add: [['counter', 'is', Number(n.value) + 1]] });
        };
        await Promise.all(Array.from({ length: 100 }, () => store.transaction(increment)));
      }),
    ]);
    for (const tab of [a, b]) await eventually(() => counterIn(tab)).toEqual(['200']);
    expect(await counterIn(await reopenFarm(a))).toEqual(['200']);
  });

  test('of two with the same ifVersion, one gets CONFLICT', async ({ a, b }) => {
    await Promise.all([silence(a), silence(b)]);
    const outcomes = await inBoth(a, b, (tab) =>
      failureOf(store.commit({ add: [[tab, 'species', 'pig']], ifVersion: 0 })),
    );
    expect(outcomes.map((outcome) => outcome.code ?? outcome).sort()).toEqual(['CONFLICT', 'no failure']);
    expect(await pigsIn(await reopenFarm(a))).toEqual([outcomes[0].code ? 'b' : 'a']);
  });

  test('one that gets no hints still writes on top of the latest version', async ({ a, b }) => {
    await silence(a);
    await addPig(a, 'Porky');
    const removal = await b.evaluate(() => store.delete([['Porky', 'species', 'pig']]));
    expect(removal).toEqual({ version: 2, added: 0, removed: 1 });
    await addPig(a, 'Babe');
    expect(await b.evaluate(() => store.commit({ add: [['a', 'b', 'c']], ifVersion: 3 }))).toMatchObject({
      version: 4,
    });
    await addPig(a, 'Wilbur');
    expect(await b.evaluate(() => failureOf(store.commit({ ifVersion: 4 })))).toMatchObject({
      code: 'CONFLICT',
    });
  });

  test('a bulk load gets through while the other never stops writing', async ({ a, b }) => {
    const stop = await keepWriting(b);
    await a.evaluate(async () => {
      await store.load(Array.from({ length: 50_000 }, (_, n) => `<urn:pig:${n}> a <urn:pig> .`).join('\n'));
      await store.compact();
    });
    const written = await stop();
    expect(await countIn(await reopenFarm(a))).toBe(50_000 + written);
  });
});

describe('a writer and a reader', () => {
  test('a live query sees the commits of another tab, and outlasts its compaction', async ({ a, b }) => {
    await watchPigs(b);
    await addPig(a, 'Porky');
    await watchedIn(b).toEqual(['Porky']);
    await a.evaluate(async () => {
      await store.commit({ delete: [['Porky', 'species', 'pig']], add: [['Babe', 'species', 'pig']] });
      await store.compact();
    });
    await addPig(a, 'Wilbur');
    await watchedIn(b).toEqual(['Babe', 'Wilbur']);
  });

  test('the other tab hears of each commit in a group', async ({ a, b }) => {
    const results = await a.evaluate(() =>
      Promise.all(
        Array.from({ length: 40 }, (_, n) =>
          store[n % 4 === 3 ? 'delete' : 'add']([[`pig${n - (n % 4 === 3)}`, 'species', 'pig']]),
        ),
      ),
    );
    expect(Object.keys((await onDisk(a)).log).length).toBeLessThan(40);
    await eventually(() => b.evaluate(() => commits)).toEqual(results);
  });

  test('a large commit lands, however often another tab opens the store meanwhile', async ({
    a,
    site,
    openTab,
  }) => {
    const opener = await openTab();
    await a.evaluate(() => {
      const lines = Array.from({ length: 300_000 }, (_, n) => `<urn:pig:${n}> <urn:weight> "${n}" .`);
      globalThis.lines = lines.join('\n');
    });
    // The writer is held up once its first chunk is on disk, which is when an opening could take that for garbage.
    const held = new Promise((resolve) => (site.routes['/hold'] = { handle: resolve }));
    await runInWorker(a, () => {
      const { put } = IDBObjectStore.prototype;
      IDBObjectStore.prototype.put = function (...args) {
        IDBObjectStore.prototype.put = put;
        const set = (listener) =>
          this.transaction.addEventListener('complete', () => fetch('/hold').then(listener));
        Object.defineProperty(this.transaction, 'oncomplete', { set });
        return put.apply(this, args);
      };
    });
    const loading = a.evaluate(async () => (await store.load(globalThis.lines)).added);
    const hold = await held;
    const opening = opener.evaluate(async () => {
      for (let size = 0; size === 0; globalThis.openings = (globalThis.openings ?? 0) + 1) {
        const store = await tercet.openStore({ name: 'farm' });
        size = await store.count();
        await store.close();
      }
    });
    await Promise.race([
      opening,
      eventually(() => opener.evaluate(() => globalThis.openings ?? 0)).toBeGreaterThan(2),
    ]);
    hold.end();
    expect(await loading).toBe(300_000);
    await opening;
    expect(
      await a.evaluate(() => withObjectStore('revisions', (revisions) => resultOf(revisions().count()))),
    ).toBe(1);
    expect(await countIn(await reopenFarm(a))).toBe(300_000);
  });
});

describe('a tab that stops', () => {
  test('frozen, it blocks nobody, and catches up past a checkpoint', async ({ a, b, site }) => {
    await watchPigs(b);
    const wake = await freeze(site, b);
    await b.evaluate(() => void (globalThis.writing = store.add([['b', 'wrote', 0]])));

    const first = await a.evaluate(async () => {
      const { version } = await store.add([['pig0', 'species', 'pig']]);
      for (let n = 1; n < 400; n++) await store.add([[`pig${n}`, 'species', 'pig']]);
      return version;
    });
    await eventually(async () => Number(Object.keys((await onDisk(a)).log)[0])).toBeGreaterThan(first + 100);

    wake();
    await b.evaluate(() => globalThis.writing);
    await watchedIn(b).toHaveLength(400);
    const slept = ({ version }) => version > first + 10 && version < first + 100;
    expect((await b.evaluate(() => commits)).filter(slept)).toEqual([]);
    expect(await countIn(await reopenFarm(a))).toBe(401);
  });

  test('frozen in the middle of a write, it loses nothing, and outside WebKit blocks nobody', async ({
    a,
    b,
    site,
  }) => {
    const stop = await keepWriting(b);
    const wake = await freeze(site, b, MOMENTS['the write has been asked for']);
    const adding = addPig(a, 'Porky');
    // WebKit sends a transaction's requests only after a round trip, so there a tab can be frozen holding the lock.
    if (ENGINE !== 'webkit') await adding;
    wake();
    await adding;
    const written = await stop();
    expect(await countIn(await reopenFarm(a))).toBe(1 + written);
  });

  test('frozen inside a transaction, it blocks nobody, and runs its function again', async ({
    a,
    b,
    site,
  }) => {
    await b.evaluate(
      () =>
        new Promise((begun) => {
          globalThis.counting = store.transaction(
            async (tx) => {
              await tx.add([['pigs', 'number', await tx.count(null, 'species')]]);
              await (globalThis.gate ??= new Promise((open) => begun(void (globalThis.open = open))));
            },
            { timeout: Infinity },
          );
        }),
    );
    const wake = await freeze(site, b);
    await addPig(a, 'Porky');
    wake();
    await b.evaluate(() => (globalThis.open(), globalThis.counting));
    expect(await b.evaluate(async () => (await store.objects('pigs')).map(tercet.nameOf))).toEqual(['1']);
  });

  test('closed while it writes, it blocks nobody', async ({ a, b }) => {
    await keepWriting(b);
    await b.close();
    await addPig(a, 'Porky');
    expect(await pigsIn(await reopenFarm(a))).toEqual(['Porky']);
  });

  describe.for(Object.keys(MOMENTS))('closed while its worker is busy and %s', (moment) => {
    // The large write is two chunks, each in a transaction of its own.
    test.for([10, 400_000])('it blocks nobody (%i bytes)', async (length, { a, b, site }) => {
      const stayBusy = `(block) => (${MOMENTS[moment]})(() => { block(); for (;;); })`;
      const write = (length) => void store.add([['b', 'wrote', tercet.literal('x'.repeat(length))]]);
      const wake = await freeze(site, b, stayBusy, () => b.evaluate(write, length));
      wake();
      await b.close();
      await addPig(a, 'Porky');
      expect(await pigsIn(await reopenFarm(a))).toEqual(['Porky']);
    });
  });

  test('frozen, it makes deleteStore and the openings behind it fail rather than hang', async ({
    a,
    site,
    openTab,
  }) => {
    await addPig(a, 'Porky');
    const other = await openTab();
    const wake = await freeze(site, a);
    const failures = await other.evaluate(() =>
      Promise.all([failureOf(tercet.deleteStore('farm')), failureOf(tercet.openStore({ name: 'farm' }))]),
    );
    expect(failures).toEqual([
      failing('STORAGE', /"farm" could not be deleted.*frozen/),
      failing('STORAGE', /"farm" could not be read.*frozen/),
    ]);
    wake();
    await other.evaluate(() => tercet.deleteStore('farm'));
    expect(await pigsIn(await reopenFarm(other))).toEqual([]);
  });
});

describe('deleting', () => {
  test('deleteStore works while other tabs are open, and they are told', async ({ a, b, openTab }) => {
    const other = await openTab();
    await addPig(a, 'Porky');
    expect(await other.evaluate(() => tercet.listStores())).toEqual(['farm']);
    await other.evaluate(() => tercet.deleteStore('farm'));
    const told = failing('CLOSED', /"farm" was deleted/);
    for (const tab of [a, b]) {
      expect(await tab.evaluate(() => ending)).toEqual(told);
      expect(await tab.evaluate(() => failureOf(store.add([['a', 'b', 'c']])))).toEqual(told);
    }
    expect(await other.evaluate(() => tercet.listStores())).toEqual([]);
    expect(await pigsIn(await reopenFarm(a))).toEqual([]);
  });

  test('destroy removes the store and tells the other tab', async ({ a, b }) => {
    await addPig(a, 'Porky');
    await a.evaluate(() => store.destroy());
    expect(await b.evaluate(() => ending)).toMatchObject({ code: 'CLOSED' });
    expect(await b.evaluate(() => tercet.listStores())).toEqual([]);
  });
});
