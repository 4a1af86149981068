import type { Storage } from '../persistence/index.ts';
import { TercetError, throwIfAborted } from '../rdf/error.ts';
import { Snapshot, changesNothing, compacted } from '../store/index.ts';
import type { Commit } from '../store/index.ts';

export interface LedgerWatcher {
  /** The head has moved: by a commit, or to a snapshot that follows by none. `before` is where it was. */
  moved(change: Commit | Snapshot, before: Snapshot): void;
  lost(reason: TercetError): void;
}

/** Works out a commit from the head. It is run again if someone else wrote first. */
export type Author = (head: Snapshot) => Commit | Promise<Commit>;

/** A write that took longer than this and lost asks other tabs to hold back, in milliseconds. */
const SLOW_WRITE = 20;
/** A commit of this many quads has its other sort orders built while it is being stored. */
const BULK = 10_000;

/** Orders the commits of one store. The head moves only after storage has accepted the move. */
export class Ledger {
  head = new Snapshot();
  readonly #storage: Storage | undefined;
  readonly #watcher: LedgerWatcher;
  #queue: Promise<unknown> = Promise.resolve();
  #isCatchingUp = false;
  #ended: TercetError | undefined;

  constructor(storage: Storage | undefined, watcher: LedgerWatcher) {
    this.#storage = storage;
    this.#watcher = watcher;
  }

  open(): Promise<void> {
    const changed = () => this.#hint();
    const lost = (reason: TercetError) => this.#watcher.lost((this.#ended ??= reason));
    return this.#inTurn(async () => {
      this.head = (await this.#storage?.open({ changed, lost })) ?? this.head;
    });
  }

  /** Gives the commit, or nothing if it would change nothing. `adopt` sees it just before the watcher does. */
  write(author: Author, signal?: AbortSignal, adopt?: (commit: Commit) => void): Promise<Commit | undefined> {
    return this.#persistently(async (head) => {
      throwIfAborted(signal);
      let commit: Commit;
      try {
        commit = await author(head);
      } catch (error) {
        // A refusal that rests on the data counts only if the data was the latest.
        const isVerdict = error instanceof TercetError && ['CONFLICT', 'INVALID'].includes(error.code);
        if (isVerdict && (await this.#catchUp())) return AGAIN;
        throw error;
      }
      if (changesNothing(commit)) return (await this.#catchUp()) ? AGAIN : undefined;
      throwIfAborted(signal);
      const stored = this.#storage?.append(commit) ?? true;
      if (commit.added.size >= BULK) setTimeout(() => commit.after.base.index('POSG'));
      if (!(await stored)) return LOST;
      adopt?.(commit);
      this.#move(commit);
      return commit;
    });
  }

  /** Replaces the head by one whose dictionary holds no dead text, if `isWanted` still says so in its turn. */
  compact(isWanted: (head: Snapshot) => boolean, adopt?: () => void): Promise<void> {
    return this.#persistently(async (head) => {
      if (!isWanted(head)) return undefined;
      const after = compacted(head, head.version + 1);
      if (!((await this.#storage?.replace(head, after)) ?? true)) return LOST;
      adopt?.();
      return this.#move(after);
    });
  }

  /** For work that adds terms to the dictionary and commits nothing. */
  rehearse<Result>(work: (head: Snapshot) => Promise<Result>): Promise<Result> {
    return this.#persistently(work);
  }

  /** After the writes that are waiting. */
  close(destroy: boolean): Promise<void> {
    return this.#inTurn(async () => {
      this.#ended = new TercetError('CLOSED', 'The store is closed.');
      await (destroy ? this.#storage?.destroy() : this.#storage?.close());
    });
  }

  #persistently<Result>(attempt: (head: Snapshot) => Promise<Result | Retry>): Promise<Result> {
    return this.#inTurn(async () => {
      let hasClaimed = false;
      try {
        for (;;) {
          const start = performance.now();
          const outcome = await attempt(this.head);
          if (outcome !== AGAIN && outcome !== LOST) return outcome;
          if (outcome === AGAIN) continue;
          const took = performance.now() - start;
          if (took > SLOW_WRITE) this.#storage?.claimTurn?.(took * 3 + 100);
          hasClaimed ||= took > SLOW_WRITE;
          await this.#catchUp();
        }
      } finally {
        this.#forgetUncommittedTerms();
        if (hasClaimed) this.#storage?.claimTurn?.(0);
      }
    });
  }

  #hint(): void {
    if (this.#isCatchingUp) return;
    this.#isCatchingUp = true;
    const catchUp = () => {
      this.#isCatchingUp = false;
      return this.#catchUp();
    };
    // Reads go on from the last good version, and the next write meets the fault and reports it.
    this.#inTurn(catchUp).catch(() => (this.#isCatchingUp = false));
  }

  /** Whether anyone else had written. */
  async #catchUp(): Promise<boolean> {
    this.#forgetUncommittedTerms();
    const news = (await this.#storage?.catchUp(this.head)) ?? [];
    const changes = news instanceof Snapshot ? [news] : news;
    for (const change of changes) this.#move(change);
    return changes.length > 0;
  }

  #move(change: Commit | Snapshot): void {
    const before = this.head;
    this.head = change instanceof Snapshot ? change : change.after;
    this.#watcher.moved(change, before);
  }

  #forgetUncommittedTerms(): void {
    this.head.dictionary.truncate(this.head.termLimit);
  }

  #inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.#queue.then(() => (this.#ended ? Promise.reject(this.#ended) : work()));
    this.#queue = result.catch(() => {});
    return result;
  }
}

/** An attempt has caught up, and must be made again. */
const AGAIN = Symbol();
/** Someone else wrote first. */
const LOST = Symbol();
type Retry = typeof AGAIN | typeof LOST;
