import { defineConfig } from '@playwright/test';
import { findChromium } from './e2e/harness/browsers.js';

/**
 * Chromium draws parts of each window's toolbar in renderers of their own, which take a third of a short test's time.
 * The switch replaces Playwright's own list, so the features that reach out to the network are named again.
 */
const UNWANTED = [
  'InitialWebUI,WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIReloadButton,SpareRendererForSitePerProcess',
  'DialMediaRouteProvider,MediaRouter,OptimizationHints,Translate,HttpsUpgrades,PaintHolding',
  'AimEnabled,LensOverlay,NetworkTimeServiceQuerying,PreconnectToSearch,SkipListAccountsWithoutGaiaCookies',
];

export default defineConfig({
  testDir: 'e2e',
  testMatch: '**/*.spec.ts',
  fullyParallel: true,
  forbidOnly: Boolean(process.env.CI),
  workers: 2,
  timeout: 90_000,
  expect: { timeout: 20_000 },
  reporter: 'list',
  use: {
    launchOptions: { executablePath: findChromium(), args: [`--disable-features=${UNWANTED.join()}`] },
    screenshot: 'only-on-failure',
    // Filling the offline cache would slow every test down. The tests of the PWA allow it.
    serviceWorkers: 'block',
  },
});
