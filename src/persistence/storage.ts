import type { ReadWarning } from '../formats/index.ts';
import type { TercetError } from '../rdf/error.ts';
import type { Commit, Snapshot } from '../store/index.ts';

/**
 * Where a store's commits last. Others may write there too: another tab, or another program.
 *
 * The database makes one call at a time, and adopts a version only once the call that stores it has
 * resolved. A call that rejects has left what is stored as it was.
 */
export interface Storage {
  /** What was noticed on opening. */
  readonly warnings: readonly ReadWarning[];

  open(watcher: StorageWatcher): Promise<Snapshot>;

  /**
   * What others have stored since `head`: their commits in order, which append to `head`'s dictionary, or a
   * whole new snapshot where those are no longer to be had. The dictionary holds just `head`'s terms.
   */
  catchUp(head: Snapshot): Promise<Commit[] | Snapshot>;

  /** Stores the commit, or resolves to false if `commit.before` is no longer the stored head. */
  append(commit: Commit): Promise<boolean>;

  /** Like `append` for a compacted snapshot, after which nothing stored holds the text that it dropped. */
  replace(before: Snapshot, after: Snapshot): Promise<boolean>;

  close(): Promise<void>;
  /** Closes, and removes the data. */
  destroy(): Promise<void>;
}

export interface StorageWatcher {
  /** A hint that `catchUp` may find something. */
  changed(): void;
  /** The store was deleted or can no longer be reached. */
  lost(reason: TercetError): void;
}
