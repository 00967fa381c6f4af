import { and, arrayOverlaps, eq, gte, inArray, isNull, or, type SQL, sql } from "drizzle-orm";
import type { StockLevel } from "../commerce/stock.js";
import { type Database, fromExcluded, isOneOf } from "./database.js";
import { orders, stockLevels } from "./schema.js";

const level = { sku: stockLevels.sku, foreignNumbers: stockLevels.foreignNumbers, quantity: stockLevels.quantity };

/** Returns the figures that were taken. One that came via the parent never replaces one that came on its own. */
export function upsertStockLevels(db: Database, rows: (typeof stockLevels.$inferInsert)[]): Promise<StockLevel[]> {
  const { foreignNumbers, quantity, viaParent, receivedAt } = stockLevels;
  return db
    .insert(stockLevels)
    .values(rows)
    .onConflictDoUpdate({
      target: [stockLevels.shopId, stockLevels.sku],
      set: fromExcluded({ foreignNumbers, quantity, viaParent, receivedAt }),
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

/** The figures by SKU. A SKU whose stock the ERP does not sync has none. */
export async function stockFigures(db: Database, shopId: number, skus: string[]): Promise<Map<string, number>> {
  if (skus.length === 0) return new Map();
  const rows = await db
    .select({ sku: stockLevels.sku, quantity: stockLevels.quantity })
    .from(stockLevels)
    .where(and(eq(stockLevels.shopId, shopId), isOneOf(stockLevels.sku, skus)));
  return new Map(rows.map(({ sku, quantity }) => [sku, quantity]));
}

/**
 * The ordered quantities by SKU that the ERP's figures cannot count yet: those of waiting orders, and of orders that
 * it took after its last figure, but not before `importedSince`.
 */
export async function uncountedQuantities(
  db: Database,
  shopId: number,
  importedSince: Date,
): Promise<Map<string, number>> {
  const { data, importedAt } = orders;
  const from = (condition: SQL | undefined) =>
    db
      .select({ data, importedAt })
      .from(orders)
      .where(and(eq(orders.shopId, shopId), condition));
  // The first two conditions select an index.
  const justImported = and(
    isNull(orders.erasedAt),
    gte(orders.updatedAt, importedSince),
    gte(importedAt, importedSince),
    inArray(orders.state, ["imported", "shipped"]),
  );
  const open = from(eq(orders.state, "waiting")).unionAll(from(justImported)).as("open");
  const sku = sql<string>`line ->> 'sku'`;
  const rows = await db
    .select({ sku, quantity: sql`ceil(sum((line ->> 'quantity')::numeric))`.mapWith(Number) })
    .from(open)
    .crossJoin(sql`jsonb_array_elements(${open.data} -> 'lines') as line`)
    .leftJoin(stockLevels, and(eq(stockLevels.shopId, shopId), eq(stockLevels.sku, sku)))
    .where(and(sql`line ->> 'kind' = 'product'`, sql`(${open.importedAt} < ${stockLevels.receivedAt}) is not true`))
    .groupBy(sku);
  return new Map(rows.map((row) => [row.sku, row.quantity]));
}
