import { byteClass } from '../../byte-class.ts';
import { ByteMap } from '../../fast-path/byte-map.ts';
import { Byte, runEnd } from '../../fast-path/bytes.ts';
import { CR } from '../../input/lines.ts';
import { bytesOf, textOf } from '../../input/utf8.ts';
import { isXmlText } from '../../xml-text.ts';
import type { Entities } from '../entities.ts';

const IN_REFERENCE = byteClass(/[#\w.-]/);
const CHARACTER_REFERENCE = /^#(?:x[\dA-Fa-f]{1,6}|\d{1,7})$/;
/** Such an entity stands for a namespace. Any other is left to saxes, which checks the allowance at each use. */
const SHORT_ENTITY = /^[ -~]{0,256}$/;
const ROOM = 64 * 1024;

/** A run of bytes. These objects are used again, so that reading a value allocates nothing. */
export class Span {
  bytes: Uint8Array = new Uint8Array();
  from = 0;
  to = 0;
}

/** Replaces the references to characters and entities in a value, and each CRLF with LF (XML 1.0 §4.1, §2.11). */
export class References {
  /** How many bytes entities have added. The caller sets it back. */
  added = 0;
  readonly #entities: Entities;
  readonly #replacements = new ByteMap<Uint8Array>();
  readonly #expanded = new Uint8Array(ROOM);
  #length = 0;

  constructor(entities: Entities) {
    this.#entities = entities;
  }

  /** Gives up the values that were expanded so far. */
  release(): void {
    this.#length = 0;
  }

  /** Points `value` at an expanded copy of itself. Tells whether it could. */
  expand(value: Span): boolean {
    const { bytes, from, to } = value;
    const expanded = this.#expanded;
    let length = this.#length;
    for (let at = from; at < to; at++) {
      if (bytes[at] === Byte.ampersand) {
        const end = runEnd(bytes, at + 1, IN_REFERENCE);
        const replacement = bytes[end] === Byte.semicolon && this.#replacement(bytes, at + 1, end);
        if (!replacement || length + replacement.length > ROOM) return false;
        expanded.set(replacement, length);
        length += replacement.length;
        if (bytes[at + 1] !== Byte.hash) this.added += replacement.length;
        at = end;
      } else if (length === ROOM) return false;
      else if (bytes[at] !== CR) expanded[length++] = bytes[at];
    }
    value.bytes = expanded;
    value.from = this.#length;
    value.to = this.#length = length;
    return true;
  }

  #replacement(bytes: Uint8Array, from: number, to: number): Uint8Array | undefined {
    const known = this.#replacements.get(bytes, from, to);
    if (known) return known;
    const name = textOf(bytes.subarray(from, to));
    const text = name.startsWith('#') ? characterOf(name) : this.#shortEntity(name);
    return text === undefined ? undefined : this.#replacements.set(bytes, from, to, bytesOf(text));
  }

  #shortEntity(name: string): string | undefined {
    const text = this.#entities.peek(name);
    return text !== undefined && SHORT_ENTITY.test(text) ? text : undefined;
  }
}

function characterOf(reference: string): string | undefined {
  const code = CHARACTER_REFERENCE.test(reference) ? Number(reference.replace('#', '0')) : Infinity;
  const character = code <= 0x10ffff ? String.fromCodePoint(code) : undefined;
  return character && isXmlText(character) ? character : undefined;
}
