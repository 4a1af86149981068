import { isValidIri } from '../../rdf/iri.ts';
import { Kind } from '../../rdf/kind.ts';
import type { QuadCollector } from '../../rdf/quad-collector.ts';
import { RDF_DIR_LANG_STRING, RDF_LANG_STRING } from '../../rdf/terms.ts';
import type { Term } from '../../rdf/terms.ts';
import { isIllTyped } from '../../rdf/values/index.ts';
import { IN_LANGUAGE, matchesWord, runEnd } from './bytes.ts';

const LANGUAGE = /^(?!version$)[a-z]{1,8}(?:-[a-z\d]{1,8})*$/;
/** Up to this length, a loop copies faster than `set` does. */
const SHORT = 64;
const NOTHING = new Uint8Array();
const TOO_LONG = -1;

/** Copies bytes into `text` with their escapes undone, and gives the length. It gives -1 if it cannot. */
export type Unescape = (bytes: Uint8Array, from: number, to: number, text: Uint8Array) => number;

/** Turns a term's text into an id: `write` it, and then `finish`. An invalid or very long term gets 0. */
export class Interner {
  readonly #collector: QuadCollector;
  readonly #text: Uint8Array;
  #length = 0;
  /** By id: 1 once the term has been validated. */
  #checked = new Uint8Array(1024);

  constructor(collector: QuadCollector) {
    this.#collector = collector;
    this.#text = collector.text;
  }

  write(bytes: Uint8Array, from: number, to: number, stem: Uint8Array = NOTHING): this {
    const text = this.#text;
    let at = stem.length;
    this.#length = at + to - from <= text.length ? at + to - from : TOO_LONG;
    if (this.#length === TOO_LONG) return this;
    if (at > 0) text.set(stem);
    if (to - from > SHORT) text.set(bytes.subarray(from, to), at);
    else while (from < to) text[at++] = bytes[from++];
    return this;
  }

  /** Like `write`, for the content of a string that has escapes. */
  writeUnescaped(bytes: Uint8Array, from: number, to: number, unescape: Unescape): void {
    this.#length = to - from <= this.#text.length ? unescape(bytes, from, to, this.#text) : TOO_LONG;
  }

  holds(text: Uint8Array): boolean {
    return matchesWord(this.#text, 0, this.#length, text);
  }

  finish(kind: Kind, tag = 0): number {
    if (this.#length === TOO_LONG) return 0;
    const id = this.#collector.internText(kind, tag, this.#length);
    return kind === Kind.iri || kind === Kind.typed ? this.#check(id, isValid) : id;
  }

  iriOf(iri: Uint8Array): number {
    return this.write(iri, 0, 0, iri).finish(Kind.iri);
  }

  /** The id of a language tag in lower case, or 0 if the tag is not valid. */
  languageOf(bytes: Uint8Array, from: number, to: number): number {
    if (runEnd(bytes, from, IN_LANGUAGE) < to) return 0;
    this.write(bytes, from, to);
    for (let at = 0; at < this.#length; at++) this.#text[at] |= 0x20;
    const id = this.finish(Kind.string);
    return id && this.#check(id, isLanguage);
  }

  #check(id: number, isGood: (term: Term) => boolean): number {
    if (id >= this.#checked.length) {
      const larger = new Uint8Array(id * 2);
      larger.set(this.#checked);
      this.#checked = larger;
    }
    return (this.#checked[id] ||= Number(isGood(this.#collector.term(id)))) && id;
  }
}

function isValid(term: Term): boolean {
  if (term.termType !== 'Literal') return isValidIri(term.value);
  return (
    !isIllTyped(term) && !RDF_LANG_STRING.equals(term.datatype) && !RDF_DIR_LANG_STRING.equals(term.datatype)
  );
}

function isLanguage({ value }: Term): boolean {
  return LANGUAGE.test(value);
}
