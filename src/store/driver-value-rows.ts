import { and, eq, gt, isNull, lte, or } from "drizzle-orm";
import type { Database } from "./database.js";
import { driverValues } from "./schema.js";

export async function getDriverValue(
  db: Database,
  shopId: number,
  key: string,
  now: Date,
): Promise<string | undefined> {
  const isCurrent = or(isNull(driverValues.expiresAt), gt(driverValues.expiresAt, now));
  const [row] = await db
    .select({ value: driverValues.value })
    .from(driverValues)
    .where(and(eq(driverValues.shopId, shopId), eq(driverValues.key, key), isCurrent));
  return row?.value;
}

export async function setDriverValue(db: Database, row: typeof driverValues.$inferSelect): Promise<void> {
  const { value, expiresAt } = row;
  await db
    .insert(driverValues)
    .values(row)
    .onConflictDoUpdate({ target: [driverValues.shopId, driverValues.key], set: { value, expiresAt } });
}

export async function deleteExpiredDriverValues(db: Database, now: Date): Promise<void> {
  await db.delete(driverValues).where(lte(driverValues.expiresAt, now));
}
