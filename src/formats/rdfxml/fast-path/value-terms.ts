import { resolveIri } from '../../../rdf/iri.ts';
import { Kind } from '../../../rdf/kind.ts';
import { XSD } from '../../../rdf/vocabulary.ts';
import { byteClass, hasScheme } from '../../byte-class.ts';
import { Byte, runEnd } from '../../fast-path/bytes.ts';
import type { Interner } from '../../fast-path/interner.ts';
import { bytesOf, textOf } from '../../input/utf8.ts';
import type { RootContext } from '../document-parser.ts';
import type { Span } from './references.ts';

const NAME_START = byteClass(/[a-z_]/i);
const IN_NAME = byteClass(/[\w.-]/);
const XSD_STRING = bytesOf(`${XSD}string`);

/** Stands for the datatype of a simple string, which has no id in a term's record. */
const PLAIN_STRING = -1;

/** Turns values into terms. Each method gives an id, or gives 0 for a term that needs a warning or is rare. */
export class ValueTerms {
  readonly #interner: Interner;
  readonly #base: string;
  readonly #beforeFragment: Uint8Array;
  readonly #beforeId: Uint8Array;
  readonly #labelStem: Uint8Array;

  constructor(interner: Interner, { base, labelStem }: RootContext) {
    const document = resolveIri('', base);
    this.#interner = interner;
    this.#base = base;
    this.#beforeFragment = bytesOf(document);
    this.#beforeId = bytesOf(`${document}#`);
    this.#labelStem = bytesOf(labelStem);
  }

  iri(reference: Span): number {
    return this.#writeIri(reference).finish(Kind.iri);
  }

  /** The IRI that an `rdf:ID` gives. */
  identified(id: Span): number {
    return this.#named(id, this.#beforeId, Kind.iri);
  }

  blankNode(label: Span): number {
    return this.#named(label, this.#labelStem, Kind.blank);
  }

  /** The result is only for `literal`. */
  datatype(iri: Span): number {
    const written = this.#writeIri(iri);
    return written.holds(XSD_STRING) ? PLAIN_STRING : written.finish(Kind.iri);
  }

  /** A datatype, if there is one, overrides the language. */
  literal({ bytes, from, to }: Span, language: number, datatype = 0): number {
    const text = this.#interner.write(bytes, from, to);
    if (datatype > 0) return text.finish(Kind.typed, datatype);
    return language && !datatype ? text.finish(Kind.tagged, language) : text.finish(Kind.string);
  }

  #writeIri({ bytes, from, to }: Span): Interner {
    const interner = this.#interner;
    if (hasScheme(bytes, from, to)) return interner.write(bytes, from, to);
    if (from < to && bytes[from] === Byte.hash) return interner.write(bytes, from, to, this.#beforeFragment);
    const resolved = bytesOf(resolveIri(textOf(bytes.subarray(from, to)), this.#base));
    return interner.write(resolved, 0, resolved.length);
  }

  #named({ bytes, from, to }: Span, stem: Uint8Array, kind: Kind): number {
    if (from === to || !NAME_START[bytes[from]] || runEnd(bytes, from, IN_NAME) < to) return 0;
    return this.#interner.write(bytes, from, to, stem).finish(kind);
  }
}
