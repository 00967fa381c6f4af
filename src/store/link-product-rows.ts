import { and, count, eq, isNotNull, lt, lte, min, type SQL, sql } from "drizzle-orm";
import { type Database, isOneOf } from "./database.js";
import { linkProducts } from "./schema.js";

export type LinkProductRow = typeof linkProducts.$inferSelect;

const ofShop = (shopId: number): SQL => eq(linkProducts.shopId, shopId);

/** A product whose rough figures have changed is wanted, and one with a new number is reported afresh. */
export async function upsertListedProducts(
  db: Database,
  products: (typeof linkProducts.$inferInsert)[],
): Promise<void> {
  if (products.length === 0) return;
  const { sku, counts, wantedAt, quantity } = linkProducts;
  await db
    .insert(linkProducts)
    .values(products)
    .onConflictDoUpdate({
      target: [linkProducts.shopId, linkProducts.productId],
      set: {
        sku: sql`excluded.sku`,
        counts: sql`excluded.counts`,
        listedAt: sql`excluded.listed_at`,
        wantedAt: sql`case when (${sku}, ${counts}) <> (excluded.sku, excluded.counts) then excluded.listed_at else ${wantedAt} end`,
        quantity: sql`case when ${sku} = excluded.sku then ${quantity} end`,
      },
    });
}

export async function deleteLinkProducts(db: Database, shopId: number, listedBefore?: Date): Promise<void> {
  await db.delete(linkProducts).where(and(ofShop(shopId), listedBefore && lt(linkProducts.listedAt, listedBefore)));
}

export async function wantProducts(db: Database, shopId: number, productIds: string[], now: Date): Promise<void> {
  await db
    .update(linkProducts)
    .set({ wantedAt: now })
    .where(and(ofShop(shopId), isOneOf(linkProducts.productId, productIds)));
}

/** The one that was read longest ago first, so that a product that changes all the time keeps no other waiting. */
export function wantedProducts(db: Database, shopId: number, limit: number): Promise<LinkProductRow[]> {
  return leastRecentlyRead(db, and(ofShop(shopId), isNotNull(linkProducts.wantedAt)), limit);
}

export function productsReadBefore(
  db: Database,
  shopId: number,
  instant: Date,
  limit: number,
): Promise<LinkProductRow[]> {
  return leastRecentlyRead(db, and(ofShop(shopId), lt(linkProducts.readAt, instant)), limit);
}

function leastRecentlyRead(db: Database, where: SQL | undefined, limit: number): Promise<LinkProductRow[]> {
  return db.select().from(linkProducts).where(where).orderBy(linkProducts.readAt).limit(limit);
}

/** Without a quantity, the product only goes to the back. It stays wanted then, or if it was wanted again meanwhile. */
export async function noteStockRead(
  db: Database,
  product: LinkProductRow,
  readAt: Date,
  quantity?: number | null,
): Promise<void> {
  const { wantedAt, productId } = linkProducts;
  const answered = {
    quantity,
    wantedAt: sql`nullif(${wantedAt}, ${product.wantedAt?.toISOString() ?? null}::text::timestamptz)`,
  };
  await db
    .update(linkProducts)
    .set({ readAt, ...(quantity !== undefined && answered) })
    .where(and(ofShop(product.shopId), eq(productId, product.productId)));
}

export async function sharesSku(db: Database, { shopId, sku }: LinkProductRow): Promise<boolean> {
  return (await db.$count(linkProducts, and(ofShop(shopId), sql`lower(${linkProducts.sku}) = lower(${sku})`))) > 1;
}

export function lowStockProducts(
  db: Database,
  shopId: number,
  atMost: number,
): Promise<Pick<LinkProductRow, "sku" | "quantity">[]> {
  const { sku, quantity } = linkProducts;
  return db
    .select({ sku, quantity })
    .from(linkProducts)
    .where(and(ofShop(shopId), lte(quantity, atMost)))
    .orderBy(quantity, sku);
}

export interface ProductCounts {
  products: number;
  unread: number;
  /** The age of the oldest figure. */
  oldestReadAt: Date | null;
}

export async function countLinkProducts(db: Database, shopId: number): Promise<ProductCounts> {
  const { readAt } = linkProducts;
  const [read] = await db
    .select({ total: count(), oldest: min(readAt) })
    .from(linkProducts)
    .where(and(ofShop(shopId), sql`${readAt} > 'epoch'`));
  const products = await db.$count(linkProducts, ofShop(shopId));
  return { products, unread: products - (read?.total ?? 0), oldestReadAt: read?.oldest ?? null };
}
