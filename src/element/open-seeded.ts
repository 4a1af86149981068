import { openStore } from '../client/index.ts';
import type { Store, StoreOptions } from '../client/index.ts';

/**
 * Opens a store and, if it is empty, loads `src`. Loading on every visit would double a file's blank nodes
 * and bring back facts that were deleted. The store is closed when `signal` aborts, and if the load fails.
 */
export function openSeeded(
  options: StoreOptions,
  src: string | undefined,
  signal: AbortSignal,
): Promise<Store> {
  async function open(): Promise<Store> {
    const store = await openStore(options);
    const close = () => void store.close();
    signal.addEventListener('abort', close);
    try {
      signal.throwIfAborted();
      if (src && (await store.count()) === 0) {
        await store.load(new URL(src, document.baseURI), { signal });
      }
      return store;
    } catch (error) {
      close();
      throw error;
    }
  }
  // Opening is part of the turn, so that the store is seen with whatever the last turn loaded.
  return src && options.name ? inTurn(options.name, open) : open();
}

const lastTurns = new Map<string, Promise<unknown>>();

/** One at a time for each name: across tabs where there are Web Locks, and otherwise within this page. */
async function inTurn(name: string, task: () => Promise<Store>): Promise<Store> {
  if (navigator.locks) return navigator.locks.request(`tercet:seeding:${name}`, task);
  const turn = Promise.resolve(lastTurns.get(name)).then(task, task);
  lastTurns.set(name, turn);
  return turn;
}
