import type { Work } from '../../foundation/index.ts';
import { TercetError } from '../../rdf/error.ts';
import { Kind } from '../../rdf/kind.ts';
import { runEnd } from '../../rdf/quad-source.ts';
import type { EncodedQuads, TermTable } from '../../rdf/quad-source.ts';
import { RDF } from '../../rdf/vocabulary.ts';
import { allIn, byteClass } from '../byte-class.ts';
import type { ByteClass } from '../byte-class.ts';
import { excerpt } from '../messages.ts';
import { BlankNumbers } from '../output/blank-labels.ts';
import type { ByteWriter } from '../output/byte-writer.ts';
import { checkTerms } from '../output/check-terms.ts';
import { PrefixIndex } from '../output/prefix-index.ts';
import { TermCache } from '../output/term-cache.ts';
import type { WriterOptions } from '../output/writer.ts';
import { isXmlText, xmlAttribute, xmlContent } from '../xml-text.ts';
import { ITS, NOT_PROPERTIES, XML, XMLNS } from './vocabulary.ts';

/** Matches the end of an IRI that every XML processor accepts as a local name. */
const LOCAL_NAME =
  /[A-Za-z_\xC0-\xD6\xD8-\xF6\xF8-\u02FF\u0370-\u037D\u037F-\u1FFF\u3001-\uD7FF][\u0300-\u036F\w.\-\xC0-\xD6\xD8-\xF6\xF8-\u02FF\u0370-\u037D\u037F-\u1FFF\u3001-\uD7FF]*$/;
/** Bytes that XML allows without an escape. 0xEF is left out, because U+FFFE and U+FFFF start with it. */
const UNESCAPED = byteClass(/(?![&<>\xEF])[\t\n -\xFF]/);
const UNESCAPED_IN_ATTRIBUTE = byteClass(/(?![&<"\xEF])[ -\xFF]/);

export function* write(quads: EncodedQuads, out: ByteWriter, { prefixes = {} }: WriterOptions): Work<void> {
  const { terms, subjects, predicates, objects } = quads;
  const elements = new ElementNames(terms, new PrefixIndex(Object.entries(prefixes)));
  const blankNumbers = new BlankNumbers(terms);
  const nameBetween = (before: string, after: string) =>
    new TermCache(terms, out, (id) => out.text(before + elements.of(id) + after));
  const openingTags = nameBetween('    <', '');
  const resourceTags = nameBetween('    <', ' rdf:resource=');
  const closingTags = nameBetween('</', '>\n');
  /** A node as an attribute's value, and a literal as the rest of its opening tag and its content. */
  const values = new TermCache(terms, out, (id) => {
    const kind = terms.kind(id);
    if (kind === Kind.iri) return quotedIri(id);
    if (kind === Kind.blank) return out.text(`"b${blankNumbers.of(id)}"`);
    if (kind !== Kind.string) literalAttributes.write(terms.tag(id));
    out.text('>');
    if (needsEscapes[id]) out.text(xmlContent(terms.text(id)));
    else out.bytes(terms.utf8(id));
  });
  const literalAttributes = new TermCache(terms, out, (tag) => {
    if (terms.kind(tag) === Kind.iri) return out.text(` rdf:datatype=${xmlAttribute(terms.text(tag))}`);
    const [language, direction] = terms.text(tag).split('--');
    out.text(` xml:lang="${language}"${direction ? ` its:dir="${direction}"` : ''}`);
  });

  const { needsVersion, needsEscapes } = yield* checkXml(quads, elements);

  function quotedIri(id: number): void {
    if (needsEscapes[id]) return out.text(xmlAttribute(terms.text(id)));
    out.text('"');
    out.bytes(terms.utf8(id));
    out.text('"');
  }

  function openDescription(subject: number, indent: string): void {
    out.text(indent);
    out.text(
      terms.kind(subject) === Kind.blank ? '<rdf:Description rdf:nodeID=' : '<rdf:Description rdf:about=',
    );
    values.write(subject);
    out.text('>\n');
  }

  /** `indent` is the extra indentation for a property inside a triple term. */
  function property(predicate: number, object: number, indent: string): void {
    const kind = terms.kind(object);
    if (indent) out.text(indent);
    (kind === Kind.iri ? resourceTags : openingTags).write(predicate);
    if (kind === Kind.iri || kind === Kind.blank) {
      if (kind === Kind.blank) out.text(' rdf:nodeID=');
      values.write(object);
      return out.text('/>\n');
    }
    if (kind === Kind.triple) {
      const parts = terms.parts(object);
      out.text(' rdf:parseType="Triple">\n');
      openDescription(parts[0], `${indent}      `);
      property(parts[1], parts[2], `${indent}    `);
      out.text(`${indent}      </rdf:Description>\n${indent}    `);
    } else values.write(object);
    closingTags.write(predicate);
  }

  out.text('<?xml version="1.0" encoding="utf-8"?>\n<rdf:RDF');
  for (const [iri, prefix] of elements.namespaces) out.text(`\n  xmlns:${prefix}=${xmlAttribute(iri)}`);
  if (needsVersion) out.text(`\n  xmlns:its="${ITS}" its:version="2.0" rdf:version="1.2"`);
  out.text('>\n');
  for (let row = 0; row < subjects.length;) {
    openDescription(subjects[row], '  ');
    for (const end = runEnd(subjects, row, subjects.length); row < end; row++) {
      yield property(predicates[row], objects[row], '');
    }
    out.text('  </rdf:Description>\n');
  }
  out.text('</rdf:RDF>\n');
}

interface XmlPlan {
  /** Whether the data uses RDF 1.2. */
  needsVersion: boolean;
  /** By id: 1 for a term whose bytes cannot be written as they are. */
  needsEscapes: Uint8Array;
}

/** Refuses data that XML cannot express, and names each predicate's element. */
function* checkXml(quads: EncodedQuads, elements: ElementNames): Work<XmlPlan> {
  const { terms, predicates } = quads;
  const tags = new Set<number>();
  const needsEscapes = new Uint8Array(terms.size);
  let needsVersion = false;
  function checkText(id: number, utf8: Uint8Array, unescaped: ByteClass): void {
    if (allIn(utf8, unescaped)) return;
    requireXmlText(terms.text(id));
    needsEscapes[id] = 1;
  }
  yield* checkTerms(quads, {
    iri: (id, utf8) => checkText(id, utf8, UNESCAPED_IN_ATTRIBUTE),
    literal(id) {
      checkText(id, terms.utf8(id), UNESCAPED);
      if (terms.tag(id)) tags.add(terms.tag(id));
    },
    tripleTerm(id) {
      elements.of(terms.parts(id)[1]);
      needsVersion = true;
    },
  });
  for (const tag of tags) {
    requireXmlText(terms.text(tag));
    needsVersion ||= terms.kind(tag) === Kind.string && terms.text(tag).includes('--');
  }
  for (let row = 0; row < predicates.length; row = runEnd(predicates, row, predicates.length)) {
    elements.of(predicates[row]);
  }
  return { needsVersion, needsEscapes };
}

/** Splits predicates into a namespace and a local name, and collects the namespaces to declare. */
class ElementNames {
  /** The prefix of each namespace. */
  readonly namespaces = new Map([[RDF, 'rdf']]);
  readonly #names = new Map<number, string>();

  constructor(
    readonly terms: TermTable,
    readonly prefixes: PrefixIndex,
  ) {}

  of(predicate: number): string {
    let name = this.#names.get(predicate);
    if (name === undefined) this.#names.set(predicate, (name = this.#split(this.terms.text(predicate))));
    return name;
  }

  #split(iri: string): string {
    const local = LOCAL_NAME.exec(iri.slice(-256))?.[0] ?? '';
    const namespace = iri.slice(0, iri.length - local.length);
    const isSyntax = namespace === RDF && (NOT_PROPERTIES.has(local) || local === 'li');
    // XML parsers trim a namespace, and allow no other prefix for the two that are built in.
    if (!local || isSyntax || namespace !== namespace.trim() || namespace === XML || namespace === XMLNS) {
      throw refusal(`the predicate <${iri}>, which makes no XML name`);
    }
    if (!this.namespaces.has(namespace)) {
      const known = this.prefixes.prefixFor(namespace) ?? '';
      const isFree = /^(?!xml|ns\d|rdf$|its$)[a-z][\w-]*$/i.test(known);
      this.namespaces.set(namespace, isFree ? known : `ns${this.namespaces.size}`);
    }
    return `${this.namespaces.get(namespace)}:${local}`;
  }
}

function requireXmlText(text: string): void {
  if (!isXmlText(text)) throw refusal(`the control character in ${excerpt(text)}`);
}

function refusal(what: string): TercetError {
  return new TercetError('UNSUPPORTED', `RDF/XML cannot hold ${what}. Write Turtle or N-Triples instead.`);
}
