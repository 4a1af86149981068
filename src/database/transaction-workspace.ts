import type { Settings } from '../engine/index.ts';
import { TaskQueue } from '../foundation/index.ts';
import type { CommitSummary } from '../protocol/index.ts';
import { abortError, throwIfAborted } from '../rdf/error.ts';
import { changesNothing, commitEdit, composeCommits } from '../store/index.ts';
import type { Commit, Snapshot } from '../store/index.ts';
import type { Database } from './database.ts';
import type { Inference } from './inference.ts';
import { requireVersion, summaryOf, withinCapacity } from './workspace.ts';
import type { Workspace, Write, WriteOptions } from './workspace.ts';

/** One run of a transaction's function. Its writes build on a private head, which nobody else can read. */
export class TransactionWorkspace implements Workspace {
  readonly settings: Settings;
  readonly inference: Inference;
  readonly #database: Database;
  readonly #base: Snapshot;
  readonly #ending = new AbortController();
  readonly #writes = new TaskQueue();
  /** All the writes so far, as one commit on top of the base. */
  #net: Commit;

  constructor(database: Database, base: Snapshot) {
    this.settings = database.settings;
    this.inference = database.inference;
    this.#database = database;
    this.#base = base;
    this.#net = commitEdit(base, {}, base.version);
  }

  get head(): Snapshot {
    return this.#net.after;
  }

  /** Aborts when this run ends. */
  get signal(): AbortSignal {
    return this.#ending.signal;
  }

  write(write: Write, { signal, ifVersion }: WriteOptions = {}): Promise<CommitSummary> {
    return this.dryRun(async (head) => {
      requireVersion(this.#base, ifVersion);
      const commit = await withinCapacity(this, write, head);
      throwIfAborted(signal);
      if (!changesNothing(commit)) this.#net = composeCommits(this.#net, commit);
      return { ...summaryOf(commit), version: this.#base.version + Number(!changesNothing(this.#net)) };
    });
  }

  dryRun<Result>(work: (head: Snapshot) => Promise<Result>): Promise<Result> {
    return this.#writes.run(async () => {
      if (this.signal.aborted) throw abortError();
      try {
        return await work(this.head);
      } finally {
        this.head.dictionary.truncate(this.head.termLimit);
      }
    });
  }

  requireRoomFor(quads: number): void {
    this.#database.requireRoomFor(quads);
  }

  /** Cancels the requests in progress, waits for them to stop, and returns all the writes combined into one commit. */
  async end(): Promise<Commit> {
    this.#ending.abort();
    await this.#writes.settled;
    const { added, removed, after } = this.#net;
    return commitEdit(this.#base, { add: added, remove: removed, prefixes: after.prefixes });
  }
}
