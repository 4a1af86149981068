import { expect, test } from '../harness/fixtures.ts';
import { addPig, onDisk, openFarm, pigsIn, reopenFarm } from './page-store.ts';

let a, b;
test.beforeEach(async ({ openLibrary }) => {
  [a, b] = [await openLibrary(), await openLibrary()];
  await Promise.all([openFarm(a), openFarm(b)]);
});

const counterIn = (tab) =>
  tab.evaluate(async () => (await store.objects('counter', 'is')).map(tercet.nameOf));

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
const watchedIn = (tab) => expect.poll(() => tab.evaluate(() => globalThis.watched));

/** Stops a tab's worker between two tasks, with a request that blocks. Gives the way to answer it. */
async function freeze(tab) {
  let hold;
  const asked = new Promise((resolve) => (hold = resolve));
  await tab.route('**/sleep', (route) => hold(route));
  const sleeping = tab.workers()[0].evaluate(() => {
    const request = new XMLHttpRequest();
    request.open('GET', '/sleep', false);
    request.send();
  });
  const route = await asked;
  return () => Promise.all([route.fulfill(), sleeping]);
}

test('two tabs that each increment 100 times end on 200', async () => {
  await a.evaluate(() => store.add([['counter', 'is', 0]]));
  const increment = async () => {
    const update = `DELETE { :counter :is ?n } INSERT { :counter :is ?next }
      WHERE { :counter :is ?n BIND(?n + 1 AS ?next) }`;
    const versions = [];
    for (let i = 0; i < 100; i++) versions.push((await store.update(update)).version);
    return versions;
  };
  const versions = await Promise.all([a.evaluate(increment), b.evaluate(increment)]);
  expect(new Set(versions.flat()).size).toBe(200);
  for (const tab of [a, b]) await expect.poll(() => counterIn(tab)).toEqual(['200']);
  await reopenFarm(a);
  expect(await counterIn(a)).toEqual(['200']);
});

test('of two tabs that write with the same ifVersion, one gets CONFLICT', async () => {
  const claim = (name) => failureOf(store.commit({ add: [[name, 'species', 'pig']], ifVersion: 0 }));
  const outcomes = await Promise.all([a.evaluate(claim, 'a'), b.evaluate(claim, 'b')]);
  expect(outcomes.map((outcome) => outcome.code ?? outcome).sort()).toEqual(['CONFLICT', 'no failure']);
  await reopenFarm(a);
  expect(await pigsIn(a)).toEqual([outcomes[0].code ? 'b' : 'a']);
});

test('a tab that gets no hints still writes on top of the latest version', async () => {
  await a.workers()[0].evaluate(() => void (BroadcastChannel.prototype.postMessage = () => {}));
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

test('a live query sees the commits of another tab, and outlasts its compaction', async () => {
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

test('a frozen tab blocks nobody, and catches up past a checkpoint when it wakes', async () => {
  await watchPigs(b);
  await b.evaluate(() => {
    const write = async () => {
      for (let n = 0; !globalThis.enough; n++) await store.add([['b', 'wrote', (globalThis.last = n)]]);
    };
    globalThis.writing = write();
  });
  await expect.poll(() => b.evaluate(() => store.version)).toBeGreaterThan(3);
  const wake = await freeze(b);

  const first = await a.evaluate(async () => {
    const { version } = await store.add([['pig0', 'species', 'pig']]);
    for (let n = 1; n < 400; n++) await store.add([[`pig${n}`, 'species', 'pig']]);
    return version;
  });
  await expect.poll(async () => Number(Object.keys((await onDisk(a)).log)[0])).toBeGreaterThan(first + 100);

  await wake();
  await b.evaluate(() => ((globalThis.enough = true), globalThis.writing));
  await watchedIn(b).toHaveLength(400);
  const slept = (version) => version > first + 10 && version < first + 100;
  expect((await b.evaluate(() => commits)).filter(slept)).toEqual([]);
  await reopenFarm(a);
  expect(await a.evaluate(() => store.count('b'))).toBe((await b.evaluate(() => globalThis.last)) + 1);
});

test('a tab that is closed while it writes blocks nobody', async () => {
  await b.evaluate(() => {
    for (let n = 0; n < 1000; n++) void store.add([['b', 'wrote', n]]);
  });
  await b.close();
  await addPig(a, 'Porky');
  await reopenFarm(a);
  expect(await pigsIn(a)).toEqual(['Porky']);
});

test('a bulk load gets through while another tab never stops writing', async () => {
  await b.evaluate(() => {
    const write = async (n = 0) => {
      while (!globalThis.enough) await store.add([['b', 'wrote', n++]]);
      return n;
    };
    globalThis.writing = write();
  });
  await a.evaluate(async () => {
    await store.load(Array.from({ length: 50_000 }, (_, n) => `<urn:pig:${n}> a <urn:pig> .`).join('\n'));
    await store.compact();
  });
  const written = await b.evaluate(() => ((globalThis.enough = true), globalThis.writing));
  await reopenFarm(a);
  expect(await a.evaluate(() => store.count())).toBe(50_000 + written);
});

test('deleteStore works while other tabs are open, and they are told', async ({ library }) => {
  await addPig(a, 'Porky');
  expect(await library.evaluate(() => tercet.listStores())).toEqual(['farm']);
  await library.evaluate(() => tercet.deleteStore('farm'));
  const told = { code: 'CLOSED', message: expect.stringContaining('"farm" was deleted') };
  for (const tab of [a, b]) {
    expect(await tab.evaluate(() => ending)).toMatchObject(told);
    expect(await tab.evaluate(() => failureOf(store.add([['a', 'b', 'c']])))).toMatchObject(told);
  }
  expect(await library.evaluate(() => tercet.listStores())).toEqual([]);
  await reopenFarm(a);
  expect(await pigsIn(a)).toEqual([]);
});

test('destroy removes the store and tells the other tab', async () => {
  await addPig(a, 'Porky');
  await a.evaluate(() => store.destroy());
  expect(await b.evaluate(() => ending)).toMatchObject({ code: 'CLOSED' });
  expect(await b.evaluate(() => tercet.listStores())).toEqual([]);
});
