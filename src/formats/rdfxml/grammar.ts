/**
 * The grammar of RDF 1.2 XML (§7.2), from elements to triples. A mistake whose meaning is plain is reported through
 * `reading.tolerate`, and so is any text that has no place. Other mistakes are thrown as plain errors.
 */
import { resolveIri } from '../../rdf/iri.ts';
import { DEFAULT_GRAPH, NamedNode, Quad } from '../../rdf/terms.ts';
import type { Literal, QuadObject, Subject } from '../../rdf/terms.ts';
import { RDF } from '../../rdf/vocabulary.ts';
import { excerpt } from '../messages.ts';
import type { Reading } from '../reading.ts';
import type { TermFactory } from '../term-factory.ts';
import { Attributes } from './attributes.ts';
import { ElementFrame } from './element-frame.ts';
import type { XmlAttribute, XmlElement, XmlName } from './namespaces.ts';
import { NOT_NODES, NOT_PROPERTIES } from './vocabulary.ts';
import { XmlLiteral } from './xml-literal.ts';

const [TYPE, FIRST, REST, NIL, REIFIES, XML_LITERAL] = [
  'type',
  'first',
  'rest',
  'nil',
  'reifies',
  'XMLLiteral',
].map(rdf);
const [STATEMENT, SUBJECT, PREDICATE, OBJECT] = ['Statement', 'subject', 'predicate', 'object'].map(rdf);
const NC_NAME = /^[\p{L}\p{Nl}_][\p{L}\p{N}\p{Mn}\p{Mc}_.\xB7\u203F\u2040-]*$/u;
const MAX_TRIPLE_DEPTH = 1024;

export class RdfXmlGrammar {
  readonly #reading: Reading;
  readonly #line: () => number;
  readonly #factory: TermFactory;
  readonly #ids: Set<string>;
  #frame: ElementFrame | undefined;
  #literal: XmlLiteral | undefined;

  /** `ids` holds the IRIs that `rdf:ID` has given so far. */
  constructor(reading: Reading, line: () => number, factory: TermFactory, ids: Set<string>) {
    this.#reading = reading;
    this.#line = line;
    this.#factory = factory;
    this.#ids = ids;
  }

  /** Whether an element has been opened and not yet closed. */
  get isActive(): boolean {
    return this.#frame !== undefined;
  }

  /** The state of the `rdf:RDF` element, while no element inside it is open. */
  get betweenNodes(): ElementFrame | undefined {
    return this.#frame?.content === 'nodes' ? this.#frame : undefined;
  }

  open(element: XmlElement): void {
    if (this.#literal) return this.#literal.open(element);
    const parent = this.#frame;
    const attributes = new Attributes(element, this.#noteUnprefixed);
    const frame = (this.#frame = new ElementFrame(parent, attributes, this.#reading.baseIRI));
    if (parent?.content === 'properties') this.#openProperty(element.name, attributes, frame, parent);
    else if (parent || element.name.iri !== `${RDF}RDF`) this.#openNode(element.name, attributes, frame);
  }

  text(text: string): void {
    const frame = this.#frame!;
    if (this.#literal) this.#literal.add(text);
    else if (frame.content === 'object' && !frame.hasObject) {
      this.#reading.limitPending(frame.text.length + text.length, 'text', this.#line());
      frame.text += text;
    } else this.#dropText(text);
  }

  close(): void {
    if (this.#literal?.isInsideElement) return this.#literal.close();
    const frame = this.#frame!;
    this.#frame = frame.parent;
    switch (frame.content) {
      case 'object':
        return void (
          frame.hasObject || this.#setObject(frame, this.#literalOf(frame.text, frame, frame.datatype))
        );
      case 'literal':
        this.#setObject(frame, this.#factory.literal(this.#literal!.text, XML_LITERAL));
        return (this.#literal = undefined);
      case 'collection':
        return this.#extendCollection(frame, NIL);
      case 'triple':
        return this.#closeTripleTerm(frame);
    }
  }

  #openNode(name: XmlName, attributes: Attributes, frame: ElementFrame): void {
    if (name.namespace === RDF && NOT_NODES.has(name.local))
      throw new Error(`rdf:${name.local} cannot describe a node`);
    const { about, ID, nodeID, resource, datatype, parseType } = attributes;
    if (Number(about !== undefined) + Number(ID !== undefined) + Number(nodeID !== undefined) > 1) {
      throw new Error('a node can have only one of rdf:about, rdf:ID and rdf:nodeID');
    }
    if ((datatype ?? parseType) !== undefined)
      this.#tolerate('rdf:datatype and rdf:parseType belong on a property, and were left out');
    const isMisnamed = resource !== undefined && (about ?? ID ?? nodeID) === undefined;
    if (resource !== undefined)
      this.#tolerate(
        `rdf:resource belongs on a property, and was ${isMisnamed ? 'read as rdf:about' : 'left out'}`,
      );
    const subject =
      ID === undefined
        ? this.#node(isMisnamed ? resource : about, nodeID, frame)
        : this.#identified(ID, frame);
    frame.content = 'properties';
    frame.subject = subject;
    if (name.local !== 'Description' || name.namespace !== RDF)
      this.#emit(subject, TYPE, this.#named(name, frame), frame);

    const { parent } = frame;
    if (parent?.content === 'collection') {
      const cell = this.#factory.blankNode();
      this.#extendCollection(parent, cell);
      this.#emit(cell, FIRST, subject, parent);
    } else if (parent?.content === 'object') {
      if (parent.hasObject)
        this.#reading.warn(
          'syntax',
          'a property holds more than one node, so each was read as a value of it',
          this.#line(),
        );
      this.#dropText(parent.text);
      parent.text = '';
      this.#setObject(parent, subject);
    }
    this.#emitAttributes(subject, attributes, frame);
  }

  #openProperty(name: XmlName, attributes: Attributes, frame: ElementFrame, parent: ElementFrame): void {
    const isRdf = name.namespace === RDF;
    if (isRdf && NOT_PROPERTIES.has(name.local)) throw new Error(`rdf:${name.local} cannot be a property`);
    const {
      about,
      ID,
      nodeID,
      resource = about,
      datatype,
      parseType,
      annotation,
      annotationNodeID,
      properties,
    } = attributes;
    if (about !== undefined) this.#tolerate('rdf:about belongs on a node, and was read as rdf:resource');
    frame.content = 'object';
    frame.subject = parent.subject;
    frame.predicate = isRdf && name.local === 'li' ? rdf(`_${++parent.members}`) : this.#named(name, frame);
    if (ID !== undefined) frame.statement = this.#identified(ID, frame);
    if ((annotation ?? annotationNodeID) !== undefined)
      frame.reifier = this.#node(annotation, annotationNodeID, frame);

    const hasNode = (resource ?? nodeID) !== undefined || properties.length > 0;
    if (resource !== undefined && nodeID !== undefined)
      throw new Error('a property cannot have both rdf:resource and rdf:nodeID');
    if (parseType !== undefined) {
      if (hasNode || datatype !== undefined)
        throw new Error('a property with rdf:parseType cannot give its value in other attributes');
      this.#openParsed(parseType, frame);
    } else if (hasNode) {
      if (datatype !== undefined)
        this.#tolerate('rdf:datatype was left out, since the value of this property is a node');
      const object = this.#node(resource, nodeID, frame);
      this.#setObject(frame, object);
      this.#emitAttributes(object, attributes, frame);
    } else if (datatype !== undefined) frame.datatype = this.#vocabulary(datatype, frame);
  }

  #openParsed(parseType: string, frame: ElementFrame): void {
    if (parseType === 'Resource') {
      const node = this.#factory.blankNode();
      this.#setObject(frame, node);
      frame.content = 'properties';
      frame.subject = node;
    } else if (parseType === 'Collection' || parseType === 'daml:collection') frame.content = 'collection';
    else if (parseType === 'Triple') {
      if (++frame.tripleDepth > MAX_TRIPLE_DEPTH) {
        throw this.#reading.error(
          `triple terms are nested over ${MAX_TRIPLE_DEPTH} deep`,
          { line: this.#line() },
          'LIMIT',
        );
      }
      frame.content = 'triple';
      frame.quoted = [];
    } else {
      frame.content = 'literal';
      this.#literal = new XmlLiteral();
    }
  }

  #closeTripleTerm(frame: ElementFrame): void {
    const triples = frame.quoted!;
    if (!frame.isVersioned) {
      return this.#reading.warn(
        'skipped',
        'a triple term was left out, because no rdf:version is declared',
        this.#line(),
      );
    }
    if (triples.length !== 1) throw new Error(`a triple term must hold one triple, not ${triples.length}`);
    frame.quoted = frame.parent!.quoted;
    this.#setObject(frame, triples[0]);
  }

  #extendCollection(frame: ElementFrame, next: Subject): void {
    if (frame.lastCell) this.#emit(frame.lastCell, REST, next, frame);
    else this.#setObject(frame, next);
    frame.lastCell = next;
  }

  /** Emits a property element's triple, and the reification triples for its `rdf:ID` and its annotation. */
  #setObject(frame: ElementFrame, object: QuadObject): void {
    const { subject, predicate, statement, reifier } = frame;
    const { emit } = this.#reading;
    frame.hasObject = true;
    this.#emit(subject, predicate, object, frame);
    if (reifier) emit(reifier, REIFIES, new Quad(subject, predicate, object), DEFAULT_GRAPH);
    if (!statement) return;
    emit(statement, TYPE, STATEMENT, DEFAULT_GRAPH);
    emit(statement, SUBJECT, subject, DEFAULT_GRAPH);
    emit(statement, PREDICATE, predicate, DEFAULT_GRAPH);
    emit(statement, OBJECT, object, DEFAULT_GRAPH);
  }

  #emitAttributes(subject: Subject, { properties }: Attributes, frame: ElementFrame): void {
    for (const { iri, value } of properties) {
      const object = iri === TYPE.value ? this.#iri(value, frame) : this.#literalOf(value, frame);
      this.#emit(subject, this.#vocabulary(iri, frame), object, frame);
    }
  }

  #emit(subject: Subject, predicate: NamedNode, object: QuadObject, { quoted }: ElementFrame): void {
    if (quoted) quoted.push(new Quad(subject, predicate, object));
    else this.#reading.emit(subject, predicate, object, DEFAULT_GRAPH);
  }

  #literalOf(
    text: string,
    { language, direction, isVersioned }: ElementFrame,
    datatype?: NamedNode,
  ): Literal {
    const isTagged = language !== '' && (!datatype || datatype.value === `${RDF}langString`);
    return this.#factory.literal(
      text,
      isTagged ? { language, direction: isVersioned ? direction : '' } : datatype,
    );
  }

  /** The node with this IRI or label, or a new blank node if both are absent. */
  #node(iri: string | undefined, label: string | undefined, frame: ElementFrame): Subject {
    if (iri !== undefined) return this.#iri(iri, frame);
    if (label !== undefined) this.#checkName('rdf:nodeID', label);
    return this.#factory.blankNode(label);
  }

  #identified(id: string, frame: ElementFrame): NamedNode {
    this.#checkName('rdf:ID', id);
    const node = this.#iri(`#${id}`, frame);
    if (this.#ids.has(node.value)) this.#tolerate(`the rdf:ID ${excerpt(id)} is used more than once`);
    this.#ids.add(node.value);
    return node;
  }

  #named({ iri, namespace }: XmlName, frame: ElementFrame): NamedNode {
    if (!namespace)
      this.#tolerate(
        `the element ${excerpt(iri)} has no namespace, so its name was resolved against the base`,
      );
    return this.#vocabulary(iri, frame);
  }

  #iri(reference: string, { base }: ElementFrame): NamedNode {
    return this.#factory.namedNode(resolveIri(reference, base));
  }

  /** Resolves the IRI of a class, a property or a datatype. A file has few of these, so they are cached. */
  #vocabulary(reference: string, { base }: ElementFrame): NamedNode {
    return this.#factory.recentNamedNode(resolveIri(reference, base));
  }

  #checkName(attribute: string, value: string): void {
    if (!NC_NAME.test(value)) this.#tolerate(`the ${attribute} ${excerpt(value)} is not a valid XML name`);
  }

  #dropText(text: string): void {
    if (/\S/.test(text))
      this.#tolerate(
        `the text ${excerpt(text.trim())} stands where RDF/XML has no place for text, and was left out`,
      );
  }

  readonly #noteUnprefixed = ({ name: { local }, value }: XmlAttribute, wasRead: boolean): void => {
    const outcome = wasRead
      ? `was read as rdf:${local}`
      : `was left out, here with the value ${excerpt(value)}`;
    this.#reading.warnOnce(
      `@${local}`,
      'syntax',
      `the attribute ${excerpt(local)} has no namespace, and ${outcome}`,
      this.#line(),
    );
  };

  #tolerate(problem: string): void {
    this.#reading.tolerate('syntax', problem, this.#line());
  }
}

function rdf(name: string): NamedNode {
  return new NamedNode(RDF + name);
}
