/** What both elements promise. */
import AxeBuilder from '@axe-core/playwright';
import { join } from 'node:path';
import { expect } from '../harness/fixtures.ts';
import { DIST, LIBRARY_PATH } from '../harness/server.js';
import { ADD_PIG, cellsOf, countOf, PIGS, test, update } from './host-page.ts';

for (const tag of ['tercet-query', 'tercet-workbench']) {
  const element = (attributes = 'src="farm.ttl"') => `<${tag} ${attributes} query="${PIGS}"></${tag}>`;

  test.describe(tag, () => {
    test('shows the answer from another origin, and follows its attributes', async ({ host, page }) => {
      await host.show(element());
      const shown = page.locator(tag);
      await expect(cellsOf(shown)).toHaveText([':Babe', ':Porky']);

      await shown.evaluate((self) => (self.query = 'SELECT ?who { ?who :species :cow }'));
      await expect(cellsOf(shown)).toHaveText([':Daisy']);

      const [before, after] = await shown.evaluate(async (self) => {
        const first = await self.ready;
        self.setAttribute('src', 'zoo.nt');
        const second = await self.ready;
        return [await first.count().catch(({ code }) => code), await second.count()];
      });
      expect([before, after]).toEqual(['CLOSED', 1]);
    });

    test('takes properties that were set before it was defined', async ({ host, page, site }) => {
      await host.show(`<${tag}></${tag}>`, { script: null });
      const shown = page.locator(tag);
      await shown.evaluate((self, query) => void Object.assign(self, { src: 'farm.ttl', query }), PIGS);
      await page.addScriptTag({ type: 'module', url: `${site.origin}${LIBRARY_PATH}element.js` });
      await expect(cellsOf(shown)).toHaveText([':Babe', ':Porky']);
    });

    test('tells of results and errors in events', async ({ host, page }) => {
      await host.show('');
      const heard = await page.evaluate(
        async ([tag, query]) => {
          const shown = Object.assign(document.createElement(tag), { src: 'farm.ttl', query });
          const next = (target, type) =>
            new Promise((resolve) => target.addEventListener(type, ({ detail }) => resolve(detail)));
          let uncaught = 0;
          addEventListener('error', () => uncaught++);
          const ready = shown.ready;
          document.body.append(shown);
          const { query: asked, result } = await next(document, 'result');
          const failure = next(shown, 'error');
          shown.query = 'SELECT * {\n ?s ?p }';
          const { name, code, line } = await failure;
          const count = await (await ready).count();
          return { asked, first: result.at(0).who.value, name, code, line, uncaught, count };
        },
        [tag, PIGS],
      );
      expect(heard).toEqual({
        asked: PIGS,
        first: 'http://example.org/Babe',
        name: 'TercetError',
        code: 'SYNTAX',
        line: 2,
        uncaught: 0,
        count: 5,
      });
    });

    test('says why its data could not be loaded, and recovers', async ({ host, page }) => {
      host.routes['/broken.ttl'] = { body: '<a> <b> <c> .\n<a> <b> "never closed .\n' };
      await host.show(element('src="broken.ttl"'));
      const shown = page.locator(tag);
      const outcome = () => shown.evaluate(({ ready }) => ready.then(Boolean, ({ code }) => code));
      expect(await outcome()).toBe('SYNTAX');
      await expect(shown.getByRole('alert').first()).toContainText('line 2');

      await shown.evaluate((self) => (self.src = 'missing.ttl'));
      expect(await outcome()).toBe('NETWORK');

      await shown.evaluate((self) => (self.src = 'farm.ttl'));
      await expect(cellsOf(shown)).toHaveText([':Babe', ':Porky']);
    });

    test('keeps a named store, and fills it only once', async ({ host, page }) => {
      await host.show(element('store="farm" src="farm.ttl"'));
      await update(page.locator(tag), ADD_PIG);
      await page.reload();
      await expect(cellsOf(page)).toHaveText([':Babe', ':Hamm', ':Porky']);
      expect(await countOf(page.locator(tag))).toBe(6);
    });

    test('is independent of another on the page', async ({ host, page }) => {
      await host.show(element('src="farm.ttl" theme="light"') + element('src="zoo.nt" theme="dark"'));
      const [first, second] = await page.locator(tag).all();
      await expect(cellsOf(first)).toHaveText([':Babe', ':Porky']);
      await expect(cellsOf(second)).toHaveText([/Wilbur/]);
      await expect(cellsOf(first).first()).toHaveCSS('color-scheme', 'light');
      await expect(cellsOf(second).first()).toHaveCSS('color-scheme', 'dark');

      await update(first, ADD_PIG);
      expect([await countOf(first), await countOf(second)]).toEqual([6, 1]);
      await first.evaluate((self) => self.remove());
      expect(await countOf(page.locator(tag))).toBe(1);
    });

    test('keeps its store when moved, frees it when removed, and can come back', async ({ host, page }) => {
      await host.show(`${element()}<main></main>`);
      const shown = await page.locator(tag).elementHandle();
      await expect(cellsOf(page)).toHaveCount(2);
      const kept = await shown.evaluate(async (self) => {
        const store = await self.ready;
        document.querySelector('main').append(self);
        await store.count();
        return store === (await self.ready);
      });
      expect(kept).toBe(true);
      expect(page.workers()).toHaveLength(1);

      await shown.evaluate((self) => self.remove());
      await expect.poll(() => page.workers()).toEqual([]);
      expect(await shown.evaluate((self) => self.shadowRoot.childElementCount)).toBe(0);

      await shown.evaluate((self) => document.body.append(self));
      await expect(cellsOf(page)).toHaveText([':Babe', ':Porky']);
    });

    test('gives up loading when it is removed early', async ({ host, page }) => {
      await host.show('');
      // The file is asked for, and never comes.
      await page.route('**/slow.ttl', () => {});
      const asked = page.waitForRequest('**/slow.ttl');
      const shown = await page.evaluateHandle(
        (tag) => document.body.appendChild(Object.assign(document.createElement(tag), { src: 'slow.ttl' })),
        tag,
      );
      await asked;
      const code = await shown.evaluate((self) => {
        const { ready } = self;
        self.remove();
        return ready.catch(({ code }) => code);
      });
      expect(code).toBe('ABORTED');
      await expect.poll(() => page.workers()).toEqual([]);
    });

    test('starts the worker at `worker-url` where blob workers are forbidden', async ({
      host,
      page,
      site,
    }) => {
      host.routes['/tercet-worker.js'] = { body: `import '${site.origin}${LIBRARY_PATH}worker.js';` };
      const policy = `default-src 'self' ${site.origin}; img-src data:`;
      await host.show(element('src="farm.ttl" worker-url="tercet-worker.js"'), { policy });
      await expect(cellsOf(page)).toHaveText([':Babe', ':Porky']);
    });

    test('names `worker-url` when a blob worker is refused', async ({ host, page, pageErrors, site }) => {
      await host.show(element(), { policy: `default-src 'self' ${site.origin}; img-src data:` });
      await expect(page.getByRole('alert').first()).toContainText('workerUrl');
      expect(pageErrors.splice(0).join()).toContain('blob:');
    });

    test('needs no exception in the policy of a page that serves it itself', async ({ host, page }) => {
      host.routes['/vendor/'] = { folder: join(DIST, 'lib') };
      await host.show(element(), {
        policy: "default-src 'self'; img-src data:",
        script: 'vendor/element.js',
      });
      await expect(cellsOf(page)).toHaveText([':Babe', ':Porky']);
    });

    test('is styled by custom properties, and by nothing else of the page', async ({ host, page }) => {
      host.routes['/host.css'] = {
        body: `body { --tercet-text: rgb(1, 2, 3); --tercet-font: serif; text-transform: uppercase }
               div, span { display: none !important }`,
      };
      await host.show(`<link rel="stylesheet" href="host.css">${element()}`);
      const cell = cellsOf(page).first();
      await expect(cell).toBeVisible();
      await expect(cell).toHaveCSS('color', 'rgb(1, 2, 3)');
      await expect(cell).toHaveCSS('font-family', 'serif');
      await expect(cell).toHaveCSS('text-transform', 'none');
    });

    test('has no serious fault of accessibility', async ({ host, page }) => {
      await host.show(element());
      await expect(cellsOf(page)).toHaveCount(2);
      const { violations } = await new AxeBuilder({ page }).include(tag).analyze();
      expect(violations.filter(({ impact }) => impact === 'serious' || impact === 'critical')).toEqual([]);
    });
  });
}
