import { expect, test } from './workbench.ts';

test('stores are made, switched and deleted, with a word of what will go', async ({ ui, page }) => {
  await ui.openFarm();
  await ui.choose('Store: My store', 'New store…');
  await ui.answer('Zoo');
  await ui.expectFacts(0);
  await page.reload();
  await ui.choose('Store: Zoo', 'My store');
  await ui.expectFacts(85);

  await ui.visit('Data');
  await expect(page.getByText('The browser may remove it')).toBeVisible();
  await expect(ui.button('Ask to keep it')).toBeVisible();
  await ui.button('Delete all facts').click();
  await expect(ui.dialog).toContainText('This removes the 85 facts in this store');
  await page.keyboard.press('Escape');
  await ui.button('Delete My store').click();
  await expect(ui.dialog).toContainText('the store and its 85 facts');
  await ui.button('Delete store').click();
  await expect(ui.button('Store: Zoo')).toBeVisible();
  await expect(ui.button('Delete My store')).toHaveCount(0);
});

test('a file can be the store', async ({ ui, page }) => {
  const file = await page.evaluateHandle(async () => {
    const handle = await (await navigator.storage.getDirectory()).getFileHandle('farm.nt', { create: true });
    window.showOpenFilePicker = async () => [handle];
    return handle;
  });
  await ui.choose('Store: My store', 'Open a file as a store…');
  await expect(ui.button('Store: farm.nt')).toBeVisible();
  await page.getByLabel('New fact').fill('Porky, species, pig');
  await page.keyboard.press('Enter');
  await ui.expectFacts(1);
  expect(await file.evaluate(async (handle) => (await handle.getFile()).text())).toBe(
    '<urn:tercet:Porky> <urn:tercet:species> <urn:tercet:pig> .\n',
  );
});

test('an import shows progress and can be cancelled, and another shows its warnings', async ({
  ui,
  page,
  site,
}) => {
  await page.route('**/slow.ttl', () => {});
  await ui.button('From a URL').click();
  await ui.answer(`${site.origin}/slow.ttl`);
  await expect(page.getByRole('progressbar')).toBeVisible();
  await ui.button('Cancel the import').click();
  await expect(page.getByRole('progressbar')).toHaveCount(0);

  await ui.pick(
    'odd.ttl',
    '<urn:a> <urn:b> 1 .\n<urn:a> <urn:b> "x"^^<http://www.w3.org/2001/XMLSchema#int> .',
  );
  await expect(ui.notices.getByRole('listitem')).toContainText('line 2');
  await ui.expectFacts(2);
});

test('a CSV file is previewed under its options', async ({ ui, page }) => {
  await ui.pick('pigs.csv', 'name,born,mother,kg\nPorky,03/04/2021,Rosie,91\n');
  const born = ui.grid('Preview').getByRole('row').filter({ hasText: 'born' });
  await expect(born).toHaveText('Porkyborn2021-03-04');
  await ui.dialog.getByLabel('Dates').selectOption('Day first');
  await ui.dialog.getByRole('switch', { name: 'mother' }).click();
  await expect(born).toHaveText('Porkyborn2021-04-03');
  await ui.button('Import', ui.dialog).click();
  await ui.expectFacts(3);
  await ui.run('ASK { :Porky :mother :Rosie ; :born "2021-04-03"^^xsd:date }');
  await expect(page.getByRole('region', { name: 'Answer' })).toContainText('Yes');
});

test('the store is exported in every format', async ({ ui, page }) => {
  await ui.openFarm();
  await ui.visit('Data');
  const extensions = [];
  for (const label of await page.getByLabel('Format').getByRole('option').allTextContents()) {
    await page.getByLabel('Format').selectOption({ label });
    const { name, text } = await ui.downloaded(() => ui.button('Export').click());
    expect(text).toContain('Nutmeg');
    extensions.push(name.replace('My store.', ''));
  }
  expect(extensions).toEqual(['ttl', 'trig', 'nt', 'nq', 'rdf', 'jsonld', 'csv', 'csv', 'sql', 'sql']);
});

test('without IndexedDB the workbench carries on with a temporary store, and says so', async ({
  ui,
  page,
}) => {
  await page.route('**/worker-*.js', async (route) => {
    const response = await route.fetch();
    const body = `Object.defineProperty(self, 'indexedDB', { value: undefined });${await response.text()}`;
    await route.fulfill({ response, body });
  });
  await page.reload();
  await expect(page.getByRole('alert')).toContainText(/temporary.*IndexedDB is not available/);
  await ui.openFarm();
  await expect(page.getByText('Not saved')).toBeVisible();
});
