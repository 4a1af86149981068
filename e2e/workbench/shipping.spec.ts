/** The app as static files and as a PWA. Every test of the app runs from a sub-path under a strict policy. */
import { cpSync, mkdtempSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DIST, serve, STRICT_POLICY } from '../harness/server.js';
import { expect, test, Workbench } from './workbench.ts';

test.use({ serviceWorkers: 'allow' });

const JSON_LD = '{ "@id": "urn:tercet:Babe", "urn:tercet:weight": 40 }';

let folder, host;
test.beforeEach(async ({ page }) => {
  folder = mkdtempSync(join(tmpdir(), 'tercet-app-'));
  cpSync(join(DIST, 'app'), folder, { recursive: true });
  host = await serve({ '/a/b/': { folder, headers: { 'content-security-policy': STRICT_POLICY } } });
  await page.goto(`${host.origin}/a/b/`);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
});
test.afterEach(async () => {
  await host?.close();
  rmSync(folder, { recursive: true });
});

/** Makes a new version, in which every script has another name, and the page another title. */
function release() {
  const scripts = readdirSync(join(folder, 'assets')).filter((name) => name.endsWith('.js'));
  const renamed = (text) =>
    scripts.reduce((now, name) => now.replaceAll(name, name.replace(/js$/, 'v2.js')), text);
  const rewrite = (file, change) =>
    writeFileSync(join(folder, file), change(readFileSync(join(folder, file), 'utf8')));
  for (const name of scripts) {
    rewrite(`assets/${name}`, renamed);
    renameSync(join(folder, 'assets', name), join(folder, 'assets', renamed(name)));
  }
  rewrite('index.html', (text) => renamed(text).replace('</title>', ' 2</title>'));
  rewrite('service-worker.js', (text) => renamed(text).replace(/\b[0-9a-f]{32}\b/g, '$&2'));
}

test('it is installable, and asks nothing of a third party', async ({ page, context }) => {
  const origins = new Set();
  context.on('request', (request) => origins.add(new URL(request.url()).origin));
  await page.reload();
  await new Workbench(page).openFarm();
  expect([...origins]).toEqual([host.origin]);

  const session = await context.newCDPSession(page);
  const { installabilityErrors } = await session.send('Page.getInstallabilityErrors');
  // A test's profile is a private one, into which nothing is installed.
  expect(installabilityErrors.filter(({ errorId }) => errorId !== 'in-incognito')).toEqual([]);
  const { errors, manifest } = await session.send('Page.getAppManifest');
  expect(errors).toEqual([]);
  for (const { url } of manifest.icons) expect((await fetch(url)).ok).toBe(true);
});

test('after one visit it works with the server gone, samples and formats included', async ({ page }) => {
  await host.close();
  host = undefined;
  await page.reload();
  const ui = new Workbench(page);
  await ui.pick('babe.jsonld', JSON_LD);
  await ui.expectFacts(1);
  await ui.visit('Data');
  await ui.button(/^Schema.org/).click();
  await expect(page.getByText(/^25 rows/)).toBeVisible();
  await ui.show('SQL');
  await expect(page.getByLabel('SQL statement')).toContainText('GROUP BY');
});

test('a new version is offered, never forced, and an old tab keeps working', async ({ page, context }) => {
  const old = new Workbench(page);
  const title = await page.title();
  release();
  const fresh = new Workbench(await context.newPage());
  await fresh.page.goto(page.url());
  await fresh.page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
  await expect(fresh.page.getByText('A new version of Tercet is ready')).toBeVisible();
  await expect(fresh.page).toHaveTitle(title);
  await fresh.button('Reload').click();
  await expect(fresh.page).toHaveTitle(`${title} 2`);

  await old.pick('babe.jsonld', JSON_LD);
  await old.expectFacts(1);
  await fresh.expectFacts(1);
  await expect(page).toHaveTitle(title);
});
