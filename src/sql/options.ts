import type { Prefixes } from '../rdf/prefixes.ts';
import type { SchemaOptions } from './schema.ts';

/** SQL in which `$1`, `$2`, … stand for the texts of the arguments, or a function from those to SQL. */
export type SqlExpression = string | ((...args: string[]) => string);

/** By IRI. Without a `datatype`, the result is a number, a boolean or a string, as the database's type says. */
export type SqlFunctions = Readonly<Record<string, SqlExpression | { sql: SqlExpression; datatype: string }>>;

export interface SqlOptions extends SchemaOptions {
  functions?: SqlFunctions;
  baseIRI?: string;
  /** Usable without a declaration, beside the common ones. */
  prefixes?: Prefixes;
  unionDefaultGraph?: boolean;
}
