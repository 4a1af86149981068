/** The fast path of RDF/XML. A statement here is a node element directly inside a root `rdf:RDF`, with all that it holds. */
import type { QuadCollector } from '../../../rdf/quad-collector.ts';
import { Byte } from '../../fast-path/bytes.ts';
import { Interner } from '../../fast-path/interner.ts';
import { PendingTriples } from '../../fast-path/pending-triples.ts';
import type { FastParseResult, FastPath } from '../../fast-path/take-turns.ts';
import type { DocumentParser, RootContext } from '../document-parser.ts';
import { NodeScanner } from './node-scanner.ts';
import { References } from './references.ts';
import { XmlCursor } from './xml-cursor.ts';

export class FastParser implements FastPath<RootContext> {
  readonly #document: DocumentParser;
  readonly #collector: QuadCollector;
  readonly #triples: PendingTriples;
  readonly #references: References;
  readonly #xml: XmlCursor;
  /** A document has one root element, and so only ever one context. */
  #scanner: NodeScanner | undefined;

  constructor(document: DocumentParser, collector: QuadCollector, emit: QuadCollector['addIds']) {
    this.#document = document;
    this.#collector = collector;
    this.#triples = new PendingTriples(collector, emit);
    this.#references = new References(document.entities);
    this.#xml = new XmlCursor(this.#references);
  }

  parse(bytes: Uint8Array, at: number, context: RootContext): FastParseResult {
    const xml = this.#xml;
    xml.moveTo(bytes, at);
    this.#scanner ??= new NodeScanner(
      xml,
      this.#references,
      new Interner(this.#collector),
      this.#triples,
      context,
    );
    let lines = 0;
    while (this.#node(this.#scanner, context)) ({ at, lines } = xml);
    return { end: at, lines, reached: xml.at };
  }

  /** Counts tags until only the root element is open. A bracket in a comment or a value can mislead it. */
  likelyStatementEnd(bytes: Uint8Array, at: number, least: number, length: number): number {
    let { depth } = this.#document;
    if (depth === undefined) return length;
    const rest = bytes.subarray(0, length);
    // If the full parser is inside a tag, the count starts again once it has read that tag.
    const firstEnd = rest.indexOf(Byte.greater, at);
    if (firstEnd >= 0 && !rest.subarray(at, firstEnd).includes(Byte.less)) return firstEnd + 1;
    for (;;) {
      const start = rest.indexOf(Byte.less, at);
      if (start < 0 || (at = rest.indexOf(Byte.greater, start) + 1) === 0) return length;
      const first = bytes[start + 1];
      if (first === Byte.slash) depth--;
      else if (first === Byte.exclamation || first === Byte.question) continue;
      else if (bytes[at - 2] !== Byte.slash) depth++;
      if (depth <= 1 && at >= least) return at;
    }
  }

  #node(scanner: NodeScanner, context: RootContext): boolean {
    this.#references.added = 0;
    if (!this.#xml.gap() || !scanner.scan()) return false;
    const ids = scanner.identified.map((id) => this.#collector.term(id).value);
    if (ids.some((id) => context.ids.has(id)) || (ids.length > 1 && new Set(ids).size < ids.length))
      return false;
    if (!this.#document.entities.admit(this.#references.added)) return false;
    for (const id of ids) context.ids.add(id);
    this.#triples.emit(0, context);
    return true;
  }
}
