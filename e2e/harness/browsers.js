import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** The path of the first of these programs that is on `PATH`. */
export function findProgram(...names) {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

function findBrowser(setting, ...names) {
  const path = process.env[setting];
  if (!path) return findProgram(...names);
  if (!existsSync(path)) throw new Error(`${setting} is set, but ${path} does not exist.`);
  return path;
}

/** `undefined` leaves Playwright to use its own download. */
export const findChromium = () =>
  findBrowser('TERCET_CHROMIUM', 'chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable');

export const findFirefox = () => findBrowser('TERCET_FIREFOX', 'firefox-esr', 'firefox');
