import { openDB, unwrap } from 'idb';
import { TaskQueue } from '../../foundation/index.ts';
import { TercetError } from '../../rdf/error.ts';
import { databaseName, unlessBlocked, usingIndexedDb } from '../catalog.ts';
import { randomName } from '../random-name.ts';
import type { StorageWatcher } from '../storage.ts';
import { IS_WEBKIT } from './browser.ts';
import { runTransaction } from './idb-transaction.ts';
import type { MakeRequests } from './idb-transaction.ts';

/** The version of the format in docs/storage.md, which is also the version of the database. */
const FORMAT = 1;
const OBJECT_STORES = ['meta', 'log', 'chunks', 'revisions'] as const;
type StoreName = (typeof OBJECT_STORES)[number];

/** The milliseconds to wait before each further attempt to open the database. */
const REOPENING_DELAYS = [20, 200, 1000];

/** The connection to one store's IndexedDB database. It is opened again if the browser drops it. */
export class Connection {
  readonly #name: string;
  readonly #watcher: StorageWatcher;
  readonly #queue = new TaskQueue();
  #database: Promise<IDBDatabase> | undefined;
  /** Distinguishes this store from a later one of the same name. */
  #identity: unknown;
  #ended: TercetError | undefined;

  constructor(name: string, watcher: StorageWatcher) {
    this.#name = name;
    this.#watcher = watcher;
  }

  read<Name extends StoreName, Requests extends readonly IDBRequest[]>(
    names: Name[],
    requests: MakeRequests<Name, Requests>,
  ): Promise<Requests> {
    return usingIndexedDb(`The store "${this.#name}" could not be read`, () =>
      this.#transact(names, 'readonly', requests),
    );
  }

  /**
   * Resolves once the data is durable, or to `undefined` if an `add` found its key taken.
   * The requests must follow the two rules in `idb-transaction.ts`.
   */
  write<Name extends StoreName, Requests extends readonly IDBRequest[]>(
    names: Name[],
    requests: MakeRequests<Name, Requests>,
  ): Promise<Requests | undefined> {
    return usingIndexedDb(`Nothing was written to the store "${this.#name}"`, () =>
      this.#transact(names, 'readwrite', requests).catch((error: unknown) => {
        if ((error as Error).name === 'ConstraintError') return undefined;
        throw error;
      }),
    );
  }

  /** The error for a damaged log. Its `cause` is `fault`, the clause that says what is wrong. */
  damaged(fault: string): TercetError {
    const advice = 'It was left as it is. Open it with `recover: true` to get its newest whole version.';
    const message = `The store "${this.#name}" is damaged: ${fault}. ${advice}`;
    return new TercetError('STORAGE', message, { cause: fault, recoverable: true });
  }

  close(reason = new TercetError('CLOSED', `The store "${this.#name}" is closed.`)): void {
    this.#ended ??= reason;
    this.#database?.then((database) => database.close()).catch(() => undefined);
  }

  /** In WebKit the transactions take turns, for the reason that `idb-transaction.ts` gives. */
  #transact<Name extends StoreName, Requests extends readonly IDBRequest[]>(
    names: Name[],
    mode: IDBTransactionMode,
    requests: MakeRequests<Name, Requests>,
  ): Promise<Requests> {
    const run = () => this.#transactNow(names, mode, requests);
    return IS_WEBKIT ? this.#queue.run(run) : run();
  }

  async #transactNow<Name extends StoreName, Requests extends readonly IDBRequest[]>(
    names: Name[],
    mode: IDBTransactionMode,
    requests: MakeRequests<Name, Requests>,
  ): Promise<Requests> {
    const begin = (database: IDBDatabase) => database.transaction(names, mode, { durability: 'strict' });
    const connecting = this.#connect();
    const database = await connecting;
    let transaction: IDBTransaction;
    try {
      transaction = begin(database);
    } catch {
      // The browser has dropped the connection, and has not said so yet.
      database.close();
      if (this.#database === connecting) this.#database = undefined;
      transaction = begin(await this.#connect());
    }
    return runTransaction(transaction, names, requests);
  }

  #connect(): Promise<IDBDatabase> {
    if (this.#ended) throw this.#ended;
    return (this.#database ??= this.#openWithRetries().catch((error: unknown) => {
      this.#database = undefined;
      throw (error as Error).name === 'VersionError' ? this.#lose(this.#newer()) : (this.#ended ?? error);
    }));
  }

  /** While the browser is closing a site's databases, as when its data is cleared, it aborts each opening. */
  async #openWithRetries(): Promise<IDBDatabase> {
    for (const milliseconds of REOPENING_DELAYS) {
      try {
        return await this.#open();
      } catch (error) {
        if ((error as Error).name !== 'AbortError' || this.#ended) throw error;
      }
      await new Promise((resolve) => setTimeout(resolve, milliseconds));
    }
    return this.#open();
  }

  async #open(): Promise<IDBDatabase> {
    let isAbandoned = false;
    const opening = openDB(databaseName(this.#name), FORMAT, {
      upgrade: (database, _from, _to, transaction) => {
        transaction.done.catch(() => undefined); // `opening` reports the same failure.
        if (this.#identity === undefined && !isAbandoned) return create(unwrap(database));
        // The store has been deleted, and must not come back as an empty one.
        if (!isAbandoned) this.#lose(this.#deleted());
        transaction.abort();
      },
      blocking: (_from, to) => this.#lose(to === null ? this.#deleted() : this.#newer()),
      terminated: () => this.#watcher.changed(),
    });
    const opened = await unlessBlocked(opening, () => {
      isAbandoned = true;
      opening.then((late) => late.close()).catch(() => {});
      return 'the browser is waiting to delete or upgrade it';
    });
    const database = unwrap(opened);
    try {
      await this.#identify(database);
      return database;
    } catch (error) {
      database.close();
      throw error;
    }
  }

  async #identify(database: IDBDatabase): Promise<void> {
    const missing = OBJECT_STORES.find((name) => !database.objectStoreNames.contains(name));
    if (missing) {
      const fault = `it has no object store "${missing}"`;
      throw new TercetError(
        'STORAGE',
        `The store "${this.#name}" is damaged: ${fault}. Delete it to start again.`,
      );
    }
    const [identity] = await runTransaction(database.transaction('meta'), ['meta'], ({ meta }) => [
      meta.get('id'),
    ]);
    this.#identity ??= identity.result;
    if (this.#identity !== identity.result) throw this.#lose(this.#deleted());
  }

  #lose(reason: TercetError): TercetError {
    const wasOpen = this.#identity !== undefined && !this.#ended;
    this.close(reason);
    if (wasOpen) this.#watcher.lost(reason);
    return reason;
  }

  #deleted(): TercetError {
    return new TercetError('CLOSED', `The store "${this.#name}" was deleted.`);
  }

  #newer(): TercetError {
    return new TercetError(
      'STORAGE',
      `The store "${this.#name}" is in a newer format than this release of Tercet reads. ` +
        'It was left as it is. Reload the page or upgrade Tercet.',
    );
  }
}

export function isDamage(error: unknown): error is TercetError {
  return error instanceof TercetError && error.recoverable === true;
}

function create(database: IDBDatabase): void {
  const [meta] = OBJECT_STORES.map((name) => database.createObjectStore(name));
  meta.add(randomName(), 'id');
}
