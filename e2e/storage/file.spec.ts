import { expect, test } from '../harness/fixtures.ts';
import { addPig, pigsIn, teach } from './page-store.ts';

const line = (name) => `<urn:tercet:${name}> <urn:tercet:species> <urn:tercet:pig> .\n`;

/** Keeps the handle of pens/farm.nq, in the origin's private file system, as the page's `file`. */
async function findFile(page) {
  await teach(page);
  await page.evaluate(async () => {
    const root = await navigator.storage.getDirectory();
    globalThis.folder = await root.getDirectoryHandle('pens', { create: true });
    globalThis.file = await globalThis.folder.getFileHandle('farm.nq', { create: true });
  });
}

const openFile = (page) =>
  page.evaluate(async () => void (globalThis.store = await tercet.openStore({ file: globalThis.file })));
const textOf = (page) => page.evaluate(async () => (await globalThis.file.getFile()).text());
const overwrite = (page, text) =>
  page.evaluate(async (text) => {
    const stream = await globalThis.file.createWritable();
    await stream.write(text);
    await stream.close();
  }, text);

test.beforeEach(({ library }) => findFile(library));

test('adds append, deletes leave other lines alone, and a reload finds the quads', async ({ library }) => {
  const start = '# Our pigs\n_:sty   <urn:tercet:holds> "é" <urn:tercet:barn> .\n';
  await overwrite(library, start + line('Babe'));
  await openFile(library);
  for (const name of ['Porky', 'Babe']) await addPig(library, name);
  expect(await textOf(library)).toBe(start + line('Babe') + line('Porky'));
  await library.evaluate(() => store.deleteMatching('Babe'));
  expect(await textOf(library)).toBe(start + line('Porky'));

  await library.reload();
  await findFile(library);
  await openFile(library);
  expect(await pigsIn(library)).toEqual(['Porky']);
  expect(await library.evaluate(async () => (await store.subjects('holds'))[0].value)).toBe('sty');
});

test('another program’s changes are picked up, each with a version of its own', async ({ library }) => {
  await openFile(library);
  const versions = [(await addPig(library, 'a')).version];
  for (const name of ['b', 'c']) {
    await overwrite(library, line(name));
    await expect.poll(() => pigsIn(library)).toEqual([name]);
    versions.push(await library.evaluate(() => store.version));
  }
  expect(versions[0] < versions[1] && versions[1] < versions[2]).toBe(true);
  await overwrite(library, line('d'));
  await addPig(library, 'e');
  expect(await textOf(library)).toBe(line('d') + line('e'));

  await overwrite(library, 'oink\n');
  expect(await library.evaluate(() => failureOf(store.add([['a', 'b', 'c']])))).toMatchObject({
    code: 'CONFLICT',
  });
  expect(await textOf(library)).toBe('oink\n');
});

test('two tabs share a file and lose nothing', async ({ library, openLibrary }) => {
  const other = await openLibrary();
  await findFile(other);
  await overwrite(
    library,
    '<urn:tercet:n> <urn:tercet:is> "0"^^<http://www.w3.org/2001/XMLSchema#integer> .\n',
  );
  const increment = async (tab) => {
    await openFile(tab);
    await tab.evaluate(async () => {
      const update = 'DELETE { :n :is ?n } INSERT { :n :is ?next } WHERE { :n :is ?n BIND(?n + 1 AS ?next) }';
      for (let i = 0; i < 20; i++) await store.update(update);
    });
  };
  await Promise.all([library, other].map(increment));
  expect(await textOf(library)).toMatch(/^<urn:tercet:n> <urn:tercet:is> "40".*\n$/);
});

test('a torn last line is reported, and the store carries on', async ({ library }) => {
  await overwrite(library, `${line('a')}<urn:ter`);
  await openFile(library);
  expect(await library.evaluate(() => store.warnings)).toMatchObject([{ line: 2 }]);
  await addPig(library, 'b');
  expect(await textOf(library)).toBe(`${line('a')}# Torn: <urn:ter\n${line('b')}`);
});

test('destroy removes the file, and opening creates it again', async ({ library }) => {
  const names = () => library.evaluate(() => Array.fromAsync(globalThis.folder.keys()));
  await openFile(library);
  await addPig(library, 'Porky');
  await library.evaluate(() => store.destroy());
  expect(await names()).toEqual([]);
  await openFile(library);
  expect([await names(), await pigsIn(library)]).toEqual([['farm.nq'], []]);
});

test('a path is refused in the browser', async ({ library }) => {
  const failure = await library.evaluate(() => failureOf(tercet.openStore({ file: 'farm.nq' })));
  expect(failure).toMatchObject({
    code: 'INVALID',
    message: expect.stringContaining('FileSystemFileHandle'),
  });
});
