/** The columns and records of large entries, stored beside the log in pieces of a few megabytes. */
import { messageOf, throwIfAborted } from '../../rdf/error.ts';
import { recordWords } from '../../store/index.ts';
import type { Column, Dictionary } from '../../store/index.ts';
import { IS_CHROMIUM } from './browser.ts';
import type { Connection } from './connection.ts';
import type { Chunk, RecordChunk } from './entry.ts';
import { checksum, concatenated, totalLength, wordsOf } from './words.ts';

const CHUNK_WORDS = 1 << 20;
/** This many writes keep the disk busy while the next chunk is copied. More would only take more memory. */
const WRITES_AT_ONCE = 4;
/**
 * Chromium stores a large value as a blob in any case, and handing it a blob saves two copies. Other browsers get
 * buffers, because some of them cannot store blobs in a private window.
 */
const AS_BLOBS = IS_CHROMIUM;

/** Writes the chunks of one entry. They are not part of the store until an entry in the log lists them. */
export class ChunkWriter {
  readonly #connection: Connection;
  readonly #signal: AbortSignal | undefined;
  /** The prefix of these chunks' keys. */
  readonly #stem: string;
  readonly #writes: Promise<unknown>[] = [];

  constructor(connection: Connection, stem: string, signal?: AbortSignal) {
    this.#stem = stem;
    this.#connection = connection;
    this.#signal = signal;
  }

  async columns(columns: readonly Column[]): Promise<Chunk[]> {
    const chunks: Chunk[] = [];
    for (const parts of packed(columns.flatMap(cut))) chunks.push(await this.#write(parts));
    return chunks;
  }

  /**
   * The records with ids in `[from, to)`. The large chunks among those already `stored` are listed again, not
   * rewritten.
   */
  async records(
    { records }: Dictionary,
    from: number,
    to: number,
    stored: readonly RecordChunk[],
  ): Promise<RecordChunk[]> {
    const chunks: RecordChunk[] = [];
    for (const kept of [...stored.filter(({ words }) => words >= CHUNK_WORDS / 4), undefined]) {
      for (const parts of packed(records.pageSlices(from, kept?.from ?? to))) {
        chunks.push({ ...(await this.#write(parts)), from, to: (from += countRecords(parts)) });
      }
      if (!kept) break;
      chunks.push(kept);
      from = kept.to;
    }
    return chunks;
  }

  async finish(): Promise<void> {
    await Promise.all(this.#writes);
  }

  /** Deletes the chunks written so far. If that fails, they are collected as garbage later. */
  async discard(): Promise<void> {
    if (this.#writes.length === 0) return;
    await Promise.allSettled(this.#writes);
    const keys = IDBKeyRange.bound(`${this.#stem}-`, `${this.#stem}.`);
    await this.#connection.write(['chunks'], ({ chunks }) => [chunks.delete(keys)]).catch(() => undefined);
  }

  async #write(parts: Uint32Array[]): Promise<Chunk> {
    const chunk = {
      key: `${this.#stem}-${this.#writes.length}`,
      words: totalLength(parts),
      checksum: checksum(...parts),
    };
    await this.#writes.at(-WRITES_AT_ONCE);
    throwIfAborted(this.#signal);
    const value = AS_BLOBS ? new Blob(parts as Column[]) : concatenated(parts).buffer;
    const write = this.#connection.write(['chunks'], ({ chunks }) => [chunks.put(value, chunk.key)]);
    write.catch(() => undefined); // It is awaited later.
    this.#writes.push(write);
    return chunk;
  }
}

export async function readChunks(connection: Connection, wanted: Chunk[]): Promise<Map<Chunk, Column>> {
  if (wanted.length === 0) return new Map();
  const values = await connection.read(['chunks'], ({ chunks }) => wanted.map(({ key }) => chunks.get(key)));
  const read = async (chunk: Chunk, i: number): Promise<[Chunk, Column]> => {
    const value: unknown = values[i].result;
    const fail = (fault: string) => Promise.reject(connection.damaged(`the chunk ${chunk.key} ${fault}`));
    const unreadable = (error: unknown) => fail(`cannot be read (${messageOf(error)})`);
    const words = wordsOf(value instanceof Blob ? await value.arrayBuffer().catch(unreadable) : value);
    if (words && checksum(words) === chunk.checksum) return [chunk, words];
    return fail(value === undefined ? 'is missing' : 'does not match its checksum');
  };
  return new Map(await Promise.all(wanted.map(read)));
}

function cut(column: Column): Column[] {
  return Array.from({ length: Math.ceil(column.length / CHUNK_WORDS) }, (_, i) =>
    column.subarray(i * CHUNK_WORDS, (i + 1) * CHUNK_WORDS),
  );
}

/** Joins neighbours while they fit in a chunk. A part is never split. */
function* packed(parts: Iterable<Uint32Array>): Generator<Uint32Array[]> {
  let group: Uint32Array[] = [];
  let length = 0;
  for (const part of parts) {
    if (length > 0 && length + part.length > CHUNK_WORDS) {
      yield group;
      [group, length] = [[], 0];
    }
    group.push(part);
    length += part.length;
  }
  if (length > 0) yield group;
}

export function countRecords(parts: readonly Uint32Array[]): number {
  let count = 0;
  for (const words of parts) for (let at = 0; at < words.length; at += recordWords(words[at])) count++;
  return count;
}
