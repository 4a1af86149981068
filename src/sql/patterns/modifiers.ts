/** ORDER BY, the projection, DISTINCT, LIMIT and OFFSET. */
import type { Sql } from '../dialect.ts';
import { evaluate } from '../expressions/evaluate.ts';
import { sortKeys } from '../expressions/order.ts';
import { integer } from '../operands/computed.ts';
import type { Operand } from '../operands/operand.ts';
import { TRUE, compare, isStatic } from '../text/syntax.ts';
import type { Select } from '../text/syntax.ts';
import { freshVariable, graphVariables } from './place.ts';
import type { PatternOf, Place } from './place.ts';
import { binding, restricted } from './relation.ts';
import type { Ordering, Relation } from './relation.ts';
import { scopeOf } from './scope.ts';
import { Subquery, mapped, sealed } from './subquery.ts';

export function order({ input, keys }: PatternOf<'order'>, place: Place): Relation {
  const relation = place.compile(input, place);
  const scope = scopeOf(relation.bindings, place);
  return {
    ...relation,
    order: keys.map(({ expression, descending }) => ({ operand: evaluate(expression, scope), descending })),
  };
}

export function project({ input, variables }: PatternOf<'project'>, place: Place): Relation {
  const names = new Set([...variables, ...graphVariables(place)]);
  const visible = ([name]: [string, Operand]) => names.has(name);
  const relation = place.compile(input, { ...place, given: new Map([...place.given].filter(visible)) });
  return { ...relation, bindings: new Map([...relation.bindings].filter(visible)) };
}

export function distinct({ input }: PatternOf<'distinct'>, place: Place): Relation {
  const relation = place.compile(input, place);
  const { bindings, order = [] } = relation;
  const sorted = order.map(({ operand }) => [...bindings].find(([, other]) => other === operand)?.[0]);
  if (sorted.includes(undefined)) return firstOfEach(relation, place);
  const subquery = Subquery.of(place, 'distinct', [{ ...relation, distinct: true }]);
  const keys = mapped(bindings, (operand, name) => subquery.carryKey(operand, name));
  return {
    ...subquery.relation(keys),
    order: order.map((key, i) => ({ ...key, operand: keys.get(sorted[i]!)! })),
  };
}

/** DISTINCT in an order that its columns do not decide: each row stands where it first came. */
function firstOfEach(relation: Relation, place: Place): Relation {
  const input = sealed(place, relation, 'sorted');
  const numbered = withRowNumber(input, [...input.bindings.values()], input.order, place);
  const bindings = mapped(relation.bindings, (_, name) => numbered.relation.bindings.get(name)!);
  return { ...restricted(numbered.relation, compare(numbered.number, '=', 1)), bindings };
}

export function slice(pattern: PatternOf<'slice'>, place: Place): Relation {
  const relation = place.compile(pattern.input, place);
  // SQLite cannot sort by the columns of an outer query.
  const isNested = place.given.size > 0 || place.graph !== undefined;
  const input = isNested ? sealed(place, relation, 'unsliced') : relation;
  const graphs = graphVariables(place).map((name) => input.bindings.get(name)!);
  if (graphs.length === 0) return sealed(place, input, 'slice', slicing(input, pattern, place));
  const { offset, limit } = pattern;
  const { relation: numbered, number } = withRowNumber(input, graphs, input.order, place);
  return restricted(
    numbered,
    compare(number, '>', offset),
    limit === undefined ? TRUE : compare(number, '<=', offset + limit),
  );
}

/** The clauses that put a relation in its order and take a part of it. */
export function slicing(
  { order }: Relation,
  range: { offset?: number; limit?: number },
  place: Place,
): Select {
  const { offset, limit = offset ? place.compilation.dialect.unlimited : undefined } = range;
  const ending = limit === undefined ? undefined : `LIMIT ${limit}${offset ? ` OFFSET ${offset}` : ''}`;
  return { orderBy: orderBy(order), ending };
}

/** Numbers the rows from 1, in order, among those with the same keys. */
function withRowNumber(
  relation: Relation,
  keys: readonly Operand[],
  order: readonly Ordering[] | undefined,
  place: Place,
): { relation: Relation; number: Sql } {
  const name = freshVariable(place, 'row');
  const number = integer(place.compilation, rowNumber(keys, order), true);
  const numbered = sealed(place, binding(relation, name, number), 'numbered');
  return { relation: numbered, number: numbered.bindings.get(name)!.get('exact') };
}

export function rowNumber(keys: readonly Operand[], order: readonly Ordering[] | undefined): Sql {
  const clauses = { 'PARTITION BY': groupBy(keys), 'ORDER BY': orderBy(order) };
  const window = Object.entries(clauses).flatMap(([head, list]) =>
    list.length > 0 ? `${head} ${list.join(', ')}` : [],
  );
  return `row_number() OVER (${window.join(' ')})`;
}

/** SQL would take a constant key for the number of a column. */
export function groupBy(keys: readonly Operand[]): Sql[] {
  return keys.flatMap((key) =>
    key.identity.filter((sql) => !isStatic(sql)).map((sql) => key.compilation.resolve(sql)),
  );
}

export function orderBy(order: readonly Ordering[] = []): Sql[] {
  return order.flatMap(({ operand, descending }) =>
    sortKeys(operand).map(
      (key) => `${operand.compilation.resolve(key)} ${descending ? 'DESC NULLS LAST' : 'NULLS FIRST'}`,
    ),
  );
}
