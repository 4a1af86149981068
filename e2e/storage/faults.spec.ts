import { expect, test } from '../harness/fixtures.ts';
import { LIBRARY_PATH } from '../harness/server.js';
import { addPig, onDisk, openFarm, pigsIn, reopenFarm, teach } from './page-store.ts';

const failing = (code, message) => ({ name: 'TercetError', code, message: expect.stringMatching(message) });
const openingFails = (page, options = {}) =>
  page.evaluate((options) => failureOf(tercet.openStore({ name: 'farm', ...options })), options);

/** Tries to add so many literals of 40,000 characters that do not compress. */
const addNoise = (page, count) =>
  page.evaluate((count) => {
    const noise = () => btoa(String.fromCharCode(...crypto.getRandomValues(new Uint8Array(30_000))));
    return failureOf(store.add(Array.from({ length: count }, () => ['a', 'says', tercet.literal(noise())])));
  }, count);

test('a full quota rejects with STORAGE, and leaves memory and disk as they were', async ({
  library,
  context,
  site,
}) => {
  const session = await context.newCDPSession(library);
  await session.send('Storage.overrideQuotaForOrigin', { origin: site.origin, quotaSize: 6_000_000 });
  await openFarm(library);
  await addPig(library, 'Porky');
  const state = () =>
    Promise.all([
      onDisk(library),
      library.evaluate(async () => [store.version, (await store.stats()).terms, await store.count()]),
    ]);
  const before = await state();
  expect(await addNoise(library, 300)).toEqual(failing('STORAGE', /quota is used up/));
  expect(await state()).toEqual(before);

  await session.send('Storage.overrideQuotaForOrigin', { origin: site.origin });
  expect(await addNoise(library, 300)).toBe('no failure');
  await reopenFarm(library);
  expect(await library.evaluate(() => store.count())).toBe(301);
});

test('small commits that fill the quota are kept, and the one that does not fit is not', async ({
  library,
  context,
  site,
}) => {
  const session = await context.newCDPSession(library);
  await session.send('Storage.overrideQuotaForOrigin', { origin: site.origin, quotaSize: 500_000 });
  await openFarm(library);
  let [kept, outcome] = [-1, undefined];
  do outcome = await addNoise(library, 1);
  while (++kept < 100 && outcome === 'no failure');
  expect(outcome).toEqual(failing('STORAGE', /quota is used up/));
  expect(await library.evaluate(() => store.count())).toBe(kept);
  await reopenFarm(library);
  expect(await library.evaluate(() => store.count())).toBe(kept);
});

for (const [size, count] of [
  ['small', 1],
  ['bulk', 20],
]) {
  test(`an aborted transaction rejects a ${size} commit and changes nothing`, async ({ library }) => {
    const worker = await openFarm(library);
    await addPig(library, 'Porky');
    const before = await onDisk(library);
    await worker.evaluate(() => {
      const { commit } = IDBTransaction.prototype;
      IDBTransaction.prototype.commit = function () {
        if (this.mode === 'readonly' || !this.objectStoreNames.contains('log')) return commit.call(this);
        IDBTransaction.prototype.commit = commit;
        this.abort();
      };
    });
    expect(await addNoise(library, count)).toEqual(failing('STORAGE', /Nothing was written/));
    expect(await library.evaluate(() => store.count())).toBe(1);
    const { log, chunks } = await onDisk(library);
    expect([log, chunks]).toEqual([before.log, before.chunks]);
    expect(await addPig(library, 'Babe')).toMatchObject({ version: 2 });
    await reopenFarm(library);
    expect(await pigsIn(library)).toEqual(['Babe', 'Porky']);
  });
}

test('a dropped connection is opened again', async ({ library }) => {
  const worker = await openFarm(library);
  await worker.evaluate(() => {
    const { transaction } = IDBDatabase.prototype;
    IDBDatabase.prototype.transaction = function (...values) {
      IDBDatabase.prototype.transaction = transaction;
      this.close();
      return this.transaction(...values);
    };
  });
  await addPig(library, 'Porky');
  await reopenFarm(library);
  expect(await pigsIn(library)).toEqual(['Porky']);
});

test('a store closes when the user clears the site’s data', async ({ library, context, site }) => {
  await openFarm(library);
  await addPig(library, 'Porky');
  const session = await context.newCDPSession(library);
  await session.send('Storage.clearDataForOrigin', { origin: site.origin, storageTypes: 'indexeddb' });
  expect(await library.evaluate(() => ending)).toEqual(failing('CLOSED', /was deleted/));
  expect(await library.evaluate(() => tercet.listStores())).toEqual([]);
});

test('a damaged chunk is a clear error, and is never overwritten', async ({ library }) => {
  await openFarm(library);
  await addNoise(library, 20);
  await library.evaluate(async () => {
    await store.close();
    const opening = indexedDB.open('tercet:farm');
    await new Promise((resolve) => (opening.onsuccess = resolve));
    const chunks = () => opening.result.transaction('chunks', 'readwrite').objectStore('chunks');
    const result = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const { key, value } = await result(chunks().openCursor());
    const bytes = new Uint8Array(await value.arrayBuffer());
    bytes[100] ^= 1;
    await result(chunks().put(new Blob([bytes]), key));
    opening.result.close();
  });
  const before = await onDisk(library);
  expect(await openingFails(library)).toEqual(failing('STORAGE', /"farm" is damaged.*checksum/));
  expect(await onDisk(library)).toEqual(before);
  await library.evaluate(() => tercet.deleteStore('farm'));
  expect(await openingFails(library)).toBe('no failure');
});

test('a newer format closes the store, and is never overwritten', async ({ library }) => {
  await openFarm(library);
  await addPig(library, 'Porky');
  const before = await onDisk(library);
  await library.evaluate(async () => {
    const opening = indexedDB.open('tercet:farm', 2);
    await new Promise((resolve) => (opening.onsuccess = resolve));
    opening.result.close();
  });
  expect(await library.evaluate(() => ending)).toEqual(failing('STORAGE', /newer format/));
  expect(await openingFails(library)).toEqual(failing('STORAGE', /newer format/));
  expect(await onDisk(library)).toEqual(before);
});

test('without IndexedDB a named store fails clearly, and a temporary one works', async ({
  library,
  site,
}) => {
  site.routes['/no-indexeddb.js'] = {
    body: "Object.defineProperty(self, 'indexedDB', { value: undefined });",
  };
  site.routes['/bare-worker.js'] = { body: `import '/no-indexeddb.js'; import '${LIBRARY_PATH}worker.js';` };
  const workerUrl = '/bare-worker.js';
  await teach(library);
  expect(await openingFails(library, { workerUrl })).toEqual(
    failing('STORAGE', /IndexedDB is not available/),
  );
  const result = await library.evaluate(
    async (workerUrl) => (await tercet.openStore({ workerUrl })).add([['Porky', 'species', 'pig']]),
    workerUrl,
  );
  expect(result.added).toBe(1);
});

for (const [fault, body] of [
  ['is missing', undefined],
  ['is not JavaScript', '<html>'],
  ['throws', 'throw new Error("Oink")'],
]) {
  test(`openStore rejects if the worker’s script ${fault}`, async ({ library, site, pageErrors }) => {
    site.routes['/broken-worker.js'] = { body };
    await teach(library);
    expect(await openingFails(library, { workerUrl: '/broken-worker.js' })).toMatchObject({
      message: expect.stringMatching(/worker/),
    });
    pageErrors.length = 0;
  });
}

for (const [fault, die] of [
  [
    'an uncaught error',
    () =>
      void setTimeout(() => {
        throw new Error('Oink');
      }),
  ],
  ['no word', () => void setTimeout(() => self.close())],
]) {
  test(`every pending call rejects if the worker dies with ${fault}`, async ({ library, pageErrors }) => {
    const worker = await openFarm(library);
    await addPig(library, 'Porky');
    await library.evaluate(() => {
      const endless = () => failureOf(store.load(new ReadableStream(), { format: 'turtle' }));
      globalThis.pending = Promise.all([endless(), endless()]);
    });
    await worker.evaluate(die);
    const dead = failing('CLOSED', /worker/);
    expect(await library.evaluate(() => globalThis.pending)).toEqual([dead, dead]);
    expect(await library.evaluate(() => ending)).toEqual(dead);
    expect(await library.evaluate(() => failureOf(store.count()))).toEqual(dead);
    await reopenFarm(library);
    expect(await pigsIn(library)).toEqual(['Porky']);
    pageErrors.length = 0;
  });
}
