/** The pass that every RDF writer makes first, so that a dump is refused before any of it has been written. */
import type { Work } from '../../foundation/index.ts';
import { TercetError } from '../../rdf/error.ts';
import { isAbsoluteIri } from '../../rdf/iri.ts';
import { Kind } from '../../rdf/kind.ts';
import type { EncodedQuads } from '../../rdf/quad-source.ts';
import { RDF_DIR_LANG_STRING, RDF_LANG_STRING } from '../../rdf/terms.ts';
import { hasScheme } from '../byte-class.ts';
import { isLanguageTag } from '../language-tags.ts';
import { excerpt } from '../messages.ts';

/** The Turtle reader takes triple terms up to this depth. */
const MAX_TRIPLE_DEPTH = 1024;
const ROWS_BETWEEN_PAUSES = 16;

/** A writer's callbacks for the distinct terms. Each term is reported once, including the parts of triple terms. */
export interface TermVisitor {
  iri?(id: number, utf8: Uint8Array): void;
  /** For a typed literal, `datatype` is its datatype's IRI. */
  literal?(id: number, datatype: string | undefined): void;
  tripleTerm?(id: number): void;
}

/** Refuses a term that would not read back unchanged from any RDF syntax, and passes the others to `visitor`. */
export function* checkTerms(quads: EncodedQuads, visitor: TermVisitor = {}): Work<void> {
  const { terms, subjects, predicates, objects, graphs } = quads;
  const seen = new Uint8Array(terms.size);
  const tags = new Map<number, string>();

  function checkedTag(id: number, check: (text: string, literal: string) => void): string {
    let text = tags.get(terms.tag(id));
    if (text === undefined) {
      check((text = terms.text(terms.tag(id))), excerpt(terms.text(id)));
      tags.set(terms.tag(id), text);
    }
    return text;
  }

  function visit(id: number, depth = 0): void {
    const kind = terms.kind(id);
    // A triple term is visited again inside another, to find the depth of the outer one.
    if (seen[id] && !(depth > 0 && kind === Kind.triple)) return;
    seen[id] = 1;
    if (kind === Kind.iri) {
      const utf8 = terms.utf8(id);
      if (!hasScheme(utf8, 0, utf8.length)) checkIri(terms.text(id));
      visitor.iri?.(id, utf8);
    } else if (kind === Kind.triple) {
      if (depth >= MAX_TRIPLE_DEPTH) throw refusal(`Triple terms are nested over ${MAX_TRIPLE_DEPTH} deep`);
      visitor.tripleTerm?.(id);
      for (const part of terms.parts(id)) visit(part, depth + 1);
    } else if (kind !== Kind.blank) {
      if (kind === Kind.tagged) checkedTag(id, checkLanguage);
      const datatype = kind === Kind.typed ? checkedTag(id, checkDatatype) : undefined;
      visitor.literal?.(id, datatype);
    }
  }

  for (const { name, from, to } of graphs) {
    if (name) visit(name);
    for (let row = from; row < to; row++) {
      if (!seen[subjects[row]]) visit(subjects[row]);
      if (!seen[predicates[row]]) visit(predicates[row]);
      if (!seen[objects[row]]) visit(objects[row]);
      if (row % ROWS_BETWEEN_PAUSES === 0) yield;
    }
  }
}

function checkIri(iri: string): void {
  if (isAbsoluteIri(iri)) return;
  throw refusal(
    `The IRI ${excerpt(iri)} has no scheme, so a reader would resolve it against the file's address`,
  );
}

function checkDatatype(iri: string, literal: string): void {
  checkIri(iri);
  if (iri !== RDF_LANG_STRING.value && iri !== RDF_DIR_LANG_STRING.value) return;
  throw refusal(`The literal ${literal} has the datatype <${iri}> but no language`);
}

function checkLanguage(tag: string, literal: string): void {
  if (isLanguageTag(tag.replace(/--(?:ltr|rtl)$/, ''))) return;
  throw refusal(`The literal ${literal} has the language ${excerpt(tag)}, which is not a language tag`);
}

function refusal(problem: string): TercetError {
  return new TercetError(
    'UNSUPPORTED',
    `${problem}. No RDF syntax can hold that: change or delete it first.`,
  );
}
