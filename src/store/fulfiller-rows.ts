import { and, eq, gt, inArray, isNull, lte, or, sql } from "drizzle-orm";
import { z } from "zod";
import { type Database, rowsOf } from "./database.js";
import { fulfillerJobs, fulfillers, fulfillerValues, shops } from "./schema.js";

type NewFulfillerRow = typeof fulfillers.$inferInsert;
export type FulfillerRow = typeof fulfillers.$inferSelect & { shop: string | null };
export type FulfillerJobRow = typeof fulfillerJobs.$inferSelect;

/** False if the slug is taken. */
export async function insertFulfiller(db: Database, row: NewFulfillerRow): Promise<boolean> {
  return (await db.insert(fulfillers).values(row).onConflictDoNothing().returning()).length > 0;
}

/** The oldest first, each with its shop's slug. */
export async function listFulfillers(db: Database, slug?: string): Promise<FulfillerRow[]> {
  const rows = await db
    .select({ row: fulfillers, shop: shops.slug })
    .from(fulfillers)
    .leftJoin(shops, eq(shops.id, fulfillers.shopId))
    .where(slug === undefined ? undefined : eq(fulfillers.slug, slug))
    .orderBy(fulfillers.id);
  return rows.map(({ row, shop }) => ({ ...row, shop }));
}

/** False if it was edited since it was read. */
export async function reviseFulfiller(
  db: Database,
  { id, revision }: { id: number; revision: number },
  changes: Partial<NewFulfillerRow>,
): Promise<boolean> {
  const unchanged = and(eq(fulfillers.id, id), eq(fulfillers.revision, revision));
  return (
    (
      await db
        .update(fulfillers)
        .set({ ...changes, revision: revision + 1 })
        .where(unchanged)
        .returning()
    ).length > 0
  );
}

/** In a database of any earlier schema too. */
export async function markFulfillersRestored(db: Database, now: Date): Promise<void> {
  const tables = await rowsOf(db, sql`select 1 as found where to_regclass('fulfillers') is not null`, z.object({}));
  if (tables.length > 0) await db.update(fulfillers).set({ restoredAt: now });
}

export async function deleteFulfiller(db: Database, id: number): Promise<void> {
  await db.delete(fulfillers).where(eq(fulfillers.id, id));
}

export function listFulfillerJobs(db: Database, fulfillerId: number): Promise<FulfillerJobRow[]> {
  return db.select().from(fulfillerJobs).where(eq(fulfillerJobs.fulfillerId, fulfillerId)).orderBy(fulfillerJobs.name);
}

/** Changes only the given columns. A new job is due. */
export async function saveFulfillerJob(
  db: Database,
  job: Pick<FulfillerJobRow, "fulfillerId" | "name"> & Partial<FulfillerJobRow>,
): Promise<void> {
  await db
    .insert(fulfillerJobs)
    .values({ dueAt: new Date(0), ...job })
    .onConflictDoUpdate({ target: [fulfillerJobs.fulfillerId, fulfillerJobs.name], set: job });
}

/** Has the fulfillers of this shop's link look for delivery notes by then. */
export async function hastenDispatches(db: Database, shopId: number, dueAt: Date): Promise<void> {
  const own = db.select({ id: fulfillers.id }).from(fulfillers).where(eq(fulfillers.shopId, shopId));
  await db
    .update(fulfillerJobs)
    .set({ dueAt })
    .where(
      and(
        inArray(fulfillerJobs.fulfillerId, own),
        eq(fulfillerJobs.name, "dispatches"),
        gt(fulfillerJobs.dueAt, dueAt),
      ),
    );
}

export async function getFulfillerValue(
  db: Database,
  owner: number,
  wanted: string,
  now: Date,
): Promise<string | undefined> {
  const { fulfillerId, key, expiresAt } = fulfillerValues;
  const isIt = and(eq(fulfillerId, owner), eq(key, wanted), or(isNull(expiresAt), gt(expiresAt, now)));
  return (await db.select().from(fulfillerValues).where(isIt))[0]?.value;
}

export async function setFulfillerValue(db: Database, row: typeof fulfillerValues.$inferSelect): Promise<void> {
  const target = [fulfillerValues.fulfillerId, fulfillerValues.key];
  await db.insert(fulfillerValues).values(row).onConflictDoUpdate({ target, set: row });
}

export async function deleteExpiredFulfillerValues(db: Database, now: Date): Promise<void> {
  await db.delete(fulfillerValues).where(lte(fulfillerValues.expiresAt, now));
}
