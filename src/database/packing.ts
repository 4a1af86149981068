/** Writes the format that `packed-table.ts` describes. */
import { LOCAL } from '../engine/index.ts';
import type { IdTable } from '../engine/index.ts';
import type { Term } from '../rdf/terms.ts';
import {
  Dictionary,
  NONE,
  Kind,
  PAYLOAD,
  grown,
  isAscii,
  payloadBytes,
  recordWords,
} from '../store/index.ts';
import { PAGE_BITS } from './packed-table.ts';
import type { PackedTable } from './packed-table.ts';

/** Where a table's ids come from: a dictionary, and for those from `LOCAL` on, a query. */
export interface TermSource {
  dictionary: Dictionary;
  term(id: number): Term;
}

/** Each stored id's number in the table being packed. All zeros between tables. */
let storedNumbers = new Uint32Array(0);

export function pack({ size, columns }: IdTable, source: TermSource): PackedTable {
  if (storedNumbers.length < source.dictionary.size)
    storedNumbers = new Uint32Array(source.dictionary.size * 1.25);
  const listing = new Listing(source);
  try {
    const cells = columns.map((ids) => listing.numbersOf(ids));
    return listing.write(size, cells);
  } finally {
    listing.release();
  }
}

/** The distinct terms of one table. A computed term goes into a dictionary of its own, to be copied like the rest. */
class Listing {
  readonly #source: TermSource;
  #computed: Dictionary | undefined;
  readonly #computedNumbers: number[] = [];
  readonly #localNumbers: number[] = [];
  /** By number, less one: a stored id, or `LOCAL` plus an id in `#computed`. */
  #ids = new Uint32Array(16);
  #count = 0;
  #textWords = 0;

  constructor(source: TermSource) {
    this.#source = source;
  }

  numbersOf(ids: Uint32Array): Uint32Array {
    const numbers = new Uint32Array(ids.length);
    for (let row = 0; row < ids.length; row++) {
      const id = ids[row];
      if (id >= LOCAL) numbers[row] = this.#localNumbers[id - LOCAL] ??= this.#local(id);
      else if (id !== NONE) numbers[row] = storedNumbers[id] || this.#list(id);
    }
    return numbers;
  }

  write(size: number, cells: readonly Uint32Array[]): PackedTable {
    const entries = size * cells.length;
    const words = new Uint32Array(entries + this.#count * 3 + this.#textWords);
    cells.forEach((numbers, column) => words.set(numbers, column * size));
    const pages: number[] = [];
    let to = entries + this.#count * 3;
    for (let i = 0, characters = 0; i < this.#count; i++) {
      if (i % (1 << PAGE_BITS) === 0) {
        pages.push(to);
        characters = 0;
      }
      const base = this.#ids[i] >= LOCAL ? LOCAL : 0;
      const id = this.#ids[i] - base;
      const dictionary = this.#dictionary(base);
      const kind = dictionary.kind(id);
      const at = entries + i * 3;
      if (kind === Kind.triple) {
        const [subject, predicate, object] = dictionary.parts(id).map((part) => this.#numberOf(base + part));
        words.set([kind | (subject << 3), predicate, object], at);
        continue;
      }
      const page = dictionary.records.page(id);
      const from = dictionary.records.offset(id);
      const bytes = payloadBytes(page[from]);
      const length = recordWords(page[from]) - PAYLOAD;
      for (let word = 0; word < length; word++) words[to + word] = page[from + PAYLOAD + word];
      const units = isAscii(page[from]) ? bytes : utf16Length(new Uint8Array(words.buffer, to * 4, bytes));
      const tag = dictionary.tag(id);
      words[at] = kind | ((tag && this.#numberOf(base + tag)) << 3);
      words[at + 1] = characters;
      words[at + 2] = characters + units;
      characters += units + length * 4 - bytes;
      to += length;
    }
    return { size, width: cells.length, termCount: this.#count, pages: [...pages, to], words };
  }

  release(): void {
    for (let i = 0; i < this.#count; i++) if (this.#ids[i] < LOCAL) storedNumbers[this.#ids[i]] = 0;
  }

  #dictionary(base: number): Dictionary {
    return base === 0 ? this.#source.dictionary : (this.#computed ??= new Dictionary());
  }

  #local(id: number): number {
    return this.#numberOf(LOCAL + this.#dictionary(LOCAL).intern(this.#source.term(id)));
  }

  #numberOf(id: number): number {
    return (id < LOCAL ? storedNumbers[id] : this.#computedNumbers[id - LOCAL]) || this.#list(id);
  }

  #list(listed: number): number {
    const base = listed >= LOCAL ? LOCAL : 0;
    const id = listed - base;
    const dictionary = this.#dictionary(base);
    if (dictionary.kind(id) === Kind.triple) {
      for (const part of dictionary.parts(id)) this.#numberOf(base + part);
    } else {
      if (dictionary.tag(id) !== NONE) this.#numberOf(base + dictionary.tag(id));
      this.#textWords += recordWords(dictionary.records.page(id)[dictionary.records.offset(id)]) - PAYLOAD;
    }
    if (this.#count === this.#ids.length) this.#ids = grown(this.#ids);
    this.#ids[this.#count++] = listed;
    return base === 0 ? (storedNumbers[id] = this.#count) : (this.#computedNumbers[id] = this.#count);
  }
}

/** One unit for each byte that starts a character, and two where it starts one of four bytes. */
function utf16Length(bytes: Uint8Array): number {
  let units = 0;
  for (let i = 0; i < bytes.length; i++) units += bytes[i] >= 0xf0 ? 2 : (bytes[i] & 0xc0) === 0x80 ? 0 : 1;
  return units;
}
