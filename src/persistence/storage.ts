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

  /**
   * Stores the commit, whose version is the one after `commit.before`. Resolves to false if someone else
   * wrote first; catch up, which may find nothing, and try again.
   */
  append(commit: Commit): Promise<boolean>;

  /** Like `append` for a compacted snapshot, after which nothing stored holds the text that it dropped. */
  replace(before: Snapshot, after: Snapshot): Promise<boolean>;

  /**
   * Asks other writers to hold back for so long, or with 0 to go on. A slow write that has lost to another
   * tab asks before it tries again, or a stream of quick ones would beat it for ever.
   */
  claimTurn?(milliseconds: number): void;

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
