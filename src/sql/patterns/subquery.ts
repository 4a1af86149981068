import type { Compilation } from '../compilation.ts';
import type { Sql } from '../dialect.ts';
import { blend, nothing } from '../operands/blend.ts';
import { FACETS } from '../operands/facets.ts';
import type { Facet } from '../operands/facets.ts';
import { lexical } from '../operands/lexical.ts';
import type { Operand } from '../operands/operand.ts';
import { NULL, isStatic, unionAll } from '../text/syntax.ts';
import type { Select, Table } from '../text/syntax.ts';
import type { Place } from './place.ts';
import type { Bindings, Relation } from './relation.ts';

/** A query in the WITH clause. It gains a column whenever something above asks for one, and is spelled out last. */
export class Subquery {
  readonly table: Table;
  readonly #compilation: Compilation;
  readonly #columns = new Map<string, { name: Sql; cells: Sql[] }>();

  /** `spell` gets the columns' names, and each column's expression in each branch. */
  constructor(place: Place, hint: string, spell: (names: Sql[], cells: Sql[][]) => Sql) {
    this.#compilation = place.compilation;
    const name = place.compilation.names.fresh(hint);
    this.table = { source: name, alias: name };
    place.definitions.push(() => {
      const columns = [...this.#columns.values()];
      return (
        name +
        spell(
          columns.map(({ name }) => name),
          columns.map(({ cells }) => cells),
        )
      );
    });
  }

  /** The rows of all branches. */
  static of(place: Place, hint: string, branches: readonly Select[]): Subquery {
    const { compilation } = place;
    return new Subquery(place, hint, (names, cells) => {
      const queries = branches.map((branch, i) => {
        const own = cells.map((column) => compilation.resolve(column[i]));
        const isCostly = branches.length === 1 && own.some((cell) => cell.includes('SELECT'));
        const columns = own.map((cell, column) => (i === 0 ? `${cell} AS ${names[column]}` : cell));
        const ending = branch.ending ?? (isCostly ? compilation.dialect.fence : undefined);
        return compilation.select({ ...branch, columns, ending });
      });
      return ` AS (${unionAll(queries)})`;
    });
  }

  column(hint: string, facet: Facet, cells: Sql[]): Sql {
    const { names, dialect } = this.#compilation;
    const key = JSON.stringify(cells);
    let column = this.#columns.get(key);
    if (!column) {
      // PostgreSQL takes the type of a column from its first branches.
      const first = cells[0] === NULL ? `CAST(NULL AS ${dialect.types[FACETS[facet].type]})` : cells[0];
      column = { name: names.fresh(`${hint}_${facet}`), cells: cells.with(0, first) };
      this.#columns.set(key, column);
    }
    return `${this.table.alias}.${column.name}`;
  }

  /** An operand as it is seen from above, given what it is in each branch. */
  carry(operands: readonly Operand[], hint: string, optional = false): Operand {
    if (!optional && operands.length === 1 && operands[0].constant) return operands[0];
    const certain = !optional && operands.every((operand) => operand.certain);
    return blend(operands, { certain, hint }, (cells, facet) => {
      const isSame = cells.every((cell) => cell === cells[0]) && isStatic(cells[0]);
      return isSame && (!optional || cells[0] === NULL) ? cells[0] : this.column(hint, facet, cells);
    });
  }

  /** Like `carry`, under DISTINCT or GROUP BY, where no column may tell apart what is one term. */
  carryKey(operand: Operand, hint: string): Operand {
    const carried = this.carry([operand], hint);
    const [type, text] = carried.identity;
    return carried.id ? carried : lexical(this.#compilation, type, text, carried);
  }

  relation(bindings: Bindings): Relation {
    return { from: [this.table], where: [], bindings };
  }
}

/** A relation as one table, whose operands are plain columns. */
export function sealed(place: Place, relation: Relation, hint: string, clauses: Select = {}): Relation {
  const subquery = Subquery.of(place, hint, [{ ...relation, ...clauses }]);
  const bindings = mapped(relation.bindings, (operand, name) => subquery.carry([operand], name));
  const order = relation.order?.map(({ operand, descending }) => ({
    operand: subquery.carry([operand], operand.hint),
    descending,
  }));
  return { ...subquery.relation(bindings), order };
}

export function union(place: Place, branches: readonly Relation[]): Relation {
  const subquery = Subquery.of(place, 'union', branches);
  const unbound = nothing(place.compilation);
  const names = new Set(branches.flatMap(({ bindings }) => [...bindings.keys()]));
  const operandOf = (name: string) =>
    subquery.carry(
      branches.map(({ bindings }) => bindings.get(name) ?? unbound),
      name,
    );
  return subquery.relation(new Map([...names].map((name) => [name, operandOf(name)])));
}

export function mapped(bindings: Bindings, map: (operand: Operand, name: string) => Operand): Bindings {
  return new Map([...bindings].map(([name, operand]) => [name, map(operand, name)]));
}
