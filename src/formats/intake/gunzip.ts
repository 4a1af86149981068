import { Gunzip } from 'fflate';
import type { Reading } from '../reading.ts';
import { concat, slicesOf } from './chunks.ts';

const TRAILER = 8;
/** A member is announced once its header is read, and its trailer must still be at hand then. */
const LONGEST_HEADER = 70_000;

/**
 * Unzips every member of a gzip file (RFC 1952). `DecompressionStream` stops at the first, and fflate
 * checks no trailer, so that is done here: it is what tells a cut-off or damaged file from a whole one.
 */
export async function* gunzip(
  chunks: AsyncIterable<Uint8Array>,
  reading: Reading,
): AsyncGenerator<Uint8Array> {
  const damaged = () => reading.error('the gzip data is cut off or damaged');
  const output: Uint8Array[] = [];
  let recent: Uint8Array = new Uint8Array();
  let [read, size, crc] = [0, 0, 0];

  function endMember(end: number): void {
    const at = recent.length - (read - end) - TRAILER;
    const view = new DataView(recent.buffer, recent.byteOffset);
    if (at < 10 || view.getInt32(at, true) !== crc || view.getInt32(at + 4, true) !== size) throw damaged();
    size = crc = 0;
  }

  const inflater = new Gunzip((bytes) => {
    crc = crc32(bytes, crc);
    size = (size + bytes.length) | 0;
    output.push(bytes);
  });
  inflater.onmember = endMember;

  for await (const chunk of chunks) {
    recent = concat([recent.subarray(-LONGEST_HEADER), chunk]);
    read += chunk.length;
    try {
      inflater.push(recent.subarray(recent.length - chunk.length));
    } catch {
      throw damaged();
    }
    for (const bytes of output.splice(0)) yield* slicesOf(bytes);
  }
  endMember(read);
}

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  for (let bit = 0; bit < 8; bit++) byte = (byte >>> 1) ^ (byte & 1 ? 0xedb88320 : 0);
  return byte;
});

function crc32(bytes: Uint8Array, before: number): number {
  let crc = ~before;
  for (let i = 0; i < bytes.length; i++) crc = CRC_TABLE[(crc ^ bytes[i]) & 0xff] ^ (crc >>> 8);
  return ~crc;
}
