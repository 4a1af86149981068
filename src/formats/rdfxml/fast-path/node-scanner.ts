import { RDF } from '../../../rdf/vocabulary.ts';
import { matchesWord } from '../../fast-path/bytes.ts';
import type { Interner } from '../../fast-path/interner.ts';
import type { PendingTriples } from '../../fast-path/pending-triples.ts';
import { bytesOf } from '../../input/utf8.ts';
import type { RootContext } from '../document-parser.ts';
import { Names } from './names.ts';
import type { Name } from './names.ts';
import { OpeningTag } from './opening-tag.ts';
import { Span } from './references.ts';
import type { References } from './references.ts';
import { ValueTerms } from './value-terms.ts';
import type { XmlCursor } from './xml-cursor.ts';

const [TYPE, FIRST, REST, NIL] = ['type', 'first', 'rest', 'nil'].map((name) => bytesOf(RDF + name));
const [RESOURCE, COLLECTION] = ['Resource', 'Collection'].map(bytesOf);
const DEEPEST = 32;

/**
 * Reads the triples of a node element, by the common productions of RDF/XML (§7.2). Each method gives the id of the
 * term that it read, or 0 to leave the node to the full parser.
 */
export class NodeScanner {
  /** The ids of the IRIs that `rdf:ID` has given in the last node. */
  readonly identified: number[] = [];
  readonly #xml: XmlCursor;
  readonly #interner: Interner;
  readonly #triples: PendingTriples;
  readonly #tag: OpeningTag;
  readonly #terms: ValueTerms;
  readonly #text = new Span();
  /** The id of the root element's language, 0 if it has none, or nothing if the interner does not take it. */
  readonly #language: number | undefined;

  constructor(
    xml: XmlCursor,
    references: References,
    interner: Interner,
    triples: PendingTriples,
    context: RootContext,
  ) {
    this.#xml = xml;
    this.#interner = interner;
    this.#triples = triples;
    this.#tag = new OpeningTag(xml, new Names(xml, interner, context), references, interner);
    this.#terms = new ValueTerms(interner, context);
    const language = bytesOf(context.language);
    this.#language = language.length && (interner.languageOf(language, 0, language.length) || undefined);
  }

  /** Reads a node that is directly inside the root element. Tells whether it could. */
  scan(): boolean {
    this.#triples.clear();
    this.identified.length = 0;
    return this.#language !== undefined && this.#node(this.#language, 0) !== 0;
  }

  #node(outerLanguage: number, depth: number): number {
    const tag = this.#tag;
    if (!tag.read(outerLanguage)) return 0;
    const { name, isEmpty, language } = tag;
    const subject = this.#subject();
    if (!subject || !(name.id || name.role === 'Description') || !this.#propertyAttributes(subject)) return 0;
    if (name.id) this.#triples.add(subject, this.#interner.iriOf(TYPE), name.id);
    return isEmpty ? subject : this.#properties(subject, name, language, depth);
  }

  #subject(): number {
    const { syntax, syntaxValue } = this.#tag;
    switch (syntax) {
      case undefined:
        return this.#triples.blankNode();
      case 'about':
        return this.#terms.iri(syntaxValue);
      case 'nodeID':
        return this.#terms.blankNode(syntaxValue);
      case 'ID': {
        const iri = this.#terms.identified(syntaxValue);
        this.identified.push(iri);
        return iri;
      }
      default:
        return 0;
    }
  }

  #propertyAttributes(subject: number): boolean {
    const { properties, propertyCount, language } = this.#tag;
    for (let i = 0; i < propertyCount; i++) {
      const { name, value } = properties[i];
      const object = name.role === 'type' ? this.#terms.iri(value) : this.#terms.literal(value, language);
      if (!object) return false;
      this.#triples.add(subject, name.id, object);
    }
    return true;
  }

  /** Reads property elements, and the closing tag of the element that holds them. */
  #properties(subject: number, holder: Name, language: number, depth: number): number {
    const xml = this.#xml;
    const tag = this.#tag;
    for (let members = 0; depth < DEEPEST && xml.gap();) {
      if (xml.isAtClosingTag) return xml.closingTag(holder.qualified) ? subject : 0;
      if (!tag.read(language)) break;
      const predicate =
        tag.name.role === 'li' ? this.#interner.iriOf(bytesOf(`${RDF}_${++members}`)) : tag.name.id;
      const object = predicate && this.#object(depth + 1);
      if (!object) break;
      this.#triples.add(subject, predicate, object);
    }
    return 0;
  }

  /** Reads the rest of a property element. */
  #object(depth: number): number {
    const { syntax, syntaxValue, propertyCount } = this.#tag;
    if (syntax === 'resource') return this.#described(this.#terms.iri(syntaxValue));
    if (syntax === 'nodeID') return this.#described(this.#terms.blankNode(syntaxValue));
    if (propertyCount > 0) return syntax ? 0 : this.#described(this.#triples.blankNode());
    if (syntax === 'parseType') return this.#parsed(syntaxValue, depth);
    if (syntax !== 'datatype') return syntax ? 0 : this.#nodeOrLiteral(depth);
    const datatype = this.#terms.datatype(syntaxValue);
    return datatype && this.#literal(datatype);
  }

  /** Finishes a property element whose attributes give its object and describe it. */
  #described(object: number): number {
    const { name, isEmpty } = this.#tag;
    return object && this.#propertyAttributes(object) && (isEmpty || this.#closes(name)) ? object : 0;
  }

  #parsed({ bytes, from, to }: Span, depth: number): number {
    const { name, isEmpty, language } = this.#tag;
    if (matchesWord(bytes, from, to, COLLECTION))
      return isEmpty ? this.#interner.iriOf(NIL) : this.#collection(name, language, depth);
    if (!matchesWord(bytes, from, to, RESOURCE)) return 0;
    const node = this.#triples.blankNode();
    return isEmpty ? node : this.#properties(node, name, language, depth);
  }

  #collection(holder: Name, language: number, depth: number): number {
    const xml = this.#xml;
    const triples = this.#triples;
    for (let head = 0, last = 0; xml.gap();) {
      const isEnd = xml.isAtClosingTag;
      const cell = isEnd ? this.#interner.iriOf(NIL) : triples.blankNode();
      if (last) triples.add(last, this.#interner.iriOf(REST), cell);
      head ||= cell;
      if (isEnd) return xml.closingTag(holder.qualified) ? head : 0;
      const member = this.#node(language, depth);
      if (!member) break;
      triples.add((last = cell), this.#interner.iriOf(FIRST), member);
    }
    return 0;
  }

  #nodeOrLiteral(depth: number): number {
    const xml = this.#xml;
    const { name, isEmpty, language } = this.#tag;
    const { at, lines } = xml;
    if (!isEmpty && xml.gap() && xml.isAtOpeningTag) {
      const node = this.#node(language, depth);
      return node && this.#closes(name) ? node : 0;
    }
    xml.at = at;
    xml.lines = lines;
    return this.#literal(0);
  }

  #literal(datatype: number): number {
    const { name, isEmpty, language } = this.#tag;
    const text = this.#text;
    if (isEmpty) text.from = text.to = 0;
    else if (!this.#xml.text(text) || !this.#xml.closingTag(name.qualified)) return 0;
    return this.#terms.literal(text, language, datatype);
  }

  #closes(name: Name): boolean {
    return this.#xml.gap() && this.#xml.closingTag(name.qualified);
  }
}
