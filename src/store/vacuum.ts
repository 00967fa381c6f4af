import { sql } from "drizzle-orm";
import { z } from "zod";
import { type Database, rowsOf } from "./database.js";

/**
 * Does the work of autovacuum, with its thresholds, for the embedded database, which has no such process. Without it
 * queues grow slower with each row that has left them, and the planner knows no table's size.
 */
export async function vacuumChangedTables(db: Database): Promise<void> {
  await db.execute(sql`select pg_stat_force_next_flush()`);
  const tables = await rowsOf(
    db,
    sql`select relname as name, n_dead_tup > 50 + 0.2 * n_live_tup as bloated from pg_stat_user_tables
      where schemaname = current_schema()
        and (n_dead_tup > 50 + 0.2 * n_live_tup or n_mod_since_analyze > 50 + 0.1 * n_live_tup)`,
    z.object({ name: z.string(), bloated: z.boolean() }),
  );
  for (const { name, bloated } of tables) {
    await db.execute(sql`${sql.raw(bloated ? "vacuum analyze" : "analyze")} ${sql.identifier(name)}`);
  }
}
