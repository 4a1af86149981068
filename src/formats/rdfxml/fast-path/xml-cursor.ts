import { byteClass } from '../../byte-class.ts';
import { ByteCursor } from '../../fast-path/byte-cursor.ts';
import { BLANK, Byte, matchesWord, runEnd } from '../../fast-path/bytes.ts';
import { CR } from '../../input/lines.ts';
import { bytesOf } from '../../input/utf8.ts';
import type { References, Span } from './references.ts';

/** The first byte of U+FFFE and U+FFFF, which XML forbids, and of some characters that it allows. */
const HIGH_LEAD = 0xef;
/** The bytes that need no second look in text, in an attribute's value, and in a comment. */
const IN_TEXT = byteClass(/(?![&<>\xEF])[\t -\xFF]/);
const IN_VALUE = byteClass(/(?![&<"'\xEF])[ -\xFF]/);
const IN_COMMENT = byteClass(/(?![-\xEF])[\t -\xFF]/);
const [COMMENT_START, COMMENT_END, SECTION_END] = ['<!--', '-->', ']]>'].map(bytesOf);

/** Moves through an XML 1.0 document. A method that gives false has met something that it leaves to saxes. */
export class XmlCursor extends ByteCursor {
  readonly #references: References;

  constructor(references: References) {
    super();
    this.#references = references;
  }

  get isAtClosingTag(): boolean {
    return this.bytes[this.at] === Byte.less && this.bytes[this.at + 1] === Byte.slash;
  }

  get isAtOpeningTag(): boolean {
    return this.bytes[this.at] === Byte.less && this.bytes[this.at + 1] !== Byte.slash;
  }

  /** Skips white space, and tells whether there was any. */
  space(): boolean {
    const from = this.at;
    do this.at = runEnd(this.bytes, this.at, BLANK);
    while (this.takeLineEnd());
    return this.at > from;
  }

  /** Skips the white space and the comments between two elements. */
  gap(): boolean {
    for (this.space(); this.#takeWord(COMMENT_START); this.space()) if (!this.#restOfComment()) return false;
    return true;
  }

  closingTag(name: Uint8Array): boolean {
    if (!this.isAtClosingTag) return false;
    this.at += 2;
    if (!this.#takeWord(name)) return false;
    this.space();
    return this.take(Byte.greater);
  }

  /** Reads the text before the next tag. It is valid until the next tag is read. */
  text(value: Span): boolean {
    const { bytes, at: from } = this;
    for (let isVerbatim = true; ;) {
      const byte = bytes[(this.at = runEnd(bytes, this.at, IN_TEXT))];
      if (byte === Byte.less) return this.#finish(value, from, isVerbatim);
      if (byte === Byte.ampersand || byte === CR) isVerbatim = false;
      if (byte === Byte.greater && matchesWord(bytes, this.at - 2, this.at + 1, SECTION_END)) return false;
      if (!(this.takeLineEnd() || this.take(Byte.ampersand) || this.take(Byte.greater) || this.#highLead()))
        return false;
    }
  }

  /** Reads an attribute from its equals sign on. A tab or a line end in the value is left to saxes. */
  attributeValue(value: Span): boolean {
    const { bytes } = this;
    this.space();
    if (!this.take(Byte.equals)) return false;
    this.space();
    const quote = bytes[this.at];
    if (!this.take(Byte.quote) && !this.take(Byte.apostrophe)) return false;
    for (let from = this.at, isVerbatim = true; ;) {
      const byte = bytes[(this.at = runEnd(bytes, this.at, IN_VALUE))];
      if (byte === quote) return this.#finish(value, from, isVerbatim) && this.take(quote);
      if (this.take(Byte.ampersand)) isVerbatim = false;
      else if (!(this.take(Byte.quote) || this.take(Byte.apostrophe) || this.#highLead())) return false;
    }
  }

  #finish(value: Span, from: number, isVerbatim: boolean): boolean {
    value.bytes = this.bytes;
    value.from = from;
    value.to = this.at;
    return isVerbatim || this.#references.expand(value);
  }

  #restOfComment(): boolean {
    const { bytes } = this;
    for (;;) {
      this.at = runEnd(bytes, this.at, IN_COMMENT);
      if (bytes[this.at] === Byte.minus && bytes[this.at + 1] === Byte.minus)
        return this.#takeWord(COMMENT_END);
      if (!(this.take(Byte.minus) || this.takeLineEnd() || this.#highLead())) return false;
    }
  }

  #highLead(): boolean {
    const { bytes, at } = this;
    return !(bytes[at + 1] === 0xbf && bytes[at + 2] >= 0xbe) && this.take(HIGH_LEAD);
  }

  #takeWord(word: Uint8Array): boolean {
    if (!matchesWord(this.bytes, this.at, this.at + word.length, word)) return false;
    this.at += word.length;
    return true;
  }
}
