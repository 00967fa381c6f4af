import { and, arrayOverlaps, eq, gte, inArray, or, sql } from "drizzle-orm";
import type { StockLevel } from "../commerce/stock.js";
import type { Database } from "./database.js";
import { stockLevels } from "./schema.js";

const level = { sku: stockLevels.sku, foreignNumbers: stockLevels.foreignNumbers, quantity: stockLevels.quantity };

/** Returns the figures that were taken. One that came via the parent never replaces one that came on its own. */
export function upsertStockLevels(db: Database, rows: (typeof stockLevels.$inferInsert)[]): Promise<StockLevel[]> {
  return db
    .insert(stockLevels)
    .values(rows)
    .onConflictDoUpdate({
      target: [stockLevels.shopId, stockLevels.sku],
      set: {
        foreignNumbers: sql`excluded.foreign_numbers`,
        quantity: sql`excluded.quantity`,
        viaParent: sql`excluded.via_parent`,
        receivedAt: sql`excluded.received_at`,
      },
      setWhere: sql`${stockLevels.viaParent} or not excluded.via_parent`,
    })
    .returning(level);
}

/** The figures of the articles that the shop may know by these SKUs. */
export async function stockLevelsForSkus(
  db: Database,
  shopId: number,
  skus: string[],
  receivedSince: Date,
): Promise<StockLevel[]> {
  if (skus.length === 0) return [];
  const lowerCase = skus.map((sku) => sku.toLowerCase());
  const known = or(inArray(sql`lower(${stockLevels.sku})`, lowerCase), arrayOverlaps(stockLevels.foreignNumbers, skus));
  return db
    .select(level)
    .from(stockLevels)
    .where(and(eq(stockLevels.shopId, shopId), known, gte(stockLevels.receivedAt, receivedSince)));
}

/** Those of these SKUs that have a figure. */
export async function skusWithStockLevel(db: Database, shopId: number, skus: string[]): Promise<string[]> {
  if (skus.length === 0) return [];
  const rows = await db
    .select({ sku: stockLevels.sku })
    .from(stockLevels)
    .where(and(eq(stockLevels.shopId, shopId), inArray(stockLevels.sku, skus)));
  return rows.map(({ sku }) => sku);
}
