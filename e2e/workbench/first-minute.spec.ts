import { Store } from 'oxigraph';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, PIGS, test } from './workbench.ts';

test('someone who knows no SPARQL enters facts and finds every pig, by keyboard', async ({ ui, page }) => {
  await page.getByLabel('New fact').fill('Porky, species, pig');
  await page.keyboard.press('Enter');
  await expect(ui.column(1, 'Facts')).toHaveText(['Porky']);
  for (const line of ['Babe, species, pig', 'Daisy, species, cow']) {
    await page.keyboard.type(line);
    await page.keyboard.press('Enter');
  }
  await ui.expectFacts(3);
  await page.getByRole('combobox', { name: 'Filter by object' }).fill('pig');
  await page.keyboard.press('Enter');
  await expect(ui.column(1, 'Facts')).toHaveText(['Porky', 'Babe']);
});

test('data can be pasted, fetched and dropped, and a mistake changes nothing', async ({ ui, page, site }) => {
  await ui.visit('Data');
  await ui.button('Paste text').click();
  await page.getByLabel('Text to import').fill('<urn:a> <urn:b> 1 .\n<urn:a> <urn:b> "open .');
  await ui.button('Import').click();
  await expect(ui.notices.getByRole('alert')).toContainText(/line 2.*Nothing was imported/i);
  await ui.expectFacts(0);

  await page.getByLabel('Text to import').fill('Porky, species, pig');
  await ui.button('Import').click();
  await ui.expectFacts(1);

  site.routes['/babe.ttl'] = { body: '@prefix : <urn:tercet:> . :Babe :species :pig .' };
  await ui.button('From a URL').click();
  await ui.answer(`${site.origin}/babe.ttl`);
  await ui.expectFacts(2);

  const dataTransfer = await page.evaluateHandle(() => {
    const dragged = new DataTransfer();
    dragged.items.add(
      new File(['<urn:tercet:Hamm> <urn:tercet:species> <urn:tercet:pig> <urn:g> .'], 'hamm.nq'),
    );
    return dragged;
  });
  await page.getByRole('main').dispatchEvent('drop', { dataTransfer });
  await ui.expectFacts(3);

  await ui.visit('Query');
  await ui.run(PIGS);
  await expect(ui.column(1)).toHaveText(['Babe', 'Hamm', 'Porky']);
  await page.getByRole('switch', { name: 'Named graphs' }).click();
  await expect(ui.column(1)).toHaveText(['Babe', 'Porky']);
});

test('three real vocabularies answer as in Oxigraph, and again after a reload', async ({ ui, page }) => {
  const sparql = `PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
    SELECT (STR(?parent) AS ?name) (COUNT(DISTINCT ?class) AS ?classes) (COUNT(?comment) AS ?comments)
    { ?class rdfs:subClassOf ?parent ; a ?kind OPTIONAL { ?class rdfs:comment ?comment } FILTER(isIRI(?parent)) }
    GROUP BY ?parent ORDER BY DESC(?classes) ?name LIMIT 10`;
  const files = ['schema', 'dbo', 'unit'].map((name) =>
    fileURLToPath(import.meta.resolve(`@vocabulary/${name}/${name}.nq`)),
  );
  const peer = new Store();
  for (const file of files) peer.load(readFileSync(file), { format: 'application/n-quads' });
  const rows = peer.query(sparql, { use_default_graph_as_union: true });
  const cells = rows.flatMap((row) => ['name', 'classes', 'comments'].map((name) => row.get(name).value));
  expect(cells).toHaveLength(30);

  await page.getByLabel('Files to import').setInputFiles(files);
  await ui.expectFacts(peer.size);
  await ui.run(sparql);
  await expect(ui.grid().getByRole('gridcell')).toHaveText(cells);

  await page.reload();
  await ui.expectFacts(peer.size);
  await ui.button('Run').click();
  await expect(ui.grid().getByRole('gridcell')).toHaveText(cells);
});
