/** Converting and validating UTF-8, which every file is turned into before it is parsed. */
import { concat } from './chunks.ts';

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
/** This byte never occurs in valid UTF-8. */
const UNREADABLE = Uint8Array.of(0xff);

export function textOf(bytes: Uint8Array): string {
  return decoder.decode(bytes);
}

/** Encodes a text as UTF-8. A lone surrogate becomes an invalid byte, so that its line is rejected later. */
export function bytesOf(text: string): Uint8Array {
  if (text.isWellFormed()) return encoder.encode(text);
  return concat(text.split(/(\p{Cs})/u).map((part, i) => (i % 2 === 0 ? encoder.encode(part) : UNREADABLE)));
}

export function viewOf({ buffer, byteOffset, byteLength }: Uint8Array): DataView {
  return new DataView(buffer, byteOffset, byteLength);
}

/** Where the run of ASCII that starts at `at` ends. */
export function asciiEnd(view: DataView, at: number): number {
  at = asciiWordsEnd(view, at, view.byteLength - 8);
  while (at < view.byteLength && view.getUint8(at) < 0x80) at++;
  return at;
}

/** Skips ASCII eight bytes at a time. As part of `asciiEnd`, this loop made V8 deoptimize that function on every call. */
function asciiWordsEnd(view: DataView, at: number, last: number): number {
  while (at <= last && ((view.getInt32(at, true) | view.getInt32(at + 4, true)) & 0x80808080) === 0) at += 8;
  return at;
}

export const isContinuation = (byte: number) => (byte & 0xc0) === 0x80;

/** Validates UTF-8 by RFC 3629 §4. `TextDecoder` could do that too, but only by building the whole string. */
export function isUtf8(bytes: Uint8Array): boolean {
  const view = viewOf(bytes);
  for (let at = asciiEnd(view, 0); at < bytes.length; at = asciiEnd(view, at)) {
    const lead = bytes[at++];
    const end = at + (lead < 0xe0 ? 1 : lead < 0xf0 ? 2 : 3);
    if (lead < 0xc2 || lead > 0xf4 || end > bytes.length) return false;
    // The range of the second byte rules out overlong forms, surrogates, and code points above U+10FFFF.
    if (bytes[at] < (lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80)) return false;
    if (bytes[at] > (lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf)) return false;
    while (at < end) if (!isContinuation(bytes[at++])) return false;
  }
  return true;
}
