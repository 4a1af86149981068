import { SaxesParser } from '@rubensworks/saxes';
import { TercetError, messageOf } from '../../rdf/error.ts';
import type { BlankNode } from '../../rdf/terms.ts';
import { RDF } from '../../rdf/vocabulary.ts';
import type { FullParser } from '../fast-path/take-turns.ts';
import { countLineEnds } from '../input/lines.ts';
import { clause, excerpt } from '../messages.ts';
import { otherXmlFormat } from '../other-formats.ts';
import type { Reading } from '../reading.ts';
import { TermFactory } from '../term-factory.ts';
import { Entities } from './entities.ts';
import { RdfXmlGrammar } from './grammar.ts';
import { XmlNamespaces } from './namespaces.ts';
import type { RawAttribute, XmlElement } from './namespaces.ts';

/** The namespaces of formats that carry RDF inside them: XMP, SVG, OAI-PMH, SBML and CellML. */
const WRAPPERS = /^adobe:ns:meta|\/2000\/svg|openarchives\.org\/OAI|sbml\.org|cellml\.org/;

/** What applies to every node directly inside a root `rdf:RDF` element. */
export interface RootContext {
  base: string;
  /** As it is written, or empty. */
  language: string;
  labelStem: string;
  /** The IRIs that `rdf:ID` has given so far. */
  ids: Set<string>;
  /** The namespace that the root element gives a prefix. */
  namespaceOf(prefix: string): string | undefined;
  /** Whether any element so far has declared a prefix. Only its first declaration is among a load's `prefixes`. */
  wasDeclared(prefix: string): boolean;
  newBlankNode(): BlankNode;
}

/** Parses XML with saxes, finds the RDF in it, and gives that to the grammar. Every error and warning comes from here. */
export class DocumentParser implements FullParser<RootContext> {
  readonly #reading: Reading;
  readonly #xml = new SaxesParser();
  readonly #line = () => this.#xml.line;
  readonly entities: Entities;
  readonly #factory: TermFactory;
  readonly #ids = new Set<string>();
  readonly #grammar: RdfXmlGrammar;
  readonly #namespaces = new XmlNamespaces((prefix, iri) => {
    const { prefixes } = this.#reading;
    if (!prefixes.has(prefix)) prefixes.set(prefix, structuredClone(iri));
  });
  #root: XmlElement | undefined;
  #hasRdf = false;
  #context: RootContext | undefined;
  /** How many characters saxes has been given. */
  #written = 0;
  /** Where the last tag ended, which is where the text that saxes has buffered begins. */
  readonly #lastTag = { position: 0, line: 1 };

  constructor(reading: Reading) {
    this.#reading = reading;
    this.entities = new Entities(reading, this.#line);
    this.#factory = new TermFactory(reading, this.#line);
    const grammar = (this.#grammar = new RdfXmlGrammar(reading, this.#line, this.#factory, this.#ids));
    const xml = this.#xml;
    const attributes: RawAttribute[] = [];
    const onText = (part: string) => grammar.isActive && grammar.text(part);
    xml.on('doctype', (doctype) => this.entities.declare(doctype, xml.ENTITIES));
    xml.on('attribute', (attribute) => attributes.push(attribute));
    xml.on('opentag', ({ name }) => {
      this.#noteTag();
      this.#open(this.#namespaces.open(name, attributes));
      attributes.length = 0;
    });
    xml.on('text', onText);
    xml.on('cdata', onText);
    xml.on('closetag', () => {
      this.#noteTag();
      if (grammar.isActive) grammar.close();
      this.#namespaces.close();
    });
  }

  /** How many elements are open, or nothing if the root element has shown that there will never be a `context`. */
  get depth(): number | undefined {
    return this.#root && !this.#context ? undefined : this.#namespaces.depth;
  }

  write(text: string): void {
    // XML allows nothing before its declaration, but editors leave blank lines there.
    const lead = this.#written > 0 ? '' : /^\s*/.exec(text)![0];
    this.#xml.line += countLineEnds(lead);
    this.entities.characters += text.length;
    this.#written += text.length - lead.length;
    this.#reading.limitPending(this.#written - this.#lastTag.position, 'text', this.#lastTag.line);
    this.#withLine(() => this.#xml.write(text.slice(lead.length)));
  }

  end(): void {
    this.#withLine(
      () => this.#xml.close(),
      (message) => `the file ends too soon (${clause(message)}). It may be cut off`,
    );
    if (!this.#hasRdf) throw this.#reading.refusal('xml');
  }

  context(): RootContext | undefined {
    return this.depth === 1 && this.#lastTag.position === this.#written ? this.#context : undefined;
  }

  skip(lines: number, bytes: number): void {
    this.#lastTag.line = this.#xml.line += lines;
    this.entities.characters += bytes;
  }

  #noteTag(): void {
    this.#lastTag.position = this.#xml.position;
    this.#lastTag.line = this.#xml.line;
  }

  #open(element: XmlElement): void {
    if (this.#grammar.isActive) return this.#grammar.open(element);
    const root = this.#root;
    const isRdf = element.name.iri === `${RDF}RDF`;
    if (root && isRdf && !this.#hasRdf) {
      const problem = `only the RDF inside the element ${excerpt(root.name.qualified)} was read`;
      this.#reading.tolerate('format', problem, this.#xml.line);
    }
    if (isRdf || (!root && describesNode(element, this.#namespaces, this.#reading))) {
      this.#hasRdf = true;
      this.#grammar.open(element);
    }
    if (root) return;
    this.#root = element;
    this.#context = this.#rootContext();
  }

  /** XML 1.1 has other line ends and other forbidden characters, so it is all left to saxes. */
  #rootContext(): RootContext | undefined {
    const frame = this.#grammar.betweenNodes;
    if (!frame || frame.direction || (this.#xml.xmlDecl.version ?? '1.0') !== '1.0') return undefined;
    return {
      base: frame.base,
      language: frame.language,
      labelStem: this.#factory.labelStem,
      ids: this.#ids,
      namespaceOf: (prefix) => this.#namespaces.namespaceOf(prefix),
      wasDeclared: (prefix) => this.#reading.prefixes.has(prefix),
      newBlankNode: () => this.#factory.blankNode(),
    };
  }

  #withLine(work: () => void, problemOf = clause): void {
    try {
      work();
    } catch (thrown) {
      if (thrown instanceof TercetError) throw thrown;
      const problem = problemOf(messageOf(thrown).replace(/^\d+:\d+: /, ''));
      throw this.#reading.error(problem, { line: this.#xml.line });
    }
  }
}

/** Whether a root element is an RDF node rather than other XML. RDF/XML may omit `rdf:RDF` around a single node. */
function describesNode(
  { name, attributes }: XmlElement,
  namespaces: XmlNamespaces,
  reading: Reading,
): boolean {
  if (name.namespace === RDF || attributes.some((attribute) => attribute.name.namespace === RDF)) return true;
  const other = otherXmlFormat(name.namespace, name.local);
  if (other) throw reading.refusal(other);
  const { format, mediaType, name: fileName } = reading.options;
  const isClaimed =
    format !== undefined || /rdf\+xml/.test(mediaType ?? '') || /\.rdf$/i.test(fileName ?? '');
  if (!name.namespace || WRAPPERS.test(name.namespace) || !(isClaimed || namespaces.isInScope(RDF)))
    return false;
  reading.warn(
    'format',
    `the root element ${excerpt(name.qualified)} is not rdf:RDF, so it was read as one node`,
  );
  return true;
}
