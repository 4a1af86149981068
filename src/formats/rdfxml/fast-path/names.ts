import { resolveIri } from '../../../rdf/iri.ts';
import { RDF } from '../../../rdf/vocabulary.ts';
import { byteClass } from '../../byte-class.ts';
import { ByteMap } from '../../fast-path/byte-map.ts';
import { Byte, matchesWord, runEnd } from '../../fast-path/bytes.ts';
import type { Interner } from '../../fast-path/interner.ts';
import { bytesOf, textOf } from '../../input/utf8.ts';
import type { RootContext } from '../document-parser.ts';
import { ITS, NOT_PROPERTIES, XML, XMLNS } from '../vocabulary.ts';
import type { XmlCursor } from './xml-cursor.ts';

const IN_NAME = byteClass(/[\w.:-]/);
const IN_NAMESPACE = byteClass(/(?![&<"])[!-~]/);
const DECLARATION_START = bytesOf(' xmlns');
const NAME = /^(?:([A-Za-z_][\w.-]*):)?([A-Za-z_][\w.-]*)(?: xmlns(?::([\w.-]+))?="(.+)")?$/;

const SYNTAX_ATTRIBUTES = ['about', 'ID', 'nodeID', 'resource', 'datatype', 'parseType'] as const;
export type SyntaxAttribute = (typeof SYNTAX_ATTRIBUTES)[number];

/** What a name means in RDF/XML. Only a `term` and `rdf:type` stand for their own IRI. */
export type Role = 'term' | 'type' | 'Description' | 'li' | 'lang' | SyntaxAttribute;

export interface Name {
  /** As it is written, with its prefix. */
  qualified: Uint8Array;
  isPrefixed: boolean;
  role: Role;
  /** The id of the IRI that it stands for, or else 0. */
  id: number;
}

/** Reads the names of elements and attributes. Each distinct name is resolved once, in the scope of the root element. */
export class Names {
  readonly #xml: XmlCursor;
  readonly #interner: Interner;
  readonly #context: RootContext;
  readonly #known = new ByteMap<Name>();

  constructor(xml: XmlCursor, interner: Interner, context: RootContext) {
    this.#xml = xml;
    this.#interner = interner;
    this.#context = context;
  }

  /** Some writers declare each element's namespace on that element. Such a declaration is read as part of the name. */
  element(): Name | undefined {
    const { bytes, at } = this.#xml;
    const end = runEnd(bytes, at, IN_NAME);
    if (!matchesWord(bytes, end, end + DECLARATION_START.length, DECLARATION_START)) return this.#upTo(end);
    const equals = runEnd(bytes, end + 1, IN_NAME);
    const quote = runEnd(bytes, equals + 2, IN_NAMESPACE);
    return bytes[quote] === Byte.quote ? this.#upTo(quote + 1) : undefined;
  }

  attribute(): Name | undefined {
    const name = this.#upTo(runEnd(this.#xml.bytes, this.#xml.at, IN_NAME));
    return name?.isPrefixed ? name : undefined;
  }

  #upTo(end: number): Name | undefined {
    const { bytes, at } = this.#xml;
    this.#xml.at = end;
    const known = this.#known.get(bytes, at, end);
    if (known) return known;
    const name = this.#resolve(textOf(bytes.subarray(at, end)));
    return name && this.#known.set(bytes, at, end, name);
  }

  #resolve(written: string): Name | undefined {
    const [, prefix = '', local, declaredPrefix = '', declared] = NAME.exec(written) ?? [];
    if (!local || (declared && (declaredPrefix !== prefix || !this.#isHarmless(prefix, declared))))
      return undefined;
    const namespace = declared ?? this.#context.namespaceOf(prefix);
    const role = namespace && roleOf(namespace, local);
    if (!role) return undefined;
    const isIri = role === 'term' || role === 'type';
    const id = isIri ? this.#interner.iriOf(bytesOf(resolveIri(namespace + local, this.#context.base))) : 0;
    if (isIri && !id) return undefined;
    return { qualified: bytesOf(prefix ? `${prefix}:${local}` : local), isPrefixed: prefix !== '', role, id };
  }

  /**
   * Whether a declaration changes no name that the root element's scope can resolve. A name that relies on it instead
   * does not resolve, and so is left to saxes.
   */
  #isHarmless(prefix: string, namespace: string): boolean {
    return (
      this.#context.wasDeclared(prefix) && (this.#context.namespaceOf(prefix) ?? namespace) === namespace
    );
  }
}

function roleOf(namespace: string, local: string): Role | undefined {
  if (namespace === XML) return local === 'lang' ? local : undefined;
  if (namespace === ITS || namespace === XMLNS) return undefined;
  if (namespace + local === `${RDF}type`) return 'type';
  if (namespace !== RDF) return 'term';
  if (local === 'Description' || local === 'li') return local;
  const isRare = NOT_PROPERTIES.has(local) || /^(?:annotation|version)/.test(local);
  return SYNTAX_ATTRIBUTES.find((it) => it === local) ?? (isRare ? undefined : 'term');
}
