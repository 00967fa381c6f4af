import { existsSync } from "node:fs";
import { rename, rm } from "node:fs/promises";
import { join } from "node:path";
import { PGlite } from "@electric-sql/pglite";
import { drizzle } from "drizzle-orm/pglite";
import { migrate } from "drizzle-orm/pglite/migrator";
import { type Database, drizzleOptions, type OpenDatabase } from "./database.js";
import { runMigrations } from "./migrations.js";
import { leases } from "./schema.js";

/** The caller holds the lock on `dataDir`: PGlite itself lets two processes ruin one directory. */
export async function openEmbeddedDatabase(dataDir: string, migrations?: number): Promise<OpenDatabase> {
  const directory = join(dataDir, "postgres");
  if (!existsSync(directory)) await create(directory);
  const client = await PGlite.create(directory);
  try {
    const db = drizzle(client, drizzleOptions);
    await runMigrations((config) => migrate(db, config), migrations);
    // We are alone here, so any lease belongs to a process that died.
    await db.delete(leases);
    return { db, close: () => client.close() };
  } catch (error) {
    await client.close();
    throw error;
  }
}

/** For tests. It is gone with its process. */
export async function openMemoryDatabase(): Promise<Database> {
  const db = drizzle(await PGlite.create(), drizzleOptions);
  await runMigrations((config) => migrate(db, config));
  return db;
}

/** Creating takes seconds. Under another name, a first start that is killed leaves no half-made database. */
async function create(directory: string): Promise<void> {
  const draft = `${directory}.new`;
  await rm(draft, { recursive: true, force: true });
  await (await PGlite.create(draft)).close();
  await rename(draft, directory);
}
