import { ByteCursor } from '../../fast-path/byte-cursor.ts';
import { BLANK, Byte, runEnd } from '../../fast-path/bytes.ts';
import { IN_COMMENT } from './byte-classes.ts';

/** Moves past Turtle's white space, comments and punctuation. */
export class TurtleCursor extends ByteCursor {
  /** Whether the grammar has Turtle's abbreviations. */
  readonly allowsAbbreviations: boolean;

  constructor(allowsAbbreviations: boolean) {
    super();
    this.allowsAbbreviations = allowsAbbreviations;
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
    this.at = at;
    return this.takeLineEnd();
  }
}
