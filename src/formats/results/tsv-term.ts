import { isBare } from '../../rdf/term-text.ts';
import { NamedNode } from '../../rdf/terms.ts';
import type { Term } from '../../rdf/terms.ts';
import { XSD } from '../../rdf/vocabulary.ts';
import { literalOf, tripleOf } from './reader.ts';
import type { ResultsSink } from './reader.ts';

const STRING = /"([^"\\]*(?:\\.[^"\\]*)*)"|'([^'\\]*(?:\\.[^'\\]*)*)'/y;
const ESCAPE = /\\(?:u([\da-fA-F]{4})|U([\da-fA-F]{8})|(.))/g;
const ESCAPED = new Map([...'tbnrf"\'\\'].map((letter, i) => [letter, '\t\b\n\r\f"\'\\'[i]]));

/** One cell of a TSV result: a term in Turtle's notation, without prefixes or long strings. */
export function tsvTerm(cell: string, sink: Pick<ResultsSink, 'blankNode'>): Term {
  let position = 0;

  const take = (pattern: RegExp) => {
    pattern.lastIndex = position;
    const found = pattern.exec(cell);
    if (found) position = pattern.lastIndex;
    return found;
  };
  const fail = (): never => {
    throw new Error(`${JSON.stringify(cell.slice(0, 80))} is not a term`);
  };
  const unescape = (text: string) =>
    text.replace(ESCAPE, (_, short?: string, long?: string, letter?: string) =>
      letter ? (ESCAPED.get(letter) ?? fail()) : String.fromCodePoint(parseInt(short ?? long!, 16)),
    );

  function term(): Term {
    take(/ */y);
    // The parentheses are missing in the RDF-star notation that came before RDF 1.2.
    if (take(/<<\(?/y)) {
      const triple = tripleOf(term(), term(), term());
      return take(/ *\)?>>/y) ? triple : fail();
    }
    const iri = take(/<([^<>]*)>/y);
    if (iri) return new NamedNode(unescape(iri[1]));
    const label = take(/_:([^ )>]+)/y);
    if (label) return sink.blankNode(label[1]);
    const string = take(STRING);
    if (string) {
      const [, datatype = '', language, direction] =
        take(/\^\^<([^<>]*)>|@([a-z]+(?:-[a-z\d]+)*)(?:--(\w+))?/iy) ?? [];
      return literalOf(unescape(string[1] ?? string[2]), unescape(datatype), language, direction);
    }
    const bare = take(/[^ )>]+/y)?.[0] ?? fail();
    const readings = ['integer', 'decimal', 'double', 'boolean'].map((type) => literalOf(bare, XSD + type));
    return readings.find(isBare) ?? fail();
  }

  const whole = term();
  return take(/ *$/y) ? whole : fail();
}
