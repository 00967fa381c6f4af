import { and, eq } from "drizzle-orm";
import { inBatches } from "../commerce/batches.js";
import { type Database, isOneOf, ROWS_PER_STATEMENT } from "./database.js";
import { alerts } from "./schema.js";

export async function alertKeys(db: Database, shopId: number): Promise<Set<string>> {
  const rows = await db.select({ key: alerts.key }).from(alerts).where(eq(alerts.shopId, shopId));
  return new Set(rows.map(({ key }) => key));
}

export async function insertAlerts(db: Database, shopId: number, keys: string[]): Promise<void> {
  for (const batch of inBatches(keys, ROWS_PER_STATEMENT)) {
    await db
      .insert(alerts)
      .values(batch.map((key) => ({ shopId, key })))
      .onConflictDoNothing();
  }
}

export async function deleteAlerts(db: Database, shopId: number, keys: string[]): Promise<void> {
  await db.delete(alerts).where(and(eq(alerts.shopId, shopId), isOneOf(alerts.key, keys)));
}
