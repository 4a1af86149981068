import { Kind } from '../../../rdf/kind.ts';
import type { QuadCollector } from '../../../rdf/quad-collector.ts';
import { RDF, XSD } from '../../../rdf/vocabulary.ts';
import { bytesOf } from '../../intake/utf8.ts';
import { Byte, DIGIT, ESCAPED, EXPONENT, LETTER, runEnd, spells } from './bytes.ts';
import { IN_IRI, IN_LABEL, IN_LANGUAGE, IN_LOCAL_NAME, IN_SCHEME, IN_STRING } from './bytes.ts';
import { Interner } from './interner.ts';
import type { Scope } from '../n3-parser.ts';
import { Namespaces } from './namespaces.ts';

const [A, TRUE, FALSE] = ['a', 'true', 'false'].map(bytesOf);
const RDF_TYPE = bytesOf(`${RDF}type`);
const [STRING, BOOLEAN, INTEGER, DECIMAL, DOUBLE] = ['string', 'boolean', 'integer', 'decimal', 'double'].map(
  (name) => bytesOf(XSD + name),
);

/** Reads the term at `at` in its usual spellings. Each method moves past it and gives its id, or gives 0. */
export class TermScanner {
  bytes: Uint8Array = new Uint8Array();
  at = 0;
  readonly #interner: Interner;
  readonly #namespaces = new Namespaces();
  readonly #isTerse: boolean;
  #labelStem: Uint8Array | undefined;

  constructor(collector: QuadCollector, isTerse: boolean) {
    this.#interner = new Interner(collector);
    this.#isTerse = isTerse;
  }

  get next(): number {
    return this.bytes[this.at];
  }

  start(bytes: Uint8Array, at: number, scope: Scope): void {
    this.bytes = bytes;
    this.at = at;
    this.#namespaces.follow(scope);
    this.#labelStem ??= bytesOf(scope.labelStem);
  }

  take(byte: number): boolean {
    if (this.next !== byte) return false;
    this.at++;
    return true;
  }

  /** An IRI or a blank node. */
  node(): number {
    return this.next === Byte.underscore ? this.#blankNode() : this.#iri();
  }

  predicate(): number {
    return this.#word(A) ? this.#interner.iriOf(RDF_TYPE) : this.#iri();
  }

  object(): number {
    if (this.next === Byte.quote) return this.#quoted();
    const from = this.at;
    const id = this.node();
    if (id || !this.#isTerse || this.at > from) return id;
    const datatype = this.#word(TRUE) || this.#word(FALSE) ? BOOLEAN : this.#number();
    if (!datatype) return 0;
    const tag = this.#interner.iriOf(datatype);
    return this.#interner.write(this.bytes, from, this.at).finish(Kind.typed, tag);
  }

  #iri(): number {
    return this.#writeIri() ? this.#interner.finish(Kind.iri) : 0;
  }

  /** Does not move if there is none. */
  #writeIri(): boolean {
    const { bytes, at } = this;
    if (bytes[at] !== Byte.less) return this.#isTerse && this.#writePrefixedName();
    const colon = runEnd(bytes, at + 1, IN_SCHEME);
    const end = runEnd(bytes, colon, IN_IRI);
    if (!LETTER[bytes[at + 1]] || bytes[colon] !== Byte.colon || bytes[end] !== Byte.greater) return false;
    this.#interner.write(bytes, at + 1, end);
    this.at = end + 1;
    return true;
  }

  #writePrefixedName(): boolean {
    const { bytes, at } = this;
    const colon = runEnd(bytes, at, IN_LABEL);
    const namespace = bytes[colon] === Byte.colon && this.#namespaces.of(bytes, at, colon);
    if (!namespace) return false;
    let end = runEnd(bytes, colon + 1, IN_LOCAL_NAME);
    if (!endsName(bytes[end])) return false;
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
    const from = this.at + 1;
    const plainEnd = runEnd(bytes, from, IN_STRING);
    let end = plainEnd;
    while (bytes[end] === Byte.backslash && ESCAPED[bytes[end + 1]]) end = runEnd(bytes, end + 2, IN_STRING);
    if (bytes[end] !== Byte.quote || bytes[end + 1] === Byte.quote) return 0;
    this.at = end + 1;

    const interner = this.#interner;
    let kind: Kind = Kind.string;
    let tag = 0;
    if (this.take(Byte.at)) {
      kind = Kind.tagged;
      tag = interner.languageOf(bytes, this.at, (this.at = runEnd(bytes, this.at, IN_LANGUAGE)));
    } else if (this.take(Byte.caret)) {
      if (!this.take(Byte.caret) || !this.#writeIri()) return 0;
      if (!interner.holds(STRING)) kind = Kind.typed;
      if (kind === Kind.typed) tag = interner.finish(Kind.iri);
    }
    if (kind !== Kind.string && !tag) return 0;
    if (end === plainEnd) interner.write(bytes, from, end);
    else interner.writeUnescaped(bytes.subarray(from - 1, end + 1));
    return interner.finish(kind, tag);
  }

  /** Gives its datatype. */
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
    if (!this.#isTerse || !this.#endsAt(at + word.length) || !spells(bytes, at, at + word.length, word))
      return false;
    this.at += word.length;
    return true;
  }

  #endsAt(end: number): boolean {
    return endsName(this.bytes[this.bytes[end] === Byte.dot ? end + 1 : end]);
  }
}

/** After any other byte, a name may go on in a way that only n3 knows. */
function endsName(byte: number): boolean {
  return (byte > 0 && byte <= Byte.space) || byte === Byte.comma || byte === Byte.semicolon;
}
