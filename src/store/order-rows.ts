import { and, desc, eq, gte, inArray, isNull, lt, lte, notInArray, or, type SQL, sql } from "drizzle-orm";
import type { Database } from "./database.js";
import { orderEvents, orders, turnInQueue } from "./schema.js";
import { withShopLock } from "./shop-rows.js";

export type OrderRow = typeof orders.$inferSelect;
export type NewOrderRow = typeof orders.$inferInsert;
export type OrderState = OrderRow["state"];

export async function insertOrder(db: Database, order: NewOrderRow): Promise<OrderRow> {
  return only(await db.insert(orders).values(order).returning());
}

/** Cheaper than `updateOrder`, which reads the whole order back. */
export async function changeOrder(db: Database, id: number, changes: Partial<NewOrderRow>): Promise<void> {
  await db.update(orders).set(changes).where(eq(orders.id, id));
}

export async function updateOrder(db: Database, id: number, changes: Partial<NewOrderRow>): Promise<OrderRow> {
  return only(await db.update(orders).set(changes).where(eq(orders.id, id)).returning());
}

function only(rows: OrderRow[]): OrderRow {
  if (!rows[0]) throw new Error("The order is no longer in the database.");
  return rows[0];
}

export async function ordersByShopOrderId(db: Database, shopId: number, ids: string[]): Promise<Map<string, OrderRow>> {
  const rows = await db
    .select()
    .from(orders)
    .where(and(eq(orders.shopId, shopId), inArray(orders.shopOrderId, ids)));
  return new Map(rows.map((row) => [row.shopOrderId, row]));
}

export async function orderById(db: Database, shopId: number, id: number): Promise<OrderRow | undefined> {
  const [row] = await db
    .select()
    .from(orders)
    .where(and(eq(orders.shopId, shopId), eq(orders.id, id)));
  return row;
}

/** The number wins where one order's number is another one's id. */
export async function orderByNumberOrId(db: Database, shopId: number, key: string): Promise<OrderRow | undefined> {
  const [row] = await db
    .select()
    .from(orders)
    .where(and(eq(orders.shopId, shopId), or(eq(orders.number, key), eq(orders.shopOrderId, key))))
    .orderBy(desc(eq(orders.number, key)), desc(orders.id))
    .limit(1);
  return row;
}

export interface QueueFilter {
  shopId: number;
  placedUntil?: Date;
  checkedSince?: Date;
}

function inQueue({ shopId, placedUntil, checkedSince }: QueueFilter): SQL | undefined {
  return and(
    eq(orders.shopId, shopId),
    // A literal, so that a prepared statement can use the partial index.
    sql`${orders.state} = 'waiting'`,
    placedUntil && lte(orders.placedAt, placedUntil),
    checkedSince && gte(orders.checkedAt, checkedSince),
  );
}

export function headOfQueue(db: Database, filter: QueueFilter, limit: number): Promise<OrderRow[]> {
  return db.select().from(orders).where(inQueue(filter)).orderBy(turnInQueue, orders.placedAt, orders.id).limit(limit);
}

export function countQueue(db: Database, filter: QueueFilter): Promise<number> {
  return db.$count(orders, inQueue(filter));
}

export async function countOffers(db: Database, ids: number[]): Promise<void> {
  await db
    .update(orders)
    .set({ offers: sql`${orders.offers} + 1` })
    .where(inArray(orders.id, ids));
}

/** `countOffers` with a line in the history, but only for the first few: an ERP may never acknowledge. */
export async function recordOffers(db: Database, ids: number[], now: Date): Promise<void> {
  await db.execute(sql`
    with offered as (update orders set offers = offers + 1 where id in ${ids} returning id, offers)
    insert into order_events (order_id, at, type)
      select id, ${now.toISOString()}::text::timestamptz, 'offered' from offered where offers <= 5`);
}

export async function setAsideOrderIds(db: Database, shopId: number, checkedBefore: Date): Promise<string[]> {
  const setAside = and(eq(orders.shopId, shopId), eq(orders.state, "set-aside"), isNull(orders.importedAt));
  const rows = await db
    .select({ id: orders.shopOrderId })
    .from(orders)
    .where(and(setAside, lt(orders.checkedAt, checkedBefore)));
  return rows.map(({ id }) => id);
}

/** Makes the next poll judge these orders afresh. */
export async function forgetChecks(db: Database, shopId: number): Promise<void> {
  await db
    .update(orders)
    .set({ checkedAt: new Date(0), erpRefusal: null })
    .where(and(eq(orders.shopId, shopId), inArray(orders.state, ["waiting", "skipped", "set-aside"])));
}

/** Removes buyers' data from up to `limit` finished orders, and says how many those were. */
export function eraseOrders(
  db: Database,
  { shopId, unchangedSince, now, limit }: { shopId: number; unchangedSince: Date; now: Date; limit: number },
): Promise<number> {
  const expired = and(
    eq(orders.shopId, shopId),
    isNull(orders.erasedAt),
    lt(orders.updatedAt, unchangedSince),
    notInArray(orders.state, ["waiting", "set-aside"]),
  );
  return withShopLock(db, shopId, async (tx) => {
    const batch = tx.select({ id: orders.id }).from(orders).where(expired).limit(limit);
    const ids = (await batch).map(({ id }) => id);
    const consignments = sql`(
      select coalesce(jsonb_agg(report || '{"parcels": [], "erased": true}'), '[]') from jsonb_array_elements(${orders.consignments}) report
    )`;
    await tx.update(orders).set({ data: null, holds: [], consignments, erasedAt: now }).where(inArray(orders.id, ids));
    // Details hold tracking numbers, which lead to the buyer.
    await tx.update(orderEvents).set({ detail: null }).where(inArray(orderEvents.orderId, ids));
    return ids.length;
  });
}
