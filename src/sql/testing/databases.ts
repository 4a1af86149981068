import { PGlite } from '@electric-sql/pglite';
import initSqlJs from 'sql.js';
import type { DialectName } from '../dialect.ts';

/** A real database, in this process. */
export interface Database {
  dialect: DialectName;
  /** Runs a script on top of what the database holds. */
  run(script: string): Promise<void>;
  /** Runs a script in an emptied database. */
  reset(script: string): Promise<void>;
  rows(sql: string): Promise<Record<string, unknown>[]>;
  close(): Promise<void>;
}

export const DIALECTS: DialectName[] = ['sqlite', 'postgresql'];

export function openDatabase(dialect: DialectName): Promise<Database> {
  return dialect === 'sqlite' ? openSqlite() : openPostgresql();
}

export async function openSqlite(file?: Uint8Array): Promise<Database & { file(): Uint8Array }> {
  const { Database } = await initSqlJs();
  let database = new Database(file);
  return {
    dialect: 'sqlite',
    run: async (script) => void database.exec(script),
    async reset(script) {
      database.close();
      database = new Database();
      database.exec(script);
    },
    async rows(sql) {
      const [{ columns, values } = { columns: [], values: [] }] = database.exec(sql);
      return values.map((cells) => Object.fromEntries(columns.map((name, i) => [name, cells[i]])));
    },
    file: () => database.export(),
    close: async () => database.close(),
  };
}

async function openPostgresql(): Promise<Database> {
  const database = await PGlite.create();
  return {
    dialect: 'postgresql',
    run: async (script) => void (await database.exec(script)),
    reset: async (script) =>
      void (await database.exec(`DROP SCHEMA public CASCADE; CREATE SCHEMA public; ${script}`)),
    rows: async (sql) => (await database.query<Record<string, unknown>>(sql)).rows,
    close: () => database.close(),
  };
}
