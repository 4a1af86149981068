export { toSql } from './to-sql.ts';
export type { SqlQuery, SqlRow } from './to-sql.ts';
export type { DialectName } from './dialect.ts';
export type { SqlExpression, SqlFunctions, SqlOptions } from './options.ts';
