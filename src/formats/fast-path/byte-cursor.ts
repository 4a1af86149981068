import { CR, LF } from '../input/lines.ts';

/** A position in UTF-8 bytes, with a count of the lines passed. The bytes must be followed by a few zeros. */
export class ByteCursor {
  bytes: Uint8Array = new Uint8Array();
  at = 0;
  lines = 0;

  get next(): number {
    return this.bytes[this.at];
  }

  /** Goes to a position, and counts lines from there. */
  moveTo(bytes: Uint8Array, at: number): void {
    this.bytes = bytes;
    this.at = at;
    this.lines = 0;
  }

  take(byte: number): boolean {
    if (this.next !== byte) return false;
    this.at++;
    return true;
  }

  /** Moves past an LF or a CRLF. A CR alone is left to the full parser. */
  takeLineEnd(): boolean {
    if (this.next === CR && this.bytes[this.at + 1] === LF) this.at++;
    if (!this.take(LF)) return false;
    this.lines++;
    return true;
  }
}
