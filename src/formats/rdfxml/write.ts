import { TercetError } from '../../rdf/error.ts';
import { prefixedName } from '../../rdf/term-text.ts';
import type { QuadSource } from '../../rdf/quad-source.ts';
import { XSD_STRING } from '../../rdf/terms.ts';
import type { Quad, QuadObject, Subject } from '../../rdf/terms.ts';
import { RDF } from '../../rdf/vocabulary.ts';
import type { WriteOptions } from '../options.ts';
import { bySubject } from '../subjects.ts';
import { isXmlText, xmlAttribute, xmlContent } from '../xml-text.ts';

const ITS = 'http://www.w3.org/2005/11/its';
/** A name that every XML processor takes, at the end of an IRI. */
const LOCAL_NAME =
  /[A-Za-z_\xC0-\xD6\xD8-\xF6\xF8-\u02FF\u0370-\u037D\u037F-\u1FFF\u3001-\uD7FF][\u0300-\u036F\w.\-\xC0-\xD6\xD8-\xF6\xF8-\u02FF\u0370-\u037D\u037F-\u1FFF\u3001-\uD7FF]*$/;
/** As an element, each of these is syntax (RDF/XML §5.1). */
const RESERVED =
  /^(?:RDF|ID|about|bagID|parseType|resource|nodeID|datatype|Description|li|aboutEach(?:Prefix)?)$/;

/** Reads the data twice, so that it refuses before it has written anything. */
export function* write(source: QuadSource, { prefixes = {} }: WriteOptions): Generator<string> {
  const namespaces = new Map([[RDF, 'rdf']]);
  const elements = new Map<string, string>();
  const blankNodes = new Map<string, string>();
  let isVersioned = false;

  function elementFor(iri: string): string {
    const local = LOCAL_NAME.exec(iri.slice(-256))?.[0];
    const namespace = local && iri.slice(0, -local.length);
    if (!namespace || (namespace === RDF && RESERVED.test(local))) {
      throw refusal(`the predicate <${iri}>, which makes no XML name`);
    }
    if (!namespaces.has(namespace)) {
      const known = prefixedName(namespace, prefixes)?.replace(/:$/, '') ?? '';
      const isFree = /^(?!xml|ns\d|rdf$|its$)[a-z][\w-]*$/i.test(known);
      namespaces.set(namespace, isFree ? known : `ns${namespaces.size}`);
    }
    return `${namespaces.get(namespace)}:${local}`;
  }

  function survey({ subject, predicate, object }: Quad): void {
    if (!elements.has(predicate.value)) elements.set(predicate.value, elementFor(predicate.value));
    const texts = [subject, predicate, object, ...('datatype' in object ? [object.datatype] : [])];
    const odd = texts.find(({ termType, value }) => termType !== 'BlankNode' && !isXmlText(value));
    if (odd) throw refusal(`the control character in ${JSON.stringify(odd.value.slice(0, 60))}`);
    if (object.termType === 'Quad') survey(object);
    isVersioned ||= object.termType === 'Quad' || (object.termType === 'Literal' && object.direction !== '');
  }

  function reference(node: Subject, attribute: string): string {
    if (node.termType === 'NamedNode') return `rdf:${attribute}=${xmlAttribute(node.value)}`;
    if (!blankNodes.has(node.value)) blankNodes.set(node.value, `b${blankNodes.size + 1}`);
    return `rdf:nodeID="${blankNodes.get(node.value)}"`;
  }

  function property(name: string, object: QuadObject, indent: string): string {
    if (object.termType === 'Quad') {
      return `<${name} rdf:parseType="Triple">\n${description([object], `${indent}  `)}${indent}</${name}>`;
    }
    if (object.termType !== 'Literal') return `<${name} ${reference(object, 'resource')}/>`;
    const { value, language, direction, datatype } = object;
    const kind = language
      ? ` xml:lang=${xmlAttribute(language)}${direction && ` its:dir="${direction}"`}`
      : datatype.equals(XSD_STRING)
        ? ''
        : ` rdf:datatype=${xmlAttribute(datatype.value)}`;
    return `<${name}${kind}>${xmlContent(value)}</${name}>`;
  }

  function* lines(quads: readonly Quad[], indent: string): Generator<string> {
    yield `${indent}<rdf:Description ${reference(quads[0].subject, 'about')}>\n`;
    for (const { predicate, object } of quads) {
      yield `${indent}  ${property(elements.get(predicate.value)!, object, `${indent}  `)}\n`;
    }
    yield `${indent}</rdf:Description>\n`;
  }
  const description = (quads: Quad[], indent: string) => [...lines(quads, indent)].join('');

  for (const quad of source.match()) {
    survey(quad);
    yield '';
  }
  const declarations = Array.from(namespaces, ([iri, prefix]) => `\n  xmlns:${prefix}=${xmlAttribute(iri)}`);
  if (isVersioned) declarations.push(`\n  xmlns:its="${ITS}" its:version="2.0" rdf:version="1.2"`);
  yield `<?xml version="1.0" encoding="utf-8"?>\n<rdf:RDF${declarations.join('')}>\n`;
  for (const quads of bySubject(source.match())) yield* lines(quads, '  ');
  yield '</rdf:RDF>\n';
}

function refusal(what: string): TercetError {
  return new TercetError('UNSUPPORTED', `RDF/XML cannot hold ${what}. Write Turtle or N-Triples instead.`);
}
