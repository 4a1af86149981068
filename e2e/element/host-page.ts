import type { Locator, Page } from '@playwright/test';
import { test as base } from '../harness/fixtures.ts';
import { htmlPage, LIBRARY_PATH, serve, type Site } from '../harness/server.js';

export const FARM = `@prefix : <http://example.org/> .
:Porky :species :pig ; :pen [ :number 1 ] .
:Babe :species :pig .
:Daisy :species :cow .`;

const ZOO = '<http://example.org/Wilbur> <http://example.org/species> <http://example.org/pig> .';

export const PIGS =
  'SELECT ?who { ?who <http://example.org/species> <http://example.org/pig> } ORDER BY ?who';

export const ADD_PIG = 'INSERT DATA { :Hamm :species :pig }';

interface Host extends Site {
  /** Shows a page whose one script is the elements'. It comes from another origin, as from a CDN. */
  show(html: string, options?: { policy?: string; script?: string | null }): Promise<void>;
}

export const test = base.extend<{ host: Host }>({
  host: async ({ page, site }, use) => {
    const host = await serve({ '/farm.ttl': { body: FARM }, '/zoo.nt': { body: ZOO } });
    // The policy that docs/embedding.md gives.
    const cdnPolicy = `default-src 'self' ${site.origin}; worker-src blob: ${site.origin}; img-src data:`;
    await use({
      ...host,
      async show(html, { policy = cdnPolicy, script = `${site.origin}${LIBRARY_PATH}element.js` } = {}) {
        host.routes['/host.html'] = {
          body: htmlPage(html + (script ? `<script type="module" src="${script}"></script>` : '')),
          headers: { 'content-security-policy': policy },
        };
        await page.goto(`${host.origin}/host.html`);
      },
    });
    await host.close();
  },
});

export const cellsOf = (scope: Locator | Page) => scope.getByRole('gridcell');

export const countOf = (element: Locator) => element.evaluate(async ({ ready }) => (await ready).count());

export const update = (element: Locator, sparql: string) =>
  element.evaluate(async ({ ready }, text) => void (await (await ready).update(text)), sparql);
