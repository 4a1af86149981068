import { matchesWord } from './bytes.ts';

const MAX_ENTRIES = 10_000;

/** A cache whose keys are runs of bytes. It may forget any entry. */
export class ByteMap<Value> {
  readonly #byHash = new Map<number, { key: Uint8Array; value: Value }>();

  get(bytes: Uint8Array, from: number, to: number): Value | undefined {
    const entry = this.#byHash.get(hashOf(bytes, from, to));
    return entry && matchesWord(bytes, from, to, entry.key) ? entry.value : undefined;
  }

  set(bytes: Uint8Array, from: number, to: number, value: Value): Value {
    if (this.#byHash.size === MAX_ENTRIES) this.clear();
    this.#byHash.set(hashOf(bytes, from, to), { key: bytes.slice(from, to), value });
    return value;
  }

  clear(): void {
    this.#byHash.clear();
  }
}

function hashOf(bytes: Uint8Array, from: number, to: number): number {
  let hash = 0;
  for (let at = from; at < to; at++) hash = (hash * 31 + bytes[at]) & 0xffffff;
  return hash;
}
