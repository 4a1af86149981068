import { TaskQueue } from '../foundation/index.ts';
import { TercetError } from '../rdf/error.ts';
import { compacted } from '../store/index.ts';
import type { Commit, Snapshot } from '../store/index.ts';
import { CommitGroup } from './commit-group.ts';
import type { PendingWrite } from './commit-group.ts';
import type { Replica } from './replica.ts';

export type WriteRequest = Omit<PendingWrite, 'resolve' | 'reject'>;

/** An attempt that loses to another tab after running for this many milliseconds asks the others to hold back. */
const SLOW_ATTEMPT = 20;
/** A write that has lost to other tabs this many times in a row also asks them to hold back. */
const TOLERATED_LOSSES = 3;

/** Runs everything that can move the head, one thing at a time and in the order in which it was asked for. */
export class CommitQueue {
  readonly #replica: Replica;
  readonly #tasks = new TaskQueue();
  /** The writes at the end of the queue. A new write joins them, and so may share their storage transaction. */
  #trailingWrites: PendingWrite[] | undefined;
  #isCatchUpQueued = false;
  #endReason: TercetError | undefined;

  constructor(replica: Replica) {
    this.#replica = replica;
  }

  /** `onLost` is called if the store is deleted, or can no longer be reached. */
  open(onLost: (reason: TercetError) => void): Promise<void> {
    const replica = this.#replica;
    const changed = () => this.#queueCatchUp();
    const lost = (reason: TercetError) => onLost((this.#endReason ??= reason));
    return this.#enqueue(async () => {
      replica.head = (await replica.storage?.open({ changed, lost })) ?? replica.head;
    });
  }

  /** Resolves to the commit once it is durable, or to `undefined` if the write changes nothing. */
  write(request: WriteRequest): Promise<Commit | undefined> {
    return new Promise((resolve, reject) => {
      (this.#trailingWrites ??= this.#queueWrites()).push({ ...request, resolve, reject });
    });
  }

  /** Replaces the head by a snapshot whose dictionary has no unused terms, if `isWanted` still holds by then. */
  compact(isWanted: (head: Snapshot) => boolean, onStored?: () => void): Promise<void> {
    const replica = this.#replica;
    const attempt = async () => {
      const { head, storage } = replica;
      if (!isWanted(head)) return true;
      const after = compacted(head, Math.max(head.version, storage?.lastVersionBeforeDamage ?? 0) + 1);
      if (storage && !(await storage.replace(head, after))) return false;
      onStored?.();
      replica.moveHead(after);
      return true;
    };
    return this.#enqueue(() => this.#untilWon(attempt));
  }

  /** Runs work that adds terms to the dictionary, as a write does, and then discards them. */
  dryRun<Result>(work: (head: Snapshot) => Promise<Result>): Promise<Result> {
    return this.#enqueue(() =>
      work(this.#replica.head).finally(() => this.#replica.discardUncommittedTerms()),
    );
  }

  /** Closes storage after the writes that are waiting. */
  close(destroy: boolean): Promise<void> {
    const { storage } = this.#replica;
    return this.#enqueue(async () => {
      this.#endReason = new TercetError('CLOSED', 'The store is closed.');
      await (destroy ? storage?.destroy() : storage?.close());
    });
  }

  #queueWrites(): PendingWrite[] {
    const writes: PendingWrite[] = [];
    const takeNoMore = () => {
      if (this.#trailingWrites === writes) this.#trailingWrites = undefined;
    };
    const attempt = async () => {
      if (writes[0].catchesUpFirst) await this.#replica.catchUp();
      return new CommitGroup(this.#replica, writes).run();
    };
    this.#enqueue(async () => {
      while (writes.length > 0) await this.#untilWon(attempt).catch((error) => writes.shift()?.reject(error));
      takeNoMore();
    }).catch((error: unknown) => {
      takeNoMore();
      for (const write of writes) write.reject(error);
    });
    return writes;
  }

  /**
   * Repeats an attempt until it succeeds. It resolves to false if another tab wrote first, and is then retried on top
   * of that tab's commits.
   */
  async #untilWon(attempt: () => Promise<boolean>): Promise<void> {
    const { storage } = this.#replica;
    let hasClaimed = false;
    try {
      for (let losses = 1; ; losses++) {
        if (this.#endReason) throw this.#endReason;
        const start = performance.now();
        if (await attempt()) return;
        const took = performance.now() - start;
        hasClaimed ||= took > SLOW_ATTEMPT || losses >= TOLERATED_LOSSES;
        if (hasClaimed) storage?.claimTurn?.(took * 3 + 100);
        await this.#replica.catchUp();
      }
    } finally {
      this.#replica.discardUncommittedTerms();
      if (hasClaimed) storage?.claimTurn?.(0);
    }
  }

  #queueCatchUp(): void {
    if (this.#isCatchUpQueued) return;
    this.#isCatchUpQueued = true;
    const catchUp = () => {
      this.#isCatchUpQueued = false;
      return this.#replica.catchUp();
    };
    // If this fails, reads go on from the last good version. The next write meets the same fault and reports it.
    this.#enqueue(catchUp).catch(() => (this.#isCatchUpQueued = false));
  }

  #enqueue<Result>(work: () => Promise<Result>): Promise<Result> {
    this.#trailingWrites = undefined;
    return this.#tasks.run(() => (this.#endReason ? Promise.reject(this.#endReason) : work()));
  }
}
