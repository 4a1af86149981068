/** Where measurements are made: the built library on a loopback server, and a new browser for each contender. */
import { chromium } from '@playwright/test';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'vite';
import { findChromium } from '../harness/browsers.js';
import { DIST, htmlPage, LIBRARY_PATH, serveBuild } from '../harness/server.js';

/** An isolated page has a clock of 5 µs in place of 100 µs. */
const ISOLATED = {
  'cross-origin-opener-policy': 'same-origin',
  'cross-origin-embedder-policy': 'require-corp',
};

export async function openArena({ data }) {
  const scratch = mkdtempSync(join(tmpdir(), 'tercet-bench-'));
  await bundlePage(join(scratch, 'page'));
  const site = await serveBuild({
    [LIBRARY_PATH]: { folder: join(DIST, 'lib'), headers: ISOLATED },
    '/page/': { folder: join(scratch, 'page'), headers: ISOLATED },
    '/bench.html': {
      body: htmlPage('<script type="module" src="/page/index.js"></script>'),
      headers: ISOLATED,
    },
    '/data': { body: data },
  });
  return {
    site,
    scratch,
    /** The profile is on disk, or IndexedDB would stay in memory. */
    async inBrowser(task) {
      const context = await chromium.launchPersistentContext(mkdtempSync(join(scratch, 'profile-')), {
        executablePath: findChromium(),
        args: ['--js-flags=--expose-gc'],
        serviceWorkers: 'block',
      });
      try {
        return await task(await tabOf(context, site));
      } finally {
        await context.close();
      }
    },
    async close() {
      await site.close();
      rmSync(scratch, { recursive: true, force: true });
    },
  };
}

function bundlePage(outDir) {
  return build({
    configFile: false,
    root: import.meta.dirname,
    base: './',
    logLevel: 'error',
    define: { global: 'globalThis' },
    worker: { format: 'es' },
    build: {
      outDir,
      target: 'esnext',
      rolldownOptions: {
        input: join(import.meta.dirname, 'page/index.js'),
        external: [new RegExp(`^${LIBRARY_PATH}`)],
        output: { entryFileNames: 'index.js' },
      },
    },
  });
}

async function tabOf(context, site) {
  const [page] = context.pages();
  const browser = await context.browser().newBrowserCDPSession();
  const reload = async () => {
    await page.goto(`${site.origin}/bench.html`);
    await page.waitForFunction(() => window.bench);
  };
  await reload();
  return {
    page,
    reload,
    version: context.browser().version(),
    /** Calls what `page/index.js` exports, by a name such as `race.load`. */
    call: (name, ...args) =>
      page.evaluate(([[part, task], given]) => window.bench[part][task](...given), [name.split('.'), args]),
    /** The resident megabytes of the renderers, after a collection in the page and in its workers. */
    async megabytes() {
      for (let round = 0; round < 3; round++) {
        await Promise.all([page, ...page.workers()].map((realm) => realm.evaluate(() => globalThis.gc())));
        await page.waitForTimeout(700);
      }
      const { processInfo } = await browser.send('SystemInfo.getProcessInfo');
      const ids = processInfo.filter(({ type }) => type === 'renderer').map(({ id }) => id);
      const sizes = execFileSync('ps', ['-o', 'rss=', '-p', ids.join()], { encoding: 'utf8' });
      return (sizes.match(/\d+/g).reduce((sum, size) => sum + Number(size), 0) * 1024) / 1e6;
    },
  };
}
