/**
 * Starts a store's worker: the one at `workerUrl`, or else the one that came with this code.
 * A script that cannot be loaded shows as an `error` event on the worker.
 */
export function spawnWorker(workerUrl?: string | URL): Worker {
  if (workerUrl !== undefined) {
    return spawnFrom(new URL(workerUrl, globalThis.document?.baseURI ?? location.href));
  }
  const here = new URL(import.meta.url);
  // The built library is one flat folder, so on a CDN the worker lies beside this file.
  if (here.origin !== self.origin) return spawnFrom(new URL('worker.js', here));
  // Bundlers recognise a worker by exactly this form.
  return new Worker(new URL('../../database/worker.ts', import.meta.url), { type: 'module' });
}

/** Blob URLs by the script that they import. Each is kept, since a worker reads its script at leisure. */
const importers = new Map<string, string>();

/** A worker's own script must be of the page's origin, but what that script imports need not be. */
function spawnFrom(script: URL): Worker {
  if (script.origin === self.origin) return new Worker(script, { type: 'module' });
  let importer = importers.get(script.href);
  if (!importer) {
    const text = `import ${JSON.stringify(script.href)};`;
    importer = URL.createObjectURL(new Blob([text], { type: 'text/javascript' }));
    importers.set(script.href, importer);
  }
  return new Worker(importer, { type: 'module' });
}
