/** The patterns that have no others in them. */
import type { PatternTerm, TriplePattern } from '../../sparql/index.ts';
import type { Sql } from '../dialect.ts';
import { nothing } from '../operands/blend.ts';
import { constant } from '../operands/constant.ts';
import { Kind, Kinds } from '../operands/facets.ts';
import { sameTerm } from '../operands/operand.ts';
import type { Operand } from '../operands/operand.ts';
import { stored } from '../operands/stored.ts';
import { FALSE, compare } from '../text/syntax.ts';
import { unsupported } from '../unsupported.ts';
import { graphVariables } from './place.ts';
import type { PatternOf, Place } from './place.ts';
import { UNIT, binding, join, restricted } from './relation.ts';
import type { Relation } from './relation.ts';
import { Subquery } from './subquery.ts';

export function triple(
  { subject, predicate, object }: Omit<TriplePattern, 'termType'>,
  place: Place,
): Relation {
  const { compilation, graphs, graph } = place;
  const table = compilation.table(graph ? graphs.quads : graphs.triples, 't');
  const column = (name: Sql) => `${table.alias}.${name}`;
  let relation = inGraph({ ...UNIT, from: [table] }, column('Context'), place);
  relation = matchId(relation, subject, column('Subject'), Kinds.resource, place);
  relation = matchId(relation, predicate, column('Predicate'), Kind.iri, place);
  relation = matchId(relation, object, column('Object'), Kinds.any, place);
  return { from: [{ ...table, on: relation.where }], where: [], bindings: relation.bindings };
}

/** The empty pattern: one solution, or inside `GRAPH ?g` one for each graph. */
export function anchor(place: Place): Relation {
  if (graphVariables(place).length === 0) return UNIT;
  const table = place.compilation.table(place.graphs.list, 'g');
  return inGraph({ ...UNIT, from: [table] }, `${table.alias}.Context`, place);
}

export function values({ variables, rows }: PatternOf<'values'>, place: Place): Relation {
  if (rows.length === 0) return restricted(anchor(place), FALSE);
  const { compilation } = place;
  const subquery = new Subquery(place, 'values', (names, cells) => {
    const tuples = rows.map(
      (_, row) => `(${cells.map((column) => compilation.resolve(column[row])).join(', ') || 1})`,
    );
    return `${names.length > 0 ? `(${names.join(', ')})` : ''} AS (VALUES ${tuples.join(', ')})`;
  });
  const unbound = nothing(compilation);
  const table = variables.reduce((relation, name, column) => {
    const cells = rows.map((row) => (row[column] ? constant(compilation, row[column]) : unbound));
    return bindVariable(relation, name, subquery.carry(cells, name), place);
  }, subquery.relation(UNIT.bindings));
  return join(anchor(place), table);
}

/** Ties a column of graph IDs to the active graph. */
export function inGraph(relation: Relation, id: Sql, place: Place): Relation {
  const { graph, compilation } = place;
  if (!graph) return relation;
  if ('id' in graph) return restricted(relation, compare(id, '=', graph.id));
  return binding(
    relation,
    graph.variable,
    stored(compilation, () => id, { kinds: Kinds.resource, certain: true, hint: 'graph' }),
  );
}

/** Ties a column of stored IDs to a position of a pattern. */
export function matchId(
  relation: Relation,
  term: PatternTerm,
  id: Sql,
  kinds: number,
  place: Place,
): Relation {
  const hint = term.termType === 'Variable' ? term.value : '';
  return match(
    relation,
    term,
    stored(place.compilation, () => id, { kinds, certain: true, hint }),
    place,
  );
}

export function match(relation: Relation, term: PatternTerm, operand: Operand, place: Place): Relation {
  if (term.termType === 'TriplePattern') unsupported('A triple term');
  if (term.termType === 'Variable') return bindVariable(relation, term.value, operand, place);
  return restricted(relation, sameTerm(operand, constant(place.compilation, term)));
}

/** Inside EXISTS, a variable also has to agree with the solution that is being tested. */
export function bindVariable(relation: Relation, name: string, operand: Operand, { given }: Place): Relation {
  const bound = binding(relation, name, operand);
  const outer = given.get(name);
  return outer ? binding(bound, name, outer) : bound;
}
