import { type Column, type SQL, sql } from "drizzle-orm";
import { toSnakeCase } from "drizzle-orm/casing";
import type { PgDatabase, PgQueryResultHKT } from "drizzle-orm/pg-core";
import { z } from "zod";

/** A connection or a transaction, on either kind of Postgres. */
export type Database = PgDatabase<PgQueryResultHKT>;

export interface OpenDatabase {
  db: Database;
  close(): Promise<void>;
}

/** A statement takes at most 65,535 parameters. */
export const ROWS_PER_STATEMENT = 500;

export const drizzleOptions = { casing: "snake_case" } as const;

export async function ping(db: Database): Promise<void> {
  await db.execute(sql`select 1`);
}

/** For long lists: one parameter, where `inArray` takes one for each value. */
export function isOneOf(column: Column, texts: string[]): SQL {
  return sql`${column} = any(array(select jsonb_array_elements_text(${JSON.stringify(texts)}::text::jsonb)))`;
}

/** The `set` of an upsert that takes these columns from the new row. */
export function fromExcluded(columns: Record<string, Column>): Record<string, SQL> {
  const assignments = Object.entries(columns).map(([key, { name }]) => [
    key,
    sql`excluded.${sql.identifier(toSnakeCase(name))}`,
  ]);
  return Object.fromEntries(assignments);
}

/** For SQL that the query builder cannot write. The two kinds of database wrap its rows differently. */
export async function rowsOf<Row>(db: Database, query: SQL, row: z.ZodType<Row>): Promise<Row[]> {
  const rows = z.array(row);
  return z.union([rows, z.object({ rows }).transform((result) => result.rows)]).parse(await db.execute(query));
}
