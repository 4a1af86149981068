/** What the readers of the four results formats have in common. */
import type { Row } from '../../rdf/table.ts';
import { Literal, NamedNode, Quad } from '../../rdf/terms.ts';
import type { BlankNode, Term } from '../../rdf/terms.ts';

/** Where a reader puts what it finds. In JSON the variables may follow the rows. */
export interface ResultsSink {
  variables(names: string[]): void;
  row(row: Row): void;
  boolean(answer: boolean): void;
  /** The node that a label in this document stands for. */
  blankNode(label: string): BlankNode;
}

/** Takes a document in pieces cut anywhere between characters. Both methods throw on what is malformed. */
export interface ResultsReader {
  write(text: string): void;
  end(): void;
}

export function literalOf(value: string, datatype?: string, language?: string, direction?: string): Literal {
  if (!language) return datatype ? new Literal(value, new NamedNode(datatype)) : new Literal(value);
  if (!direction) return Literal.tagged(value, language);
  if (direction === 'ltr' || direction === 'rtl') return Literal.tagged(value, language, direction);
  throw new Error(`"${direction}" is not a text direction`);
}

export function tripleOf(subject?: Term, predicate?: Term, object?: Term): Quad {
  const triple = subject && predicate && object && Quad.of(subject, predicate, object);
  if (!triple) throw new Error('a triple term lacks a part, or has one that RDF does not allow');
  return triple;
}
