/** Looking for a text in term records without decoding them. In UTF-8, a match of bytes is a match of characters. */
import type { RecordPages } from './record-pages.ts';
import { PAYLOAD, isAscii, payloadBytes } from './term-record.ts';

export type Where = 'anywhere' | 'start' | 'end';

const AS_IS = Uint8Array.from({ length: 256 }, (_, byte) => byte);
const LOWERED = AS_IS.map((byte) => (byte >= 65 && byte <= 90 ? byte + 32 : byte));

export class TextSearch {
  readonly #records: RecordPages;
  readonly #needle: Uint8Array;
  readonly #where: Where;
  readonly #fold: Uint8Array;
  /** Horspool's table: how far the needle may move on, by the byte under its end. */
  #shifts: Uint8Array | undefined;
  #page: Uint32Array | undefined;
  #bytes!: Uint8Array;

  /** With `lowered`, it is the record's text in lower case that is searched. */
  constructor(records: RecordPages, needle: string, where: Where, lowered: boolean) {
    this.#records = records;
    this.#needle = new TextEncoder().encode(needle);
    this.#where = where;
    this.#fold = lowered ? LOWERED : AS_IS;
  }

  /** Nothing, where lowering the case takes more than ASCII's rule. */
  isIn(id: number): boolean | undefined {
    const page = this.#records.page(id);
    const at = this.#records.offset(id);
    if (this.#fold === LOWERED && !isAscii(page[at])) return undefined;
    if (page !== this.#page) this.#bytes = new Uint8Array(page.buffer, page.byteOffset, page.byteLength);
    this.#page = page;
    const first = (at + PAYLOAD) * 4;
    const last = first + payloadBytes(page[at]) - this.#needle.length;
    if (last < first) return false;
    if (this.#where === 'anywhere' && this.#needle.length > 0) return this.#startsBetween(first, last);
    return this.#startsAt(this.#where === 'end' ? last : first);
  }

  #startsAt(start: number): boolean {
    const needle = this.#needle;
    for (let i = 0; i < needle.length; i++)
      if (this.#fold[this.#bytes[start + i]] !== needle[i]) return false;
    return true;
  }

  #startsBetween(first: number, last: number): boolean {
    const shifts = (this.#shifts ??= this.#shiftTable());
    const bytes = this.#bytes;
    const fold = this.#fold;
    const end = this.#needle.length - 1;
    const final = this.#needle[end];
    for (let start = first, byte; start <= last; start += shifts[byte]) {
      byte = bytes[start + end];
      if (fold[byte] === final && this.#startsAt(start)) return true;
    }
    return false;
  }

  #shiftTable(): Uint8Array {
    const { length } = this.#needle;
    const shifts = new Uint8Array(256).fill(Math.min(length, 255));
    for (let i = 0; i < length - 1; i++) shifts[this.#needle[i]] = Math.min(length - 1 - i, 255);
    return this.#fold.map((byte) => shifts[byte]);
  }
}
