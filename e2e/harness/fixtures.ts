import { test as base, expect, type Page } from '@playwright/test';
import { APP_PATH, BLANK_PATH, serveBuild, type Site } from './server.js';

declare global {
  /** The built library, inside `library.evaluate`. */
  const tercet: typeof import('../../src/client/index.ts');
}

interface Fixtures {
  /** A page that shows the built app. */
  app: Page;
  /** A blank page with the built library as the global `tercet`. */
  library: Page;
  /** Opens one more such page, which shares its storage with the others. */
  openLibrary: () => Promise<Page>;
  /** Uncaught errors and CSP violations. Any that a test leaves here fail it. */
  pageErrors: string[];
}

export const test = base.extend<Fixtures, { site: Site }>({
  site: [
    async ({}, use) => {
      const site = await serveBuild();
      await use(site);
      await site.close();
    },
    { scope: 'worker' },
  ],

  baseURL: ({ site }, use) => use(site.origin + APP_PATH),

  pageErrors: [
    async ({ context }, use) => {
      const errors: string[] = [];
      context.on('weberror', (event) => errors.push(String(event.error().stack || event.error())));
      context.on('console', (message) => {
        if (message.text().includes('Content Security Policy')) errors.push(message.text());
      });
      await use(errors);
      expect(errors).toEqual([]);
    },
    { auto: true },
  ],

  app: async ({ page }, use) => {
    await page.goto('./');
    await use(page);
  },

  openLibrary: ({ context }, use) =>
    use(async () => {
      const page = await context.newPage();
      await page.goto(BLANK_PATH);
      return page;
    }),

  library: async ({ page }, use) => {
    await page.goto(BLANK_PATH);
    await use(page);
  },
});

export { expect };
