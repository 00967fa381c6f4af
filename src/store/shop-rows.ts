import { setImmediate } from "node:timers/promises";
import { and, eq, isNotNull, sql } from "drizzle-orm";
import type { PgUpdateSetSource } from "drizzle-orm/pg-core";
import type { Database } from "./database.js";
import { shops } from "./schema.js";

export type ShopRow = typeof shops.$inferSelect;
type NewShopRow = typeof shops.$inferInsert;

/** Returns nothing if the slug is taken. */
export async function insertShop(db: Database, shop: NewShopRow): Promise<ShopRow | undefined> {
  const [row] = await db.insert(shops).values(shop).onConflictDoNothing().returning();
  return row;
}

export async function findShop(db: Database, slug: string): Promise<ShopRow | undefined> {
  const [row] = await db.select().from(shops).where(eq(shops.slug, slug));
  return row;
}

/** `findShop` for each of the ERP's calls: building the query takes longer than running it. */
export function shopFinder(db: Database): (slug: string) => Promise<ShopRow | undefined> {
  const query = db
    .select()
    .from(shops)
    .where(eq(shops.slug, sql.placeholder("slug")))
    .prepare("find_shop");
  return async (slug) => (await query.execute({ slug }))[0];
}

export function listShops(db: Database): Promise<ShopRow[]> {
  return db.select().from(shops).orderBy(shops.slug);
}

/** Changes nothing, and returns nothing, if the shop was edited since it was read. */
export async function updateShop(
  db: Database,
  shop: Pick<ShopRow, "id" | "revision">,
  changes: PgUpdateSetSource<typeof shops>,
): Promise<ShopRow | undefined> {
  const unchanged = and(eq(shops.id, shop.id), eq(shops.revision, shop.revision));
  const [row] = await db.update(shops).set(changes).where(unchanged).returning();
  return row;
}

export async function noteReadFailure(
  db: Database,
  shop: Pick<ShopRow, "id" | "revision">,
  error: string,
  now: Date,
): Promise<void> {
  const readFailingSince = sql`coalesce(${shops.readFailingSince}, ${now.toISOString()})`;
  await updateShop(db, shop, { lastReadError: error, readFailingSince });
}

export async function clearReadFailure(db: Database, shopId: number): Promise<void> {
  await db
    .update(shops)
    .set({ lastReadError: null, readFailingSince: null })
    .where(and(eq(shops.id, shopId), isNotNull(shops.lastReadError)));
}

/** Continues the latest export if that was under way after `quietSince`, and else starts one. */
export async function noteExport(db: Database, shopId: number, now: Date, quietSince: Date): Promise<void> {
  const exportStartedAt = sql`case when ${shops.exportContinuedAt} > ${quietSince.toISOString()}
    then ${shops.exportStartedAt} else ${now.toISOString()} end`;
  await db.update(shops).set({ exportStartedAt, exportContinuedAt: now }).where(eq(shops.id, shopId));
}

export async function deleteShop(db: Database, id: number): Promise<void> {
  await db.delete(shops).where(eq(shops.id, id));
}

/** A transaction that has one shop's ledger to itself, across all gateways. It must never wait for the shop. */
export async function withShopLock<Result>(
  db: Database,
  shopId: number,
  work: (tx: Database) => Promise<Result>,
): Promise<Result> {
  // The embedded database answers without I/O. A series of transactions would keep timers and requests waiting.
  await setImmediate();
  return db.transaction(async (tx) => {
    await tx.select({ id: shops.id }).from(shops).where(eq(shops.id, shopId)).for("no key update");
    return work(tx);
  });
}
