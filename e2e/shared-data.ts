import { existsSync } from 'node:fs';
import { resolve } from 'node:path';

/**
 * Finds a folder of other people's test data, under `TERCET_SHARED` or else `../shared`.
 * A missing folder is an error when the setting is given; otherwise its suites are left out, aloud.
 */
export function sharedFolder(name: string): string | undefined {
  const setting = process.env.TERCET_SHARED;
  const folder = resolve(setting ?? resolve(import.meta.dirname, '../../shared'), name);
  if (existsSync(folder)) return folder;
  if (setting) throw new Error(`TERCET_SHARED is set, but ${folder} does not exist.`);
  console.warn(`Left out: the suites that read ${name}. docs/contributing.md says where to get them.`);
  return undefined;
}
