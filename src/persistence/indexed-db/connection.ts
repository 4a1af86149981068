import { openDB, unwrap } from 'idb';
import { TercetError } from '../../rdf/error.ts';
import { databaseName, usingIndexedDb } from '../catalog.ts';
import { randomName } from '../random-name.ts';
import type { StorageWatcher } from '../storage.ts';

/** The version of the format in docs/storage.md, which is also the version of the database. */
const FORMAT = 1;
const TABLES = ['meta', 'log', 'chunks', 'revisions'] as const;
type Table = (typeof TABLES)[number];

const REOPENING_DELAYS = [20, 200, 1000];

/** Makes every request of a transaction at once, and gives the request or requests whose results are wanted. */
type Requests<Name extends Table, Made> = (tables: Record<Name, IDBObjectStore>) => Made;

/**
 * The way to one store's database, opened again if the browser drops it.
 *
 * No transaction waits for an answer before it commits, so a tab that is frozen holds no lock. A write that
 * depends on what is stored says so with `add`, which aborts the transaction if its key is taken.
 */
export class Connection {
  readonly #name: string;
  readonly #watcher: StorageWatcher;
  #database: Promise<IDBDatabase> | undefined;
  /** Tells this store from a later one of the same name. */
  #identity: unknown;
  #ended: TercetError | undefined;

  constructor(name: string, watcher: StorageWatcher) {
    this.#name = name;
    this.#watcher = watcher;
  }

  read<Name extends Table, Made>(names: Name[], requests: Requests<Name, Made>): Promise<Made> {
    return usingIndexedDb(`The store "${this.#name}" could not be read`, () =>
      this.#transact(names, 'readonly', requests),
    );
  }

  /** Resolves once the data is on disk, or to nothing if an `add` found its key taken. */
  write<Name extends Table, Made>(names: Name[], requests: Requests<Name, Made>): Promise<Made | undefined> {
    return usingIndexedDb(`Nothing was written to the store "${this.#name}"`, () =>
      this.#transact(names, 'readwrite', requests).catch((error: unknown) => {
        if ((error as Error).name === 'ConstraintError') return undefined;
        throw error;
      }),
    );
  }

  damaged(what: string): TercetError {
    return new TercetError(
      'STORAGE',
      `The store "${this.#name}" is damaged: ${what}. It was left as it is. Delete it to start again.`,
    );
  }

  close(reason = new TercetError('CLOSED', `The store "${this.#name}" is closed.`)): void {
    this.#ended ??= reason;
    this.#database?.then((database) => database.close()).catch(() => undefined);
  }

  async #transact<Name extends Table, Made>(
    names: Name[],
    mode: IDBTransactionMode,
    requests: Requests<Name, Made>,
  ): Promise<Made> {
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
    return complete(transaction, names, requests);
  }

  #connect(): Promise<IDBDatabase> {
    if (this.#ended) throw this.#ended;
    return (this.#database ??= this.#openPatiently().catch((error: unknown) => {
      this.#database = undefined;
      throw (error as Error).name === 'VersionError' ? this.#lose(this.#newer()) : (this.#ended ?? error);
    }));
  }

  /** While the browser is closing a site's databases, as when its data is cleared, it aborts each opening. */
  async #openPatiently(): Promise<IDBDatabase> {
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
    const opened = await openDB(databaseName(this.#name), FORMAT, {
      upgrade: (database, _from, _to, transaction) => {
        transaction.done.catch(() => undefined); // The opening fails with it.
        if (this.#identity === undefined) return create(unwrap(database));
        this.#lose(this.#deleted());
        transaction.abort();
      },
      blocking: (_from, to) => this.#lose(to === null ? this.#deleted() : this.#newer()),
      terminated: () => this.#watcher.changed(),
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
    const missing = TABLES.find((table) => !database.objectStoreNames.contains(table));
    if (missing) throw this.damaged(`it has no object store "${missing}"`);
    const identity = await complete(database.transaction('meta'), ['meta'], ({ meta }) => meta.get('id'));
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

function create(database: IDBDatabase): void {
  const [meta] = TABLES.map((table) => database.createObjectStore(table));
  meta.add(randomName(), 'id');
}

function complete<Name extends Table, Made>(
  transaction: IDBTransaction,
  names: Name[],
  requests: Requests<Name, Made>,
): Promise<Made> {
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
      const tables = Object.fromEntries(names.map((name) => [name, transaction.objectStore(name)]));
      const made = requests(tables as Record<Name, IDBObjectStore>);
      transaction.oncomplete = () =>
        Promise.all([made].flat().map(delivered)).then(() => resolve(made), reject);
      transaction.commit();
    } catch (error) {
      cause = error as Error;
      transaction.abort();
    }
  });
}

/** Chromium keeps a large value in a file, and may still be reading it when a committed transaction completes. */
async function delivered(request: unknown): Promise<void> {
  if (!(request instanceof IDBRequest) || request.readyState === 'done') return;
  await new Promise((resolve, reject) => {
    request.onsuccess = resolve;
    request.onerror = () => reject(request.error);
  });
}
