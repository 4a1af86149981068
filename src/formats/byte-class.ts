/** A set of bytes, as a table with 1 for each member. Zero is never a member, so a scan stops at padding. */
export type ByteClass = Uint8Array;

/** The bytes that a pattern matches, each taken as the character with the same code. */
export function byteClass(pattern: RegExp): ByteClass {
  return Uint8Array.from({ length: 256 }, (_, byte) =>
    Number(byte > 0 && pattern.test(String.fromCharCode(byte))),
  );
}

export function allIn(bytes: Uint8Array, members: ByteClass): boolean {
  let all = 1;
  let at = 0;
  for (const last = bytes.length - 4; at <= last; at += 4) {
    all &= members[bytes[at]] & members[bytes[at + 1]] & members[bytes[at + 2]] & members[bytes[at + 3]];
  }
  while (at < bytes.length) all &= members[bytes[at++]];
  return all === 1;
}

const LETTER = byteClass(/[a-z]/i);
const IN_SCHEME = byteClass(/[a-z\d+.-]/i);
const COLON = 0x3a;

/** Whether the IRI from `from` to `to` is absolute (RFC 3986 §3.1). */
export function hasScheme(bytes: Uint8Array, from: number, to: number): boolean {
  let at = from;
  while (at < to && IN_SCHEME[bytes[at]] === 1) at++;
  return at < to && bytes[at] === COLON && LETTER[bytes[from]] === 1;
}
