/** The bytes that the fast paths know by name, and the scans that they share. */
import { byteClass } from '../byte-class.ts';
import type { ByteClass } from '../byte-class.ts';

export const Byte = {
  space: 0x20,
  exclamation: 0x21,
  quote: 0x22,
  hash: 0x23,
  ampersand: 0x26,
  apostrophe: 0x27,
  openParenthesis: 0x28,
  closeParenthesis: 0x29,
  plus: 0x2b,
  comma: 0x2c,
  minus: 0x2d,
  dot: 0x2e,
  slash: 0x2f,
  colon: 0x3a,
  semicolon: 0x3b,
  less: 0x3c,
  equals: 0x3d,
  greater: 0x3e,
  question: 0x3f,
  at: 0x40,
  openBracket: 0x5b,
  backslash: 0x5c,
  closeBracket: 0x5d,
  caret: 0x5e,
  underscore: 0x5f,
} as const;

export const BLANK = byteClass(/[ \t]/);
export const IN_LANGUAGE = byteClass(/[a-z\d-]/i);

/** Where the run of bytes in the class that starts at `at` ends. */
export function runEnd(bytes: Uint8Array, at: number, members: ByteClass): number {
  while (members[bytes[at]] === 1) at++;
  return at;
}

/** Whether the bytes from `from` to `to` are those of `word`. */
export function matchesWord(bytes: Uint8Array, from: number, to: number, word: Uint8Array): boolean {
  if (to - from !== word.length) return false;
  for (let i = word.length - 1; i >= 0; i--) if (bytes[from + i] !== word[i]) return false;
  return true;
}
