/** The hash functions (SPARQL 1.1 §17.4.6). */
import { md5, sha1 } from '@noble/hashes/legacy.js';
import { sha256, sha384, sha512 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { Type, stringValue } from '../../rdf/values/index.ts';
import { unary } from './evaluator.ts';
import type { Library } from './evaluator.ts';

const encoder = new TextEncoder();

export const HASHES: Library = Object.fromEntries(
  Object.entries({ md5, sha1, sha256, sha384, sha512 }).map(([name, hash]) => [
    name,
    unary(({ type, text }) => (type === Type.string ? stringValue(digest(text, hash)) : undefined)),
  ]),
);

export function digest(text: string, hash: (bytes: Uint8Array) => Uint8Array = sha1): string {
  return bytesToHex(hash(encoder.encode(text)));
}
