import { TercetError } from '../../rdf/error.ts';
import type { Prefixes } from '../../rdf/prefixes.ts';
import type { QuadSource } from '../../rdf/quad-source.ts';
import { prefixedName, safeLabel } from '../../rdf/term-text.ts';
import { XSD_STRING } from '../../rdf/terms.ts';
import type { Quad, QuadObject, Subject, Term } from '../../rdf/terms.ts';
import { RDF } from '../../rdf/vocabulary.ts';
import type { WriteOptions } from '../options.ts';
import { byPredicate, bySubject } from '../subjects.ts';

/** A named graph is written in parts of this many subjects, so that a reader need not hold it whole. */
const SUBJECTS_PER_PART = 1000;
/** A JSON-LD processor passes over any other. */
const READABLE_IRI = /^[a-z][a-z\d+.-]*:[^ "<>{}|\\[\]`#]*(?:#[^#]*)?$/i;

/** Flattened, with a context of prefixes. Reads the data twice, so that it refuses before it has written anything. */
export function* write(source: QuadSource, options: WriteOptions): Generator<string> {
  const context = yield* contextFor(source, options.prefixes ?? {});
  const iri = (value: string) => prefixedName(value, context) ?? value;
  const id = (node: Subject) =>
    node.termType === 'BlankNode' ? `_:${safeLabel(node.value)}` : iri(node.value);

  function valueOf(object: QuadObject): unknown {
    if (object.termType !== 'Literal') return { '@id': id(object as Subject) };
    const { value, language, direction, datatype } = object;
    if (language)
      return { '@value': value, '@language': language, ...(direction && { '@direction': direction }) };
    return datatype.equals(XSD_STRING) ? value : { '@value': value, '@type': iri(datatype.value) };
  }

  function nodeText(quads: Quad[], indent: string): string {
    const members = Array.from(byPredicate(quads), ([predicate, objects]) => {
      const isType = predicate === `${RDF}type` && objects.every(({ termType }) => termType === 'NamedNode');
      const values = objects.map((object) => (isType ? iri(object.value) : valueOf(object)));
      return [isType ? '@type' : iri(predicate), values.length === 1 ? values[0] : values];
    });
    const lines = [['@id', id(quads[0].subject)], ...members].map((pair) =>
      pair.map((it) => JSON.stringify(it)).join(': '),
    );
    return `${indent}{\n${indent}  ${lines.join(`,\n${indent}  `)}\n${indent}}`;
  }

  yield `{\n  "@context": ${JSON.stringify(context, null, 2).replaceAll('\n', '\n  ')},\n  "@graph": [`;
  let separator = '\n';
  for (const graph of source.graphs()) {
    let count = 0;
    for (const quads of bySubject(source.match(undefined, undefined, undefined, graph))) {
      if (graph.termType === 'DefaultGraph') yield separator + nodeText(quads, '    ');
      else {
        const opening = `${count > 0 ? '\n    ] }' : ''}${separator}    { "@id": ${JSON.stringify(id(graph))}, "@graph": [\n`;
        yield (count++ % SUBJECTS_PER_PART === 0 ? opening : separator) + nodeText(quads, '      ');
      }
      separator = ',\n';
    }
    if (count > 0) yield '\n    ] }';
  }
  yield '\n  ]\n}\n';
}

/** The prefixes that the data uses and that JSON-LD reads as such (JSON-LD 1.1 §4.1.5). */
function* contextFor(source: QuadSource, prefixes: Prefixes): Generator<string, Prefixes> {
  const usable = Object.fromEntries(
    Object.entries(prefixes).filter(([name, iri]) => name && /[/#]$/.test(iri)),
  );
  const used = new Set<string>();
  const schemes = new Set<string>();
  const survey = (term: Term): void => {
    if (term.termType === 'Quad') throw refusal('triple terms');
    if (term.termType === 'Literal' && !term.language && !term.datatype.equals(XSD_STRING))
      survey(term.datatype);
    if (term.termType !== 'NamedNode') return;
    if (!READABLE_IRI.test(term.value)) throw refusal(`the invalid IRI ${JSON.stringify(term.value)}`);
    schemes.add(term.value.split(':', 1)[0]);
    used.add(prefixedName(term.value, usable)?.split(':', 1)[0] ?? '');
  };
  for (const { subject, predicate, object, graph } of source.match()) {
    [subject, object, graph, ...(predicate.value === `${RDF}type` ? [] : [predicate])].forEach(survey);
    yield '';
  }
  const names = [...used].filter((name) => name && !schemes.has(name)).sort();
  return Object.fromEntries(names.map((name) => [name, usable[name]]));
}

function refusal(what: string): TercetError {
  return new TercetError('UNSUPPORTED', `JSON-LD 1.1 cannot hold ${what}. Write TriG or N-Quads instead.`);
}
