import { BLANK, Byte, runEnd } from '../../fast-path/bytes.ts';
import { CR, LF } from '../../input/lines.ts';
import { IN_COMMENT } from './byte-classes.ts';

/** A position in UTF-8 bytes, with a count of the lines passed. The bytes must be followed by a few zeros. */
export class ByteCursor {
  bytes: Uint8Array = new Uint8Array();
  at = 0;
  lines = 0;
  /** Whether the grammar has Turtle's abbreviations. */
  readonly allowsAbbreviations: boolean;

  constructor(allowsAbbreviations: boolean) {
    this.allowsAbbreviations = allowsAbbreviations;
  }

  get next(): number {
    return this.bytes[this.at];
  }

  take(byte: number): boolean {
    if (this.next !== byte) return false;
    this.at++;
    return true;
  }

  /** Moves past punctuation that Turtle has and N-Triples lacks, and past the white space after it. */
  takeMark(byte: number): boolean {
    if (!this.allowsAbbreviations || !this.take(byte)) return false;
    this.space();
    return true;
  }

  /** Skips white space, and tells whether there was any. In Turtle that includes comments and line ends. */
  space(): boolean {
    const from = this.at;
    if (this.allowsAbbreviations) while (this.lineEnd());
    else this.at = runEnd(this.bytes, from, BLANK);
    return this.at > from;
  }

  /** Skips spaces, tabs, a comment and one line end. Tells whether there was a line end. */
  lineEnd(): boolean {
    const { bytes } = this;
    let at = runEnd(bytes, this.at, BLANK);
    if (bytes[at] === Byte.hash) at = runEnd(bytes, at, IN_COMMENT);
    if (bytes[at] === CR && bytes[at + 1] === LF) at++;
    this.at = at;
    if (!this.take(LF)) return false;
    this.lines++;
    return true;
  }
}
