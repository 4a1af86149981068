import type { Pattern } from '../../sparql/index.ts';
import type { Compilation } from '../compilation.ts';
import type { Sql } from '../dialect.ts';
import type { Graphs } from './graphs.ts';
import type { Bindings, Relation } from './relation.ts';

/** Where in a query a pattern stands. */
export interface Place {
  readonly compilation: Compilation;
  readonly graphs: Graphs;
  /**
   * The active graph, unless it is the default one. Inside `GRAPH ?g` it is a variable of the compiler's
   * own, which every relation there binds, so that all graphs are matched at once and still kept apart.
   */
  readonly graph?: { id: Sql } | { variable: string };
  /** What the solution that an EXISTS is testing binds. */
  readonly given: Bindings;
  /** The entries of the nearest WITH clause. */
  readonly definitions: (() => Sql)[];
  /** Passed along, since patterns and expressions each contain the other. */
  compile(pattern: Pattern, place: Place): Relation;
}

export type PatternOf<Type extends Pattern['type']> = Pattern & { type: Type };

/** The variable of the active graph, if it has one. */
export function graphVariables({ graph }: Place): string[] {
  return graph && 'variable' in graph ? [graph.variable] : [];
}

/** A variable that no query can write. */
export function freshVariable({ compilation }: Place, hint: string): string {
  return `. ${compilation.names.fresh(hint)}`;
}

/** The last first, since a definition gains columns as those that read it are spelled out. */
export function spelledOut({ definitions }: Place): Sql[] {
  return definitions
    .toReversed()
    .map((spell) => spell())
    .reverse();
}

export function withClause(definitions: readonly Sql[], query: Sql): Sql {
  return definitions.length === 0 ? query : `WITH RECURSIVE ${definitions.join(', ')} ${query}`;
}
