import type { QuadSource } from '../../rdf/quad-source.ts';
import { termKey } from '../../rdf/terms.ts';
import type { Quad, Term } from '../../rdf/terms.ts';
import { dumpSql } from '../dump.ts';
import type { SqlDumpOptions } from '../dump.ts';

export function scriptFor(quads: Quad[], options: SqlDumpOptions): string {
  return [...dumpSql(sourceOf(quads), options)].join('');
}

export function sourceOf(quads: Quad[]): QuadSource {
  const match = (...pattern: (Term | undefined)[]) =>
    quads.filter(({ subject, predicate, object, graph }) =>
      [subject, predicate, object, graph].every((term, i) => pattern[i]?.equals(term) ?? true),
    );
  return {
    match,
    count: (...pattern) => match(...pattern).length,
    graphs: () => new Map(quads.map(({ graph }) => [termKey(graph), graph])).values(),
  };
}
