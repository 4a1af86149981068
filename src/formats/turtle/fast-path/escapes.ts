import { Byte } from '../../fast-path/bytes.ts';

/** Maps the letter of an escape such as `\n` to the byte that it stands for (Turtle §6.4). */
const ESCAPED = new Uint8Array(256);
for (const [letter, meaning] of ['t\t', 'b\b', 'n\n', 'r\r', 'f\f', '""', "''", '\\\\']) {
  ESCAPED[letter.charCodeAt(0)] = meaning.charCodeAt(0);
}
const HEX_VALUES = Array.from({ length: 256 }, (_, byte) => parseInt(String.fromCharCode(byte), 16));
const [SMALL_U, CAPITAL_U] = [0x75, 0x55];

/** Copies a string's content with its escapes undone. Gives the length, or -1 if an escape has to be left to n3. */
export function unescape(bytes: Uint8Array, from: number, to: number, text: Uint8Array): number {
  let length = 0;
  while (from < to) {
    if (bytes[from] !== Byte.backslash) {
      text[length++] = bytes[from++];
      continue;
    }
    const letter = bytes[from + 1];
    const digits = letter === SMALL_U ? 4 : letter === CAPITAL_U ? 8 : 0;
    const code = digits > 0 ? hexValue(bytes, from + 2, digits) : ESCAPED[letter];
    // Escaped surrogates are left to n3, which joins a pair and rejects a lone one.
    if (!(code > 0 && code <= 0x10ffff) || (code >= 0xd800 && code <= 0xdfff)) return -1;
    length = writeUtf8(code, text, length);
    from += 2 + digits;
  }
  return length;
}

function hexValue(bytes: Uint8Array, from: number, digits: number): number {
  let value = 0;
  for (let at = from; at < from + digits; at++) value = value * 16 + HEX_VALUES[bytes[at]];
  return value;
}

/** Encodes a code point as UTF-8 at `at`, and gives the position after it (RFC 3629 §3). */
function writeUtf8(code: number, text: Uint8Array, at: number): number {
  let more = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  text[at++] = more === 0 ? code : (0xff80 >> more) | (code >> (6 * more));
  while (more-- > 0) text[at++] = 0x80 | ((code >> (6 * more)) & 0x3f);
  return at;
}
