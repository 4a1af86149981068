/** Turtle and TriG for people to read. The bytes depend on the data, and not on its order or its blank node labels. */
import type { Work } from '../../foundation/index.ts';
import { Kind } from '../../rdf/kind.ts';
import type { EncodedQuads } from '../../rdf/quad-source.ts';
import { isBare } from '../../rdf/term-text.ts';
import type { Literal } from '../../rdf/terms.ts';
import { RDF } from '../../rdf/vocabulary.ts';
import type { ByteWriter } from '../output/byte-writer.ts';
import { checkTerms } from '../output/check-terms.ts';
import { PrefixIndex } from '../output/prefix-index.ts';
import { TermCache } from '../output/term-cache.ts';
import type { WriterOptions } from '../output/writer.ts';
import { BlankNodeUsage } from './blank-nodes.ts';
import { iriText } from './notation.ts';
import { StatementWriter } from './statement-writer.ts';
import { compareStrings } from './term-order.ts';
import { writeLiteral } from './write-literal.ts';

/** Turtle writes these as `a` and as lists, so they do not call for the `rdf:` prefix. */
const ABBREVIATED = new Set(['type', 'first', 'rest', 'nil'].map((name) => RDF + name));
/** The grammar allows these prefixes, but n3 does not read them. */
const UNREADABLE_PREFIX = /\.\.|^(?:true|false)\./;

export function* write(quads: EncodedQuads, out: ByteWriter, { prefixes = {} }: WriterOptions): Work<void> {
  const offered = Object.entries(prefixes)
    .filter(([prefix]) => !UNREADABLE_PREFIX.test(prefix))
    .sort(([a], [b]) => compareStrings(a, b));
  const { terms } = quads;
  let index = new PrefixIndex(offered);
  const cache: TermCache = new TermCache(terms, out, (id) => {
    if (terms.kind(id) === Kind.iri)
      return out.text(index.shorten(terms.text(id)) ?? iriText(terms.text(id)));
    const typed = terms.kind(id) === Kind.typed && (terms.term(id) as Literal);
    if (typed && isBare(typed)) out.text(typed.value);
    else writeLiteral(terms, id, out, cache);
  });

  const used = new Set<string | undefined>();
  const datatypes = new Set<string>();
  const abbreviated = new Map<string, number>();
  let hasHighCharacters = false;
  yield* checkTerms(quads, {
    iri(id) {
      const iri = terms.text(id);
      if (iri.startsWith(RDF) && ABBREVIATED.has(iri)) abbreviated.set(iri.slice(RDF.length), id);
      else {
        const name = index.shorten(iri);
        used.add(name?.slice(0, name.indexOf(':')));
        cache.preload(id, name ?? iriText(iri));
      }
      hasHighCharacters ||= /[\uE000-\uFFFF]/.test(iri);
    },
    literal(id, datatype) {
      if (datatype && !datatypes.has(datatype) && !isBare(terms.term(id) as Literal)) datatypes.add(datatype);
    },
  });
  for (const iri of datatypes) if (!ABBREVIATED.has(iri)) used.add(index.prefixOf(iri));
  const blankNodes = yield* BlankNodeUsage.of(quads);

  const declared = offered.filter(([prefix]) => used.has(prefix));
  index = new PrefixIndex(declared);
  for (const [prefix, namespace] of declared) out.text(`@prefix ${prefix}: ${iriText(namespace)} .\n`);
  const [type, first, rest, nil] = ['type', 'first', 'rest', 'nil'].map((name) => abbreviated.get(name) ?? 0);
  const plan = {
    cache,
    blankNodes,
    hasHighCharacters,
    rdf: { type, first, rest, nil },
  };
  yield* new StatementWriter(quads, out, plan).writeGraphs(declared.length > 0);
}
