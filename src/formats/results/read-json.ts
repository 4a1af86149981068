import { bind } from '../../rdf/row.ts';
import { NamedNode } from '../../rdf/terms.ts';
import type { Term } from '../../rdf/terms.ts';
import { JsonRows } from './json-rows.ts';
import { literalOf, tripleOf } from './reader.ts';
import type { ResultsReader, ResultsSink } from './reader.ts';

export function jsonReader(sink: ResultsSink): ResultsReader {
  const rows = new JsonRows((row) => sink.row(rowOf(row, sink)));
  return {
    write: (text) => rows.write(text),
    end() {
      const { head, results, boolean } = objectOf(rows.end());
      if (typeof boolean === 'boolean') return sink.boolean(boolean);
      if (results === undefined) return;
      const [stray] = arrayOf(objectOf(results).bindings);
      if (stray !== undefined) throw unexpected(stray, 'a row');
      sink.variables(arrayOf(objectOf(head).vars ?? []).map(textOf));
    },
  };
}

function rowOf(json: unknown, sink: ResultsSink): Record<string, Term> {
  const row = {};
  for (const [name, term] of Object.entries(objectOf(json)))
    if (term !== null) bind(row, name, termOf(term, sink));
  return row;
}

function termOf(json: unknown, sink: ResultsSink): Term {
  const { type, value, datatype, 'xml:lang': language, 'its:dir': direction } = objectOf(json);
  switch (type) {
    case 'uri':
      return new NamedNode(textOf(value));
    case 'bnode':
      return sink.blankNode(textOf(value));
    case 'literal':
    case 'typed-literal':
      return literalOf(
        textOf(value),
        textOf(datatype ?? ''),
        textOf(language ?? ''),
        textOf(direction ?? ''),
      );
    case 'triple': {
      const { subject, predicate, object } = objectOf(value);
      return tripleOf(termOf(subject, sink), termOf(predicate, sink), termOf(object, sink));
    }
    default:
      throw unexpected(json, 'a term');
  }
}

function objectOf(json: unknown): Record<string, unknown> {
  if (typeof json !== 'object' || json === null || Array.isArray(json)) throw unexpected(json, 'an object');
  return json as Record<string, unknown>;
}

function arrayOf(json: unknown): unknown[] {
  if (!Array.isArray(json)) throw unexpected(json, 'an array');
  return json;
}

function textOf(json: unknown): string {
  if (typeof json !== 'string') throw unexpected(json, 'a string');
  return json;
}

function unexpected(json: unknown, expected: string): Error {
  return new Error(`${JSON.stringify(json)?.slice(0, 80) ?? 'nothing'} stands where ${expected} should be`);
}
