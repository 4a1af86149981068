import { expect, test } from '../harness/fixtures.ts';
import { addPig, onDisk, openFarm, pigsIn, reopenFarm } from './page-store.ts';

const holdsSecret = async (page) => JSON.stringify(await onDisk(page)).includes('secret');
const dictionaryBytes = (page) => page.evaluate(async () => (await store.stats()).bytes.dictionary);

/** Adds so many secrets of 700 bytes each. */
async function addSecrets(page, count) {
  await openFarm(page);
  await addPig(page, 'Porky');
  await page.evaluate(
    (count) =>
      store.add(
        Array.from({ length: count }, (_, n) => [
          'a',
          'hides',
          tercet.literal(`${'secret '.repeat(100)}${n}`),
        ]),
      ),
    count,
  );
  expect(await holdsSecret(page)).toBe(true);
}

test('compact() takes deleted text off the disk, and out of every tab’s memory', async ({
  library,
  openLibrary,
}) => {
  await addSecrets(library, 400);
  const other = await openLibrary();
  await openFarm(other);
  const before = await dictionaryBytes(library);
  await library.evaluate(() => store.deleteMatching('a').then(() => store.compact()));
  expect(await holdsSecret(library)).toBe(false);
  for (const tab of [library, other]) await expect.poll(() => dictionaryBytes(tab)).toBeLessThan(before / 10);
  await reopenFarm(library);
  expect(await pigsIn(library)).toEqual(['Porky']);
});

test('a store that is mostly dead text compacts by itself', async ({ library }) => {
  await addSecrets(library, 20_000);
  const before = await dictionaryBytes(library);
  await library.evaluate(() => store.deleteMatching('a'));
  await expect.poll(() => dictionaryBytes(library)).toBeLessThan(before / 10);
  expect(await holdsSecret(library)).toBe(false);
  expect(await pigsIn(library)).toEqual(['Porky']);
});
