/**
 * Runs one IndexedDB transaction in a way that means the same in Chromium, Firefox and WebKit.
 *
 * Every request is made at once, and the transaction is committed explicitly without waiting for their results.
 * It therefore finishes even if its tab is frozen, so a frozen tab holds no lock that others need.
 *
 * The price is that a failed request does not always abort the transaction. After an explicit commit, Firefox
 * aborts only if the LAST request failed, and otherwise keeps the effects of the requests that succeeded. So a
 * transaction that writes must follow two rules:
 *
 *  1. The request on which the others depend, such as the `add` that detects a conflict, comes last.
 *  2. If any earlier request fails, the effects of the rest do no harm.
 *
 * WebKit cannot be treated so. When a worker ends, WebKit aborts its transactions by closing its connection, and it
 * never closes a connection on which a transaction is committing. Any transaction of that connection whose requests
 * had not been sent then keeps its lock for ever (https://bugs.webkit.org/show_bug.cgi?id=324094). So in WebKit a
 * transaction commits by itself, once its requests are answered, and a connection runs one transaction at a time.
 */
import { IS_WEBKIT } from './browser.ts';

/** Makes the requests of a transaction, and returns all of them. A write's last request is its guard. */
export type MakeRequests<Name extends string, Requests extends readonly IDBRequest[]> = (
  stores: Record<Name, IDBObjectStore>,
) => Requests;

/** Resolves once the transaction has completed and every request has succeeded. */
export function runTransaction<Name extends string, Requests extends readonly IDBRequest[]>(
  transaction: IDBTransaction,
  names: Name[],
  makeRequests: MakeRequests<Name, Requests>,
): Promise<Requests> {
  return new Promise((resolve, reject) => {
    // After `commit`, the transaction's own error need not be that of the request which failed.
    let cause: Error | null = null;
    transaction.onerror = ({ target }) => {
      const { error } = target as IDBRequest;
      if (error?.name !== 'AbortError') cause ??= error;
    };
    transaction.onabort = () =>
      reject(cause ?? transaction.error ?? new Error('the transaction was aborted.'));
    try {
      const stores = Object.fromEntries(names.map((name) => [name, transaction.objectStore(name)]));
      const requests = makeRequests(stores as Record<Name, IDBObjectStore>);
      transaction.oncomplete = () => Promise.all(requests.map(success)).then(() => resolve(requests), reject);
      if (!IS_WEBKIT) transaction.commit();
    } catch (error) {
      cause = error as Error;
      transaction.abort();
    }
  });
}

/** Chromium keeps a large value in a file, and may still be reading it when the transaction completes. */
async function success(request: IDBRequest): Promise<void> {
  if (request.readyState !== 'done')
    await new Promise((resolve) => (request.onsuccess = request.onerror = resolve));
  if (request.error) throw request.error;
}
