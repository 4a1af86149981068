import type { Sql } from '../dialect.ts';
import { firstBound } from '../operands/blend.ts';
import { sameTerm } from '../operands/operand.ts';
import type { Operand } from '../operands/operand.ts';
import { TRUE, not, or } from '../text/syntax.ts';
import type { Table } from '../text/syntax.ts';

export type Bindings = ReadonlyMap<string, Operand>;

export interface Ordering {
  operand: Operand;
  descending: boolean;
}

/** A pattern's solutions, as a SELECT that has no columns yet, and can still take more tables and conditions. */
export interface Relation {
  readonly from: readonly Table[];
  readonly where: readonly Sql[];
  readonly bindings: Bindings;
  readonly order?: readonly Ordering[];
}

/** The one empty solution. */
export const UNIT: Relation = { from: [], where: [], bindings: new Map() };

export function restricted(relation: Relation, ...conditions: Sql[]): Relation {
  return { ...relation, where: [...relation.where, ...conditions] };
}

/** Binds a variable. Where it is bound already, the two have to agree. */
export function binding(relation: Relation, variable: string, operand: Operand): Relation {
  const { conditions, bindings } = merge(relation.bindings, new Map([[variable, operand]]));
  return { ...restricted(relation, ...conditions), bindings };
}

export function join(left: Relation, right: Relation): Relation {
  const { conditions, bindings } = merge(left.bindings, right.bindings);
  const from = [...left.from, ...right.from];
  const where = [...left.where, ...right.where];
  if (right.from.length !== 1) return { from, where: [...where, ...conditions], bindings };
  const [table] = right.from;
  return { from: from.with(-1, { ...table, on: [...conditions, ...(table.on ?? [])] }), where, bindings };
}

/** When two solutions are compatible, and what they then bind (SPARQL 1.1 §18.3). */
export function merge(left: Bindings, right: Bindings): { conditions: Sql[]; bindings: Bindings } {
  const bindings = new Map(left);
  const conditions: Sql[] = [];
  for (const [name, added] of right) {
    const known = left.get(name);
    if (known) conditions.push(or(not(known.bound), not(added.bound), sameTerm(added, known)));
    bindings.set(name, known ? either(known, added) : added);
  }
  return { conditions: conditions.filter((condition) => condition !== TRUE), bindings };
}

/** Of two operands that agree, the one that is cheaper to use. */
function either(known: Operand, added: Operand): Operand {
  const isBetter = added.certain && (!known.certain || (added.id === 'stored' && known.id !== 'stored'));
  return isBetter ? added : firstBound([known, added]);
}
