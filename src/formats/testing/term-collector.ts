import { Kind } from '../../rdf/kind.ts';
import { BlankNode, DEFAULT_GRAPH, Literal, NamedNode, Quad, termKey } from '../../rdf/terms.ts';

/** A `QuadCollector` that keeps plain quads, in order. */
export class TermCollector {
  quads = [];
  /** How many of them came as ids. */
  addedAsIds = 0;
  text = new Uint8Array(280);
  #terms = [DEFAULT_GRAPH];
  #ids = new Map();

  add(...terms) {
    this.quads.push(new Quad(...terms));
  }

  addIds(...ids) {
    this.addedAsIds++;
    this.add(...ids.map((id) => this.term(id)));
  }

  internText(kind, tag, length) {
    const text = Buffer.from(this.text.subarray(0, length)).toString();
    this.text.fill(0xff);
    if (kind === Kind.iri) return this.intern(new NamedNode(text));
    if (kind === Kind.blank) return this.intern(new BlankNode(text));
    if (kind === Kind.tagged) return this.intern(Literal.tagged(text, this.term(tag).value));
    return this.intern(kind === Kind.typed ? new Literal(text, this.term(tag)) : new Literal(text));
  }

  intern(term) {
    if (!this.#ids.has(termKey(term))) this.#ids.set(termKey(term), this.#terms.push(term) - 1);
    return this.#ids.get(termKey(term));
  }

  term(id) {
    return this.#terms[id];
  }
}
