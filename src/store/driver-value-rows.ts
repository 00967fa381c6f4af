import { and, eq, type SQL } from "drizzle-orm";
import type { Database } from "./database.js";
import { driverValues } from "./schema.js";

function identified(shopId: number, key: string): SQL | undefined {
  return and(eq(driverValues.shopId, shopId), eq(driverValues.key, key));
}

export async function getDriverValue(db: Database, shopId: number, key: string): Promise<string | undefined> {
  const [row] = await db.select({ value: driverValues.value }).from(driverValues).where(identified(shopId, key));
  return row?.value;
}

export async function setDriverValue(db: Database, shopId: number, key: string, value: string): Promise<void> {
  await db
    .insert(driverValues)
    .values({ shopId, key, value })
    .onConflictDoUpdate({ target: [driverValues.shopId, driverValues.key], set: { value } });
}
