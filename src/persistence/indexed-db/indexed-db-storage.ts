import type { Commit, Dictionary, Snapshot } from '../../store/index.ts';
import { deleteStore } from '../catalog.ts';
import type { Storage, StorageWatcher } from '../storage.ts';
import { Connection } from './connection.ts';
import { tidy, wear } from './fold.ts';
import { Log, requireNext, smallEntry } from './log.ts';
import type { Survey } from './log.ts';
import { checkpointOf, commitOf, replay, stepOf } from './step.ts';
import type { Step } from './step.ts';
import { Tabs } from './tabs.ts';

/** A tab that is further behind than this gets what it missed as one commit. */
const MAX_SEPARATE_COMMITS = 64;

/** The named store in IndexedDB, which `open` creates if there is none. */
export function indexedDbStorage(name: string): Storage {
  return new IndexedDbStorage(name);
}

class IndexedDbStorage implements Storage {
  readonly warnings = [];
  readonly #name: string;
  readonly #connection: Connection;
  readonly #log: Log;
  readonly #closing = new AbortController();
  #watcher: StorageWatcher | undefined;
  #tabs: Tabs | undefined;
  #tidying: Promise<void> | undefined;
  #wear = 0;

  constructor(name: string) {
    this.#name = name;
    this.#connection = new Connection(name, {
      changed: () => this.#watcher?.changed(),
      lost: (reason) => {
        this.#tabs?.close();
        this.#watcher?.lost(reason);
      },
    });
    this.#log = new Log(this.#connection);
  }

  async open(watcher: StorageWatcher): Promise<Snapshot> {
    this.#watcher = watcher;
    this.#tabs = new Tabs(this.#name, () => watcher.changed());
    try {
      return await this.#readAll();
    } catch (error) {
      await this.close();
      throw error;
    }
  }

  async catchUp(head: Snapshot): Promise<Commit[] | Snapshot> {
    const entries = await this.#log.since(head.version);
    if (entries.length === 0) return [];
    const steps = entries[0].from === head.version && (await this.#log.steps(entries).catch(() => undefined));
    if (!steps) return this.#readAll();
    if (steps.length > MAX_SEPARATE_COMMITS) return [commitOf(head, steps)];
    return steps.map((step) => {
      const commit = commitOf(head, [step]);
      head = commit.after;
      return commit;
    });
  }

  async append(commit: Commit): Promise<boolean> {
    const { before, after } = commit;
    requireNext(before, after);
    await this.#tabs?.turn();
    const step = stepOf(commit);
    const entry = smallEntry(step, after.dictionary, before.termLimit);
    const stored = await (entry ? this.#log.add(step.version, entry) : this.#revise(step, after.dictionary));
    if (!stored) return false;
    this.#tabs?.announceChange();
    this.#wear += entry ? wear(entry) : 1;
    if (this.#wear >= 1) this.#tidy(after);
    return true;
  }

  async replace(before: Snapshot, after: Snapshot): Promise<boolean> {
    requireNext(before, after);
    await this.#tabs?.turn();
    const stored = await this.#revise(checkpointOf(after), after.dictionary);
    if (stored) this.#tabs?.announceChange();
    return stored;
  }

  claimTurn(milliseconds: number): void {
    this.#tabs?.claimTurn(milliseconds);
  }

  async close(): Promise<void> {
    this.#closing.abort();
    this.#tabs?.close();
    await this.#tidying;
    this.#connection.close();
  }

  async destroy(): Promise<void> {
    await this.close();
    await deleteStore(this.#name);
  }

  async #readAll(): Promise<Snapshot> {
    for (let survey = await this.#log.survey(); ;) {
      try {
        const head = replay(await this.#log.steps(survey.entries));
        this.#tidy(head, survey);
        return head;
      } catch (error) {
        // A chunk that is missing is no damage if another tab has folded it away meanwhile.
        const { revision } = survey;
        survey = await this.#log.survey();
        if (survey.revision === revision) throw error;
      }
    }
  }

  /** Commits a step that is large, or that replaces the whole log. */
  async #revise(step: Step, dictionary: Dictionary): Promise<boolean> {
    await this.#tidying;
    const survey = await this.#log.survey();
    if ((survey.entries.at(-1)?.version ?? 0) !== step.version - 1) return false;
    return this.#log.revise(survey, step, dictionary);
  }

  /** Runs in the background. If it fails, the log is as good as before, only longer, until the next time. */
  #tidy(head: Snapshot, survey?: Survey): void {
    if (this.#tidying) return;
    this.#wear = 0;
    this.#tidying = Promise.resolve(survey ?? this.#log.survey())
      .then((found) => tidy(this.#log, found, head, this.#closing.signal))
      .catch(() => undefined)
      .finally(() => (this.#tidying = undefined));
  }
}
