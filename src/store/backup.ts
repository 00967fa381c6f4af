import { getTableName, is, sql } from "drizzle-orm";
import { PgTable } from "drizzle-orm/pg-core";
import { z } from "zod";
import { type Database, rowsOf } from "./database.js";
import * as schema from "./schema.js";

// A backup is lines of JSON: a head, then `["table", {row}]` with parents before children, then an end.

export const BACKUP_FORMAT = 1;

export const backupHeadSchema = z.object({
  backup: z.literal("shopimporter-gateway"),
  format: z.int().positive(),
  /** How many migrations its tables have had. */
  migrations: z.int().positive(),
  createdAt: z.string(),
});

const endSchema = z.object({ rows: z.int() });
const rowSchema = z.tuple([z.string(), z.record(z.string(), z.unknown())]);

/** Of use only to the processes and browsers of their day. */
const PASSING_TABLES: readonly string[] = ["leases", "admin_sessions"];
const BYTES_PER_STATEMENT = 2 ** 20;

export class BackupError extends Error {
  override readonly name = "BackupError";
}

export async function appliedMigrations(db: Database): Promise<number> {
  const [row] = await rowsOf(
    db,
    sql`select count(*)::integer as total from drizzle.__drizzle_migrations`,
    z.object({ total: z.int() }),
  );
  return row?.total ?? 0;
}

/** The three that others refer to come first. Other programs' tables are left alone. */
async function tablesOf(db: Database): Promise<string[]> {
  const names = Object.values(schema).flatMap((table) => (is(table, PgTable) ? getTableName(table) : []));
  const present = await rowsOf(
    db,
    sql`select tablename from pg_tables where schemaname = current_schema()`,
    z.object({ tablename: z.string() }),
  );
  return [...new Set(["shops", "orders", "fulfillers", ...names])].filter(
    (name) => !PASSING_TABLES.includes(name) && present.some(({ tablename }) => tablename === name),
  );
}

/** Writes one instant of the database, whatever goes on meanwhile. */
export function writeBackup(db: Database, now: Date, write: (lines: string) => Promise<void>): Promise<void> {
  const work = async (tx: Database): Promise<void> => {
    const head: z.output<typeof backupHeadSchema> = {
      backup: "shopimporter-gateway",
      format: BACKUP_FORMAT,
      migrations: await appliedMigrations(tx),
      createdAt: now.toISOString(),
    };
    await write(`${JSON.stringify(head)}\n`);
    let total = 0;
    for (const table of await tablesOf(tx)) {
      await tx.execute(
        sql`declare backup cursor for select to_jsonb(stored)::text as line from ${sql.identifier(table)} stored`,
      );
      const next = (): Promise<{ line: string }[]> =>
        rowsOf(tx, sql.raw(`fetch ${table === "images" ? 5 : 500} from backup`), z.object({ line: z.string() }));
      for (let rows = await next(); rows.length > 0; rows = await next()) {
        total += rows.length;
        await write(rows.map(({ line }) => `["${table}",${line}]\n`).join(""));
      }
      await tx.execute(sql`close backup`);
    }
    await write(`${JSON.stringify({ rows: total })}\n`);
  };
  return db.transaction(work, { isolationLevel: "repeatable read", accessMode: "read only" });
}

/** Loads what follows a backup's head into tables of the same migration, and returns how many rows that was. */
export async function loadRows(tx: Database, lines: AsyncIterable<unknown>): Promise<number> {
  let batch = { table: "", rows: [] as string[], bytes: 0 };
  const flush = async (): Promise<void> => {
    const table = sql.identifier(batch.table);
    if (batch.rows.length === 0) return;
    await tx.execute(sql`insert into ${table} overriding system value
      select * from jsonb_populate_recordset(null::${table}, ${`[${batch.rows}]`}::text::jsonb)`);
  };
  const damaged = (): Error => new BackupError("The backup is incomplete or damaged.");
  let total = 0;
  let ended = false;
  // To the very end, where the file has its checksum.
  for await (const line of lines) {
    if (ended) throw damaged();
    ended = endSchema.safeParse(line).data?.rows === total;
    if (ended) continue;
    const [table, row] = rowSchema.safeParse(line).data ?? [];
    if (!table) throw damaged();
    if (table !== batch.table || batch.bytes > BYTES_PER_STATEMENT) {
      await flush();
      batch = { table, rows: [], bytes: 0 };
    }
    const text = JSON.stringify(row);
    batch.rows.push(text);
    batch.bytes += text.length;
    total++;
  }
  if (!ended) throw damaged();
  await flush();
  await continueSequences(tx);
  return total;
}

async function continueSequences(tx: Database): Promise<void> {
  const columns = await rowsOf(
    tx,
    sql`select table_name, column_name from information_schema.columns where table_schema = current_schema() and is_identity = 'YES'`,
    z.object({ table_name: z.string(), column_name: z.string() }),
  );
  const ours = await tablesOf(tx);
  for (const { table_name: table, column_name: column } of columns.filter(({ table_name }) =>
    ours.includes(table_name),
  )) {
    await tx.execute(
      sql`select setval(pg_get_serial_sequence(${table}, ${column}), max(${sql.identifier(column)})) from ${sql.identifier(table)}`,
    );
  }
}
