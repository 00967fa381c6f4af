import { fileURLToPath } from "node:url";
import { type Column, type SQL, sql } from "drizzle-orm";
import type { PgDatabase, PgQueryResultHKT } from "drizzle-orm/pg-core";

/** A connection or a transaction, on either kind of Postgres. */
export type Database = PgDatabase<PgQueryResultHKT>;

export interface OpenDatabase {
  db: Database;
  close(): Promise<void>;
}

export const drizzleOptions = { casing: "snake_case" } as const;

export const migrationOptions = { migrationsFolder: fileURLToPath(new URL("../../drizzle", import.meta.url)) };

export async function ping(db: Database): Promise<void> {
  await db.execute(sql`select 1`);
}

/** For long lists: one parameter, where `inArray` takes one for each value. */
export function isOneOf(column: Column, texts: string[]): SQL {
  return sql`${column} = any(array(select jsonb_array_elements_text(${JSON.stringify(texts)}::text::jsonb)))`;
}
