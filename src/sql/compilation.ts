import type { Dialect, Sql } from './dialect.ts';
import type { SqlFunctions } from './options.ts';
import type { Schema } from './schema.ts';
import { Names } from './text/names.ts';
import { Sharing } from './text/sharing.ts';
import { select } from './text/syntax.ts';
import type { Select, Table } from './text/syntax.ts';
import { unsupported } from './unsupported.ts';

/** What all parts of one statement have in common. */
export class Compilation {
  readonly dialect: Dialect;
  readonly names = new Names();
  readonly #sharing: Sharing;
  readonly #views = new Map<Sql, Sql>();

  constructor(
    readonly schema: Schema,
    readonly functions: SqlFunctions,
  ) {
    this.dialect = schema.dialect;
    this.#sharing = new Sharing(this.dialect, this.names);
  }

  /** The definitions of the views in use, each after those that it reads. */
  get views(): Sql[] {
    return [...this.#views].map(([name, query]) => `${name} AS NOT MATERIALIZED (${query})`);
  }

  /** A query with a name, which the database merges into each use, so that indexes still apply. */
  view(name: Sql, define: () => Sql): Sql {
    if (!this.#views.has(name)) this.#views.set(name, define());
    return name;
  }

  table(source: Sql, hint: string): Table {
    return { source, alias: this.names.fresh(hint) };
  }

  /** Stands for an expression that may be used any number of times, and is computed once. */
  share(sql: Sql, hint = 'value'): Sql {
    return this.#sharing.share(sql, hint);
  }

  resolve(sql: Sql): Sql {
    return this.#sharing.resolve(sql);
  }

  /** Resolves the conditions. Columns and keys are more than expressions, so they come resolved. */
  select({ from = [], where = [], ...rest }: Select): Sql {
    if (from.length > this.dialect.mostTables) {
      unsupported(`A join of more than ${this.dialect.mostTables} patterns`, this.dialect);
    }
    const resolved = (conditions: readonly Sql[] = []) => conditions.map((sql) => this.resolve(sql));
    return select({
      ...rest,
      from: from.map((table) => ({ ...table, on: resolved(table.on) })),
      where: resolved(where),
    });
  }
}
