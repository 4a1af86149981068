/**
 * Kills the browser outright while it writes to a profile on disk, and looks at what the next start finds.
 * The moment is a random one of the worker's transactions, plus however long the signal takes to arrive.
 */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import fc from 'fast-check';
import { findChromium } from '../harness/browsers.js';
import { expect, test } from '../harness/fixtures.ts';
import { BLANK_PATH } from '../harness/server.js';
import { onDisk, openFarm } from './page-store.ts';

const LONG = Boolean(process.env.TERCET_LONG);

/** Each commit is a numbered batch of `size` quads. Small writes go on long enough for the log to fold. */
const WORK = [
  { name: 'small writes', size: 3, compacts: false, transactions: 300, rounds: LONG ? 18 : 2 },
  { name: 'a bulk load', size: 20_000, compacts: false, transactions: 6, rounds: LONG ? 16 : 2 },
  { name: 'a checkpoint', size: 3, compacts: true, transactions: 12, rounds: LONG ? 16 : 2 },
];

async function start(profile, origin) {
  const context = await chromium.launchPersistentContext(profile, { executablePath: findChromium() });
  const page = await context.newPage();
  await page.goto(origin + BLANK_PATH);
  const worker = await openFarm(page);
  const session = await context.browser().newBrowserCDPSession();
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  // Playwright makes the browser the leader of a process group, which all its helpers belong to.
  const kill = () => process.kill(-processInfo.find(({ type }) => type === 'browser').id, 'SIGKILL');
  return { context, page, worker, kill };
}

/** Says "kill" on the console as the nth writing transaction from now is sent off. */
function announceTransaction(nth) {
  const { commit } = IDBTransaction.prototype;
  IDBTransaction.prototype.commit = function () {
    if (this.mode === 'readwrite' && --nth === 0) console.log('kill');
    commit.call(this);
  };
}

async function writeForEver({ from, size, compacts }) {
  for (let batch = from; ; batch++) {
    const lines = Array.from(
      { length: size },
      (_, n) => `<urn:pig:${batch}:${n}> <urn:batch:${batch}> "${batch} ${n}" .`,
    );
    await store.load(lines.join('\n'), { format: 'ntriples' });
    console.log(`acknowledged ${batch}`);
    if (compacts) await store.compact();
  }
}

/** The number of quads in each batch, counting those whose text is intact. */
async function batchSizes() {
  const sizes = [];
  for (const { subject, predicate, object } of await store.match()) {
    const [batch, n] = object.value.split(' ');
    const intact = subject.value === `urn:pig:${batch}:${n}` && predicate.value === `urn:batch:${batch}`;
    if (intact) sizes[batch] = (sizes[batch] ?? 0) + 1;
  }
  return sizes;
}

for (const { name, size, compacts, transactions, rounds } of WORK) {
  test(`killed during ${name}, it keeps every acknowledged commit and no partial one`, async ({ site }) => {
    test.setTimeout(rounds * 90_000);
    const profile = mkdtempSync(join(tmpdir(), 'tercet-profile-'));
    const ballast = compacts ? 20_000 : 0;
    let browser = await start(profile, site.origin);
    try {
      await browser.page.evaluate(
        (length) => store.add(Array.from({ length }, (_, n) => [`cow${n}`, 'weight', n])),
        ballast,
      );
      let batches = 0;
      for (const nth of fc.sample(fc.noBias(fc.integer({ min: 1, max: transactions })), {
        seed: 8,
        numRuns: rounds,
      })) {
        const { context, page, worker, kill } = browser;
        page.on('console', (message) => {
          const [word, batch] = message.text().split(' ');
          if (word === 'kill') kill();
          if (word === 'acknowledged') batches = Number(batch) + 1;
        });
        await worker.evaluate(announceTransaction, nth);
        await Promise.all([
          context.waitForEvent('close', { timeout: 0 }),
          expect(page.evaluate(writeForEver, { from: batches, size, compacts })).rejects.toThrow(
            /closed|crashed/,
          ),
        ]);

        browser = await start(profile, site.origin);
        const sizes = await browser.page.evaluate(batchSizes);
        expect(sizes.length).toBeGreaterThanOrEqual(batches);
        batches = sizes.length;
        expect(sizes).toEqual(Array(batches).fill(size));
        expect(await browser.page.evaluate(() => store.count())).toBe(ballast + batches * size);
      }
      expect(batches).toBeGreaterThan(0);
      const unlistedChunks = async () => {
        const { log, chunks } = await onDisk(browser.page);
        return Object.keys(chunks).filter(
          (key) => !Object.values(log).some((entry) => entry.includes(`"${key}"`)),
        );
      };
      await expect.poll(unlistedChunks).toEqual([]);
    } finally {
      await browser.context.close();
      rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
    }
  });
}
