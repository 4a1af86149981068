import { TercetError } from '../../rdf/error.ts';
import { FIRST_ID } from '../../store/index.ts';
import type { Column, Dictionary } from '../../store/index.ts';
import { ChunkWriter, readChunks } from './chunks.ts';
import type { Connection } from './connection.ts';
import { chunksOf, decodeEntry, encodeEntry } from './entry.ts';
import type { Chunk, Entry } from './entry.ts';
import { columnsOf, headerOf, storedStep } from './step.ts';
import type { Step, StoredStep } from './step.ts';
import { totalLength } from './words.ts';

const MAX_BODY_WORDS = 1 << 16;

/** The whole log at one moment. */
export interface Survey {
  entries: Entry[];
  /** How many times the log has been revised. */
  revision: number;
  /** The keys of all chunks, also of those that no entry lists. */
  chunkKeys: string[];
}

/**
 * A store on disk: entries keyed by their version, each linked by `from` to the one before. The last entry
 * is the head. An entry that no chain of links from the head reaches is a stray, and means nothing.
 *
 * A small commit only adds an entry. Anything that removes entries or involves chunks is a revision: it
 * takes the number after the one it surveyed, so it fails if another revision came between.
 */
export class Log {
  readonly #connection: Connection;

  constructor(connection: Connection) {
    this.#connection = connection;
  }

  async survey(): Promise<Survey> {
    const [values, last, keys] = await this.#connection.read(
      ['log', 'revisions', 'chunks'],
      ({ log, revisions, chunks }) =>
        [log.getAll(), revisions.openKeyCursor(null, 'prev'), chunks.getAllKeys()] as const,
    );
    return {
      entries: this.#chain(values.result, 0),
      revision: (last.result?.key ?? 0) as number,
      chunkKeys: keys.result as string[],
    };
  }

  /** The entries past a version. The first starts before that version if a fold has swallowed it. */
  async since(version: number): Promise<Entry[]> {
    const values = await this.#connection.read(['log'], ({ log }) => log.getAll(above(version)));
    return this.#chain(values.result, version);
  }

  /** Fails as for damage if a revision has removed a chunk since the entries were read. */
  async steps(entries: readonly Entry[], { records = true } = {}): Promise<StoredStep[]> {
    const wanted = entries.flatMap((entry) => (records ? chunksOf(entry) : (entry.chunks?.columns ?? [])));
    const read = await readChunks(this.#connection, wanted);
    const contents = (chunks: Chunk[]): Column[] => chunks.flatMap((chunk) => read.get(chunk) ?? []);
    return entries.map((entry) =>
      entry.chunks
        ? storedStep(entry, contents(entry.chunks.columns), contents(entry.chunks.records))
        : storedStep(entry, [entry.body]),
    );
  }

  /** Adds a small entry, or resolves to false if another has its version. */
  async add(version: number, entry: ArrayBuffer): Promise<boolean> {
    const later = await this.#connection.write(['log'], ({ log }) => {
      log.add(entry, version);
      return log.getKey(above(version));
    });
    if (later?.result === undefined) return later !== undefined;
    // The key was free only because a fold had removed it, so the entry is a stray.
    await this.#connection.write(['log'], ({ log }) => log.delete(version)).catch(() => undefined);
    return false;
  }

  /**
   * Puts a step in place of the entries that it spans, and removes the chunks that are then unlisted.
   * A step past the surveyed head is a commit. Resolves to false if the survey no longer holds.
   */
  async revise(survey: Survey, step: Step, dictionary: Dictionary, signal?: AbortSignal): Promise<boolean> {
    const { from, version } = step;
    const earlier = survey.entries.filter((entry) => entry.version <= from);
    const spanned = survey.entries.filter((entry) => entry.version > from && entry.version <= version);
    const later = survey.entries.filter((entry) => entry.version > version);
    const isFold = spanned.at(-1)?.version === version;
    const firstTerm = earlier.at(-1)?.termLimit ?? FIRST_ID;

    const writer = new ChunkWriter(this.#connection, signal);
    const header = headerOf(step);
    let entry = smallEntry(step, dictionary, firstTerm);
    try {
      if (!entry) {
        // A fold keeps the dictionary as it is; a compaction starts a new one.
        const stored = isFold ? spanned.flatMap(({ chunks }) => chunks?.records ?? []) : [];
        const records = await writer.records(dictionary, firstTerm, step.termLimit, stored);
        header.chunks = { columns: await writer.columns(columnsOf(step)), records };
        await writer.finish();
        entry = encodeEntry(header);
      }
    } catch (error) {
      await writer.discard();
      throw error;
    }

    const listed = [...earlier, header, ...later].flatMap(chunksOf);
    const done = await this.#publish(survey, listed, (log) => {
      log.delete(IDBKeyRange.bound(from, version, true, !isFold));
      log.add(entry, version);
    }).catch(async (error: unknown) => {
      // A connection that was cut may have committed all the same, so only a new survey can tell what is unlisted.
      await this.survey()
        .then((found) => this.sweep(found))
        .catch(() => undefined);
      throw error;
    });
    if (!done) await writer.discard();
    return done;
  }

  /** Removes the chunks of a write that was cut short. One that is still going has to start again. */
  async sweep(survey: Survey): Promise<void> {
    const listed = survey.entries.flatMap(chunksOf);
    if (listed.length < survey.chunkKeys.length) await this.#publish(survey, listed, () => undefined);
  }

  async #publish(survey: Survey, listed: Chunk[], change: (log: IDBObjectStore) => void): Promise<boolean> {
    const kept = new Set(listed.map(({ key }) => key));
    const done = await this.#connection.write(
      ['log', 'revisions', 'chunks'],
      ({ log, revisions, chunks }) => {
        revisions.add(true, survey.revision + 1);
        change(log);
        for (const key of survey.chunkKeys) if (!kept.has(key)) chunks.delete(key);
        return true;
      },
    );
    return done ?? false;
  }

  #chain(values: unknown[], since: number): Entry[] {
    const chain: Entry[] = [];
    for (const value of values.toReversed()) {
      const entry = decodeEntry(value);
      if (!entry) throw this.#connection.damaged('an entry of its log does not match its checksum');
      if (chain.length === 0 || entry.version === chain[chain.length - 1].from) chain.push(entry);
    }
    const start = chain.at(-1)?.from ?? since;
    if (start > since) throw this.#connection.damaged(`its log lacks version ${start}`);
    return chain.reverse();
  }
}

/** The step as an entry with a body, unless it is too large for that. Its new terms start at `firstTerm`. */
export function smallEntry(step: Step, dictionary: Dictionary, firstTerm: number): ArrayBuffer | undefined {
  const body: Uint32Array[] = columnsOf(step);
  let length = totalLength(body);
  for (const words of dictionary.records.stretches(firstTerm, step.termLimit)) {
    body.push(words);
    if ((length += words.length) > MAX_BODY_WORDS) break;
  }
  return length > MAX_BODY_WORDS ? undefined : encodeEntry(headerOf(step), body);
}

/** Two writers collide on a key only if both count by one. */
export function requireNext(before: { version: number }, after: { version: number }): void {
  if (after.version === before.version + 1) return;
  throw new TercetError('INTERNAL', `Version ${after.version} cannot follow version ${before.version}.`);
}

function above(version: number): IDBKeyRange {
  return IDBKeyRange.lowerBound(version, true);
}
