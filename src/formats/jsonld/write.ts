import type { Work } from '../../foundation/index.ts';
import { TercetError } from '../../rdf/error.ts';
import { Kind } from '../../rdf/kind.ts';
import type { Prefixes } from '../../rdf/prefixes.ts';
import { runEnd } from '../../rdf/quad-source.ts';
import type { EncodedQuads } from '../../rdf/quad-source.ts';
import { RDF } from '../../rdf/vocabulary.ts';
import { byteClass } from '../byte-class.ts';
import { excerpt } from '../messages.ts';
import { blankLabel } from '../output/blank-labels.ts';
import type { ByteWriter } from '../output/byte-writer.ts';
import { checkTerms } from '../output/check-terms.ts';
import { PrefixIndex } from '../output/prefix-index.ts';
import { TermCache } from '../output/term-cache.ts';
import type { WriterOptions } from '../output/writer.ts';
import { isWellFormedIri } from './syntax.ts';

/** A named graph is written in parts of this many subjects, so that a reader need not hold it whole. */
const SUBJECTS_PER_PART = 1000;
const UNESCAPED = byteClass(/(?!["\\])[ -\xFF]/);
const RDF_TYPE = `${RDF}type`;

/** Writes flattened JSON-LD, with a context that holds only prefixes. */
export function* write(quads: EncodedQuads, out: ByteWriter, options: WriterOptions): Work<void> {
  const { terms, subjects, predicates, objects, graphs } = quads;
  const { context, rdfType } = yield* checkJsonLd(quads, options.prefixes ?? {});
  const prefixes = new PrefixIndex(Object.entries(context));

  /** A node as a JSON string, and a literal as a string or a value object. */
  const cache: TermCache = new TermCache(terms, out, (id) => {
    const kind = terms.kind(id);
    if (kind === Kind.blank) return out.text(`"${blankLabel(terms, id)}"`);
    if (kind === Kind.iri) {
      const iri = terms.text(id);
      return out.text(JSON.stringify(prefixes.shorten(iri) ?? iri));
    }
    out.text(kind === Kind.string ? '"' : '{"@value":"');
    if (out.verbatim(terms.utf8(id), UNESCAPED)) out.text('"');
    else out.text(JSON.stringify(terms.text(id)).slice(1));
    if (kind === Kind.typed) {
      out.text(',"@type":');
      cache.write(terms.tag(id));
    } else if (kind === Kind.tagged) {
      const [language, direction] = terms.text(terms.tag(id)).split('--');
      out.text(`,"@language":"${language}"${direction ? `,"@direction":"${direction}"` : ''}`);
    }
    if (kind !== Kind.string) out.text('}');
  });

  function property(from: number, to: number): void {
    const isType =
      predicates[from] === rdfType && objects.subarray(from, to).every((id) => terms.kind(id) === Kind.iri);
    if (isType) out.text('"@type"');
    else cache.write(predicates[from]);
    out.text(to - from > 1 ? ': [' : ': ');
    for (let row = from; row < to; row++) {
      const kind = terms.kind(objects[row]);
      const isReference = !isType && (kind === Kind.iri || kind === Kind.blank);
      if (row > from) out.text(',');
      if (isReference) out.text('{"@id":');
      cache.write(objects[row]);
      if (isReference) out.text('}');
    }
    if (to - from > 1) out.text(']');
  }

  function node(from: number, to: number, indent: string): void {
    const separator = `,\n${indent}  `;
    out.text(`${indent}{\n${indent}  "@id": `);
    cache.write(subjects[from]);
    for (let row = from; row < to;) {
      out.text(separator);
      property(row, (row = runEnd(predicates, row, to)));
    }
    out.text(`\n${indent}}`);
  }

  out.text(`{\n  "@context": ${JSON.stringify(context, null, 2).replaceAll('\n', '\n  ')},\n  "@graph": [`);
  for (const { name, from, to } of graphs) {
    for (let row = from, count = 0; row < to; count++) {
      out.text(row === 0 ? '\n' : ',\n');
      if (name && count % SUBJECTS_PER_PART === 0) {
        out.text('    { "@id": ');
        cache.write(name);
        out.text(', "@graph": [\n');
      }
      yield node(row, (row = runEnd(subjects, row, to)), name ? '      ' : '    ');
      if (name && (row === to || (count + 1) % SUBJECTS_PER_PART === 0)) out.text('\n    ] }');
    }
  }
  out.text('\n  ]\n}\n');
}

/**
 * Refuses data that JSON-LD cannot express. Finds the id of `rdf:type`, and the prefixes that the data uses and that
 * JSON-LD reads as prefixes (JSON-LD 1.1 §4.1.5).
 */
function* checkJsonLd(quads: EncodedQuads, prefixes: Prefixes): Work<{ context: Prefixes; rdfType: number }> {
  const usable = new PrefixIndex(Object.entries(prefixes).filter(([name, iri]) => name && /[/#]$/.test(iri)));
  const used = new Set<string>();
  const schemes = new Set<string>();
  const datatypes = new Set<string>();
  let rdfType = 0;

  function visit(iri: string, id = 0): void {
    if (!isWellFormedIri(iri)) throw refusal(`the invalid IRI ${excerpt(iri)}`);
    schemes.add(iri.slice(0, iri.indexOf(':')));
    if (iri === RDF_TYPE) rdfType ||= id;
    else used.add(usable.prefixOf(iri) ?? '');
  }

  yield* checkTerms(quads, {
    iri: (id) => visit(quads.terms.text(id), id),
    literal: (_, datatype) => datatype && datatypes.add(datatype),
    tripleTerm() {
      throw refusal('triple terms');
    },
  });
  for (const iri of datatypes) visit(iri);
  // A prefix that is also the scheme of an IRI would change how that IRI is read.
  const names = [...used].filter((name) => name && !schemes.has(name)).sort();
  return { context: Object.fromEntries(names.map((name) => [name, prefixes[name]])), rdfType };
}

function refusal(what: string): TercetError {
  return new TercetError('UNSUPPORTED', `JSON-LD 1.1 cannot hold ${what}. Write TriG or N-Quads instead.`);
}
