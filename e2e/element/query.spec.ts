import { expect } from '../harness/fixtures.ts';
import { ADD_PIG, cellsOf, countOf, PIGS, test, update } from './host-page.ts';

test('the table is live', async ({ host, page }) => {
  await host.show(`<tercet-query src="farm.ttl" query="${PIGS}"></tercet-query>`);
  await expect(cellsOf(page)).toHaveText([':Babe', ':Porky']);
  await update(page.locator('tercet-query'), ADD_PIG);
  await expect(cellsOf(page)).toHaveText([':Babe', ':Hamm', ':Porky']);
});

test('the editor is fetched for a workbench, and not for a table', async ({ host, page }) => {
  const scripts: Promise<string>[] = [];
  page.on('response', (response) => response.url().endsWith('.js') && scripts.push(response.text()));
  const hasEditor = async () => (await Promise.all(scripts)).some((text) => text.includes('cm-content'));

  await host.show(`<tercet-query src="farm.ttl" query="${PIGS}"></tercet-query>`);
  await expect(cellsOf(page)).toHaveCount(2);
  expect(await hasEditor()).toBe(false);

  await page.evaluate((query) => {
    document.body.append(Object.assign(document.createElement('tercet-workbench'), { query }));
  }, PIGS);
  await expect(page.locator('.cm-content')).toBeVisible();
  expect(await hasEditor()).toBe(true);
});

for (const locks of ['with', 'without']) {
  test(`elements that name one store share it, and load it once, ${locks} Web Locks`, async ({
    host,
    page,
  }) => {
    if (locks === 'without') await page.addInitScript(() => delete Navigator.prototype.locks);
    const table = `<tercet-query store="farm" src="farm.ttl" query="${PIGS}"></tercet-query>`;
    await host.show(`${table}${table}<tercet-workbench store="farm" src="farm.ttl"></tercet-workbench>`);
    const workbench = page.locator('tercet-workbench');
    await update(workbench, ADD_PIG);
    for (const shown of await page.locator('tercet-query').all()) {
      await expect(cellsOf(shown)).toHaveText([':Babe', ':Hamm', ':Porky']);
      expect(await countOf(shown)).toBe(6);
    }
  });
}
