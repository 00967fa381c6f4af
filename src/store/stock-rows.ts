import { and, arrayOverlaps, eq, gte, inArray, isNotNull, isNull, lt, not, or, sql } from "drizzle-orm";
import type { StockLevel } from "../commerce/stock.js";
import { type Database, fromExcluded, isOneOf } from "./database.js";
import { orders, stockLevels } from "./schema.js";

const level = { sku: stockLevels.sku, foreignNumbers: stockLevels.foreignNumbers, quantity: stockLevels.quantity };

/** Returns the figures that were taken. One that came via the parent never replaces one that came on its own. */
export function upsertStockLevels(db: Database, rows: (typeof stockLevels.$inferInsert)[]): Promise<StockLevel[]> {
  const { foreignNumbers, quantity, viaParent, receivedAt, discarded } = stockLevels;
  return db
    .insert(stockLevels)
    .values(rows)
    .onConflictDoUpdate({
      target: [stockLevels.shopId, stockLevels.sku],
      set: fromExcluded({ foreignNumbers, quantity, viaParent, receivedAt, discarded }),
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

export type StockFigure = StockLevel & { receivedAt: Date };

/** The figures by SKU. A SKU whose stock the ERP does not sync has none. */
export async function stockFigures(db: Database, shopId: number, skus: string[]): Promise<Map<string, StockFigure>> {
  if (skus.length === 0) return new Map();
  const rows = await db
    .select({ ...level, receivedAt: stockLevels.receivedAt })
    .from(stockLevels)
    .where(and(eq(stockLevels.shopId, shopId), isOneOf(stockLevels.sku, skus)));
  return new Map(rows.map((row) => [row.sku, row]));
}

export async function deleteStockLevels(db: Database, shopId: number, skus: string[]): Promise<void> {
  if (skus.length === 0) return;
  await db.delete(stockLevels).where(and(eq(stockLevels.shopId, shopId), isOneOf(stockLevels.sku, skus)));
}

export async function markStockSending(db: Database, shopId: number, skus: string[], now: Date): Promise<void> {
  await db
    .update(stockLevels)
    .set({ sendingSince: now, doubtSince: sql`coalesce(${stockLevels.doubtSince}, ${stockLevels.sendingSince})` })
    .where(and(eq(stockLevels.shopId, shopId), isOneOf(stockLevels.sku, skus)));
}

/** The shop has answered for these, if only to refuse them. */
export async function markStockAnswered(db: Database, shopId: number, skus: string[]): Promise<void> {
  if (skus.length === 0) return;
  await db
    .update(stockLevels)
    .set({ sendingSince: null })
    .where(and(eq(stockLevels.shopId, shopId), isOneOf(stockLevels.sku, skus)));
}

/** Ends the doubt about figures that were delivered before that instant, and returns those that changed meanwhile. */
export async function takeDoubtedFigures(db: Database, shopId: number, deliveredBefore: Date): Promise<StockLevel[]> {
  const { doubtSince, sendingSince, deliveredAt, receivedAt } = stockLevels;
  const settled = and(
    eq(stockLevels.shopId, shopId),
    isNotNull(doubtSince),
    isNull(sendingSince),
    lt(deliveredAt, deliveredBefore),
  );
  const changed = await db
    .select(level)
    .from(stockLevels)
    .where(and(settled, gte(receivedAt, doubtSince), not(stockLevels.discarded)));
  await db.update(stockLevels).set({ doubtSince: null }).where(settled);
  return changed;
}

export async function markStockDelivered(db: Database, shopId: number, levels: StockLevel[], now: Date): Promise<void> {
  if (levels.length === 0) return;
  const quantities = JSON.stringify(Object.fromEntries(levels.map(({ sku, quantity }) => [sku, quantity])));
  await db
    .update(stockLevels)
    .set({
      deliveredAt: now,
      deliveredQuantity: sql`(${quantities}::text::jsonb ->> ${stockLevels.sku})::integer`,
      sendingSince: null,
      discarded: false,
    })
    .where(
      and(
        eq(stockLevels.shopId, shopId),
        isOneOf(
          stockLevels.sku,
          levels.map(({ sku }) => sku),
        ),
      ),
    );
}

export interface OrderedQuantity {
  /** In lower case. */
  sku: string;
  quantity: string;
  /** Null while the order waits. */
  importedAt: Date | null;
}

/** The goods of the orders that wait or are set aside, or that the ERP took since that instant. */
export function orderedQuantities(db: Database, shopId: number, importedSince: Date): Promise<OrderedQuantity[]> {
  // The first two conditions select an index.
  const justImported = and(
    isNull(orders.erasedAt),
    gte(orders.updatedAt, importedSince),
    gte(orders.importedAt, importedSince),
    inArray(orders.state, ["imported", "shipped"]),
  );
  const isProduct = sql`line ->> 'kind' = 'product' and line ->> 'sku' is not null`;
  return db
    .select({
      sku: sql`line ->> 'sku'`.mapWith((sku: string) => sku.toLowerCase()),
      importedAt: orders.importedAt,
      quantity: sql<string>`sum((line ->> 'quantity')::numeric)::text`,
    })
    .from(orders)
    .crossJoin(sql`jsonb_array_elements(${orders.data} -> 'lines') as line`)
    .where(
      and(
        eq(orders.shopId, shopId),
        or(and(inArray(orders.state, ["waiting", "set-aside"]), isNull(orders.importedAt)), justImported),
        isProduct,
      ),
    )
    .groupBy(sql`1, 2`);
}
