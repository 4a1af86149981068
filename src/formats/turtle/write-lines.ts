import type { Work } from '../../foundation/index.ts';
import { Kind } from '../../rdf/kind.ts';
import type { EncodedQuads } from '../../rdf/quad-source.ts';
import { blankLabel } from '../output/blank-labels.ts';
import type { ByteWriter } from '../output/byte-writer.ts';
import { checkTerms } from '../output/check-terms.ts';
import { TermCache } from '../output/term-cache.ts';
import { iriText } from './notation.ts';
import { writeLiteral } from './write-literal.ts';

/** Writes canonical N-Triples and N-Quads, in the order of the rows. */
export function* write(quads: EncodedQuads, out: ByteWriter): Work<void> {
  const { terms, subjects, predicates, objects, graphs } = quads;
  const cache: TermCache = new TermCache(terms, out, (id) => {
    const kind = terms.kind(id);
    if (kind === Kind.iri) out.text(iriText(terms.text(id)));
    else if (kind === Kind.blank) out.text(blankLabel(terms, id));
    else if (kind !== Kind.triple) writeLiteral(terms, id, out, cache);
    else {
      out.text('<<( ');
      terms.parts(id).forEach(writeWithSpace);
      out.text(')>>');
    }
  });

  yield* checkTerms(quads, { iri: (id) => cache.preload(id, iriText(terms.text(id))) });

  function writeWithSpace(id: number): void {
    cache.write(id);
    out.text(' ');
  }

  for (const { name, from, to } of graphs) {
    for (let row = from; row < to; row++) {
      writeWithSpace(subjects[row]);
      writeWithSpace(predicates[row]);
      writeWithSpace(objects[row]);
      if (name) writeWithSpace(name);
      out.text('.\n');
      yield;
    }
  }
}
