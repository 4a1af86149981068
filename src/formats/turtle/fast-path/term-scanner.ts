import { Kind } from '../../../rdf/kind.ts';
import { RDF, XSD } from '../../../rdf/vocabulary.ts';
import { hasScheme } from '../../byte-class.ts';
import { Byte, IN_LANGUAGE, matchesWord, runEnd } from '../../fast-path/bytes.ts';
import type { Interner } from '../../fast-path/interner.ts';
import { CR, LF } from '../../input/lines.ts';
import { bytesOf, textOf } from '../../input/utf8.ts';
import type { StatementContext } from '../n3-parser.ts';
import { AFTER_NAME, DIGIT, EXPONENT, IN_IRI, IN_LABEL } from './byte-classes.ts';
import { IN_LOCAL_NAME, IN_STRING, IN_WIDE_LOCAL_NAME } from './byte-classes.ts';
import { unescape } from './escapes.ts';
import { NamespaceBytes } from './namespaces.ts';
import { TurtleCursor } from './turtle-cursor.ts';

const [A, TRUE, FALSE] = ['a', 'true', 'false'].map(bytesOf);
/** The letters of the common scripts, all of which PN_CHARS_BASE has (Turtle §6.5). */
const WIDE_LOCAL_NAME = /^[ -~\xC0-\xD6\xD8-\xF6\xF8-\u02FF\u0370-\u037D\u037F-\u1FFF\u3001-\uD7FF]*$/;
/** Stands for the datatype of a simple string, which has no id in a term's record. */
const PLAIN_STRING = -1;
const RDF_TYPE = bytesOf(`${RDF}type`);
const [STRING, BOOLEAN, INTEGER, DECIMAL, DOUBLE] = ['string', 'boolean', 'integer', 'decimal', 'double'].map(
  (name) => bytesOf(XSD + name),
);

/** Reads terms in their common forms. Each method moves past a term and gives its id, or gives 0 to leave it to n3. */
export class TermScanner extends TurtleCursor {
  readonly #interner: Interner;
  readonly #namespaces = new NamespaceBytes();
  #labelStem: Uint8Array | undefined;

  constructor(interner: Interner, allowsAbbreviations: boolean) {
    super(allowsAbbreviations);
    this.#interner = interner;
  }

  start(bytes: Uint8Array, at: number, context: StatementContext): void {
    this.moveTo(bytes, at);
    this.#namespaces.follow(context);
    this.#labelStem ??= bytesOf(context.labelStem);
  }

  /** Reads an IRI or a blank node. */
  node(): number {
    return this.next === Byte.underscore ? this.#blankNode() : this.#iri();
  }

  predicate(): number {
    return this.#word(A) ? this.#interner.iriOf(RDF_TYPE) : this.#iri();
  }

  object(): number {
    if (this.next === Byte.quote || (this.allowsAbbreviations && this.next === Byte.apostrophe))
      return this.#quoted();
    const from = this.at;
    const id = this.node();
    if (id || !this.allowsAbbreviations || this.at > from) return id;
    const datatype = this.#word(TRUE) || this.#word(FALSE) ? BOOLEAN : this.#number();
    if (!datatype) return 0;
    const tag = this.#interner.iriOf(datatype);
    return this.#interner.write(this.bytes, from, this.at).finish(Kind.typed, tag);
  }

  /** As a datatype, `xsd:string` gives `PLAIN_STRING`. */
  #iri(isDatatype = false): number {
    const { bytes, at } = this;
    const { names } = this.#namespaces;
    const end = runEnd(bytes, at, IN_LOCAL_NAME);
    const isWholeName = AFTER_NAME[bytes[end]] === 1;
    const known = isWholeName ? names.get(bytes, at, end) : 0;
    if (known) {
      this.at = end;
      return known;
    }
    if (!this.#writeIri()) return 0;
    const isString = this.#interner.holds(STRING);
    if (isString && isDatatype) return PLAIN_STRING;
    const id = this.#interner.finish(Kind.iri);
    if (isWholeName && this.at === end && !isString) names.set(bytes, at, end, id);
    return id;
  }

  /** Writes the next IRI's text to the interner. If no IRI comes next, it returns false and does not move. */
  #writeIri(): boolean {
    const { bytes, at } = this;
    if (bytes[at] !== Byte.less) return this.allowsAbbreviations && this.#writePrefixedName();
    const end = runEnd(bytes, at + 1, IN_IRI);
    if (bytes[end] !== Byte.greater) return false;
    if (hasScheme(bytes, at + 1, end)) {
      this.#interner.write(bytes, at + 1, end);
    } else {
      const stem = this.allowsAbbreviations && this.#namespaces.ofRelative(bytes, at + 1, end);
      if (!stem) return false;
      this.#interner.write(bytes, at + 1, end, stem);
    }
    this.at = end + 1;
    return true;
  }

  #writePrefixedName(): boolean {
    const { bytes, at } = this;
    const colon = runEnd(bytes, at, IN_LABEL);
    const namespace = bytes[colon] === Byte.colon && this.#namespaces.of(bytes, at, colon);
    if (!namespace) return false;
    let end = runEnd(bytes, colon + 1, IN_LOCAL_NAME);
    if (!AFTER_NAME[bytes[end]]) {
      const from = end;
      end = runEnd(bytes, from, IN_WIDE_LOCAL_NAME);
      if (!AFTER_NAME[bytes[end]] || !WIDE_LOCAL_NAME.test(textOf(bytes.subarray(from, end)))) return false;
    }
    while (bytes[end - 1] === Byte.dot) end--;
    if (end > colon + 1 && (bytes[colon + 1] === Byte.minus || bytes[colon + 1] === Byte.dot)) return false;
    this.#interner.write(bytes, colon + 1, end, namespace);
    this.at = end;
    return true;
  }

  #blankNode(): number {
    const { bytes } = this;
    const from = this.at + 2;
    const end = runEnd(bytes, from, IN_LABEL);
    if (bytes[from - 1] !== Byte.colon || end === from || bytes[from] === Byte.minus) return 0;
    if (!this.#endsAt(end)) return 0;
    this.at = end;
    return this.#interner.write(bytes, from, end, this.#labelStem).finish(Kind.blank);
  }

  #quoted(): number {
    const { bytes } = this;
    const quote = this.next;
    const quotes = this.allowsAbbreviations && this.#isTriple(quote) ? 3 : 1;
    const from = (this.at += quotes);
    const hasEscapes = this.#content(quote, quotes === 3);
    const end = this.at;
    if (bytes[end] !== quote || bytes[end + quotes] === quote) return 0;
    this.at += quotes;

    const interner = this.#interner;
    let kind: Kind = Kind.string;
    let tag = 0;
    if (this.take(Byte.at)) {
      kind = Kind.tagged;
      tag = interner.languageOf(bytes, this.at, (this.at = runEnd(bytes, this.at, IN_LANGUAGE)));
    } else if (this.take(Byte.caret)) {
      const datatype = this.take(Byte.caret) ? this.#iri(true) : 0;
      if (datatype !== PLAIN_STRING) {
        kind = Kind.typed;
        tag = datatype;
      }
    }
    if (kind !== Kind.string && !tag) return 0;
    if (hasEscapes) interner.writeUnescaped(bytes, from, end, unescape);
    else interner.write(bytes, from, end);
    return interner.finish(kind, tag);
  }

  /** Moves to a string's closing quote, or to a byte that the string cannot hold. Tells whether it passed an escape. */
  #content(quote: number, isLong: boolean): boolean {
    const { bytes } = this;
    for (let hasEscapes = false; ; this.at++) {
      const byte = bytes[(this.at = runEnd(bytes, this.at, IN_STRING))];
      if (byte === Byte.backslash) {
        hasEscapes = true;
        this.at++;
      } else if (byte === Byte.quote || byte === Byte.apostrophe) {
        if (byte === quote && (!isLong || this.#isTriple(quote))) return hasEscapes;
      } else if (isLong && byte === LF) this.lines++;
      else if (!isLong || byte !== CR || bytes[this.at + 1] !== LF) return hasEscapes;
    }
  }

  #isTriple(quote: number): boolean {
    const { bytes, at } = this;
    return bytes[at] === quote && bytes[at + 1] === quote && bytes[at + 2] === quote;
  }

  /** Moves past a number, and gives the IRI of its datatype. */
  #number(): Uint8Array | undefined {
    if (!this.#signedDigits()) return undefined;
    const { bytes } = this;
    const hasFraction = this.next === Byte.dot && DIGIT[bytes[this.at + 1]];
    if (hasFraction) this.at = runEnd(bytes, this.at + 1, DIGIT);
    if (EXPONENT[this.next]) {
      this.at++;
      return this.#signedDigits() ? DOUBLE : undefined;
    }
    if (!this.#endsAt(this.at)) return undefined;
    return hasFraction ? DECIMAL : INTEGER;
  }

  #signedDigits(): boolean {
    if (!this.take(Byte.minus)) this.take(Byte.plus);
    const from = this.at;
    return (this.at = runEnd(this.bytes, from, DIGIT)) > from;
  }

  #word(word: Uint8Array): boolean {
    const { bytes, at } = this;
    if (
      !this.allowsAbbreviations ||
      !this.#endsAt(at + word.length) ||
      !matchesWord(bytes, at, at + word.length, word)
    )
      return false;
    this.at += word.length;
    return true;
  }

  #endsAt(end: number): boolean {
    return AFTER_NAME[this.bytes[this.bytes[end] === Byte.dot ? end + 1 : end]] === 1;
  }
}
