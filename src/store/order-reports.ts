import { and, count, desc, eq, gte, inArray, lt, notInArray, or, type SQL, sql } from "drizzle-orm";
import type { Order } from "../commerce/order.js";
import type { Database } from "./database.js";
import type { OrderRow, OrderState } from "./order-rows.js";
import { isHeld, OFFERS_PER_TURN, orderReferences, orders } from "./schema.js";

// What people and monitoring ask of the ledger.

export interface OrderFilter {
  state?: OrderState | undefined;
  held?: boolean | undefined;
  before?: number | undefined;
  limit: number;
}

export function listOrders(
  db: Database,
  shopId: number,
  { state, held, before, limit }: OrderFilter,
): Promise<OrderRow[]> {
  const filters = [
    state && eq(orders.state, state),
    held ? isHeld : undefined,
    before ? lt(orders.id, before) : undefined,
  ];
  return db
    .select()
    .from(orders)
    .where(and(eq(orders.shopId, shopId), ...filters))
    .orderBy(desc(orders.id))
    .limit(limit);
}

/** The orders that the buyer, the shop or the ERP knows by one of these. */
export async function ordersKnownAs(
  db: Database,
  shopIds: number[],
  keys: string[],
  limit: number,
): Promise<OrderRow[]> {
  const references = await db
    .select({ id: orderReferences.orderId })
    .from(orderReferences)
    .where(
      and(
        inArray(orderReferences.shopId, shopIds),
        inArray(
          orderReferences.reference,
          keys.map((key) => key.toLowerCase()),
        ),
      ),
    );
  const known = or(
    inArray(orders.number, keys),
    inArray(orders.shopOrderId, keys),
    inArray(
      orders.id,
      references.map(({ id }) => id),
    ),
  );
  return db
    .select()
    .from(orders)
    .where(and(inArray(orders.shopId, shopIds), known))
    .orderBy(desc(orders.id))
    .limit(limit);
}

export interface OrderCounts {
  waiting: number;
  /** Waiting although the ERP has fetched them several times. */
  unacknowledged: number;
  held: number;
  setAside: number;
  skipped: number;
  oldestWaitingAt: Date | null;
}

/** The orders that are open in the shop and not in the ERP, and those that are held there. */
export async function countUnfinishedOrders(db: Database, shopId: number): Promise<OrderCounts> {
  const rows = await db
    .select({
      state: orders.state,
      total: count(),
      reoffered: sql`count(*) filter (where ${orders.offers} >= ${OFFERS_PER_TURN})`.mapWith(Number),
      oldest: sql`min(${orders.placedAt})`.mapWith(orders.placedAt),
    })
    .from(orders)
    .where(and(eq(orders.shopId, shopId), inArray(orders.state, ["waiting", "set-aside", "skipped"])))
    .groupBy(orders.state);
  const of = (state: OrderState): (typeof rows)[number] | undefined => rows.find((row) => row.state === state);
  return {
    waiting: of("waiting")?.total ?? 0,
    unacknowledged: of("waiting")?.reoffered ?? 0,
    held: await db.$count(orders, and(eq(orders.shopId, shopId), isHeld)),
    setAside: of("set-aside")?.total ?? 0,
    skipped: of("skipped")?.total ?? 0,
    oldestWaitingAt: of("waiting")?.oldest ?? null,
  };
}

export function setAsideOrders(db: Database, shopId: number): Promise<Pick<OrderRow, "id" | "number" | "reason">[]> {
  return db
    .select({ id: orders.id, number: orders.number, reason: orders.reason })
    .from(orders)
    .where(and(eq(orders.shopId, shopId), eq(orders.state, "set-aside")))
    .orderBy(orders.id);
}

/** How many orders for the ERP were placed from each of these ascending instants until the next. */
export async function countPlacedOrders(db: Database, shopId: number, starts: Date[]): Promise<number[]> {
  const [first] = starts;
  if (!first) return [];
  const bounds = `{${starts.map((start) => start.toISOString()).join()}}`;
  const bucket = sql`width_bucket(${orders.placedAt}, ${bounds}::text::timestamptz[])`.mapWith(Number).as("bucket");
  const rows = await db
    .select({ bucket, total: count() })
    .from(orders)
    .where(
      and(eq(orders.shopId, shopId), gte(orders.placedAt, first), notInArray(orders.state, ["not-open", "skipped"])),
    )
    .groupBy(sql`bucket`);
  return starts.map((_start, index) => rows.find((row) => row.bucket === index + 1)?.total ?? 0);
}

export interface MethodUse {
  payment: Pick<Order["payment"], "method" | "kind">;
  shipping: Order["shipping"] | null;
  orders: number;
}

/** The combinations of payment and shipping method in a shop's latest orders. */
export function methodUses(db: Database, shopId: number, latest: number): Promise<MethodUse[]> {
  const payment: SQL<MethodUse["payment"]> = sql`(${orders.data} -> 'payment') - 'paid' - 'transactionId'`;
  const shipping: SQL<MethodUse["shipping"]> = sql`${orders.data} -> 'shipping'`;
  const recent = db
    .select({ payment: payment.as("payment"), shipping: shipping.as("shipping") })
    .from(orders)
    .where(eq(orders.shopId, shopId))
    .orderBy(desc(orders.id))
    .limit(latest)
    .as("recent");
  return db
    .select({ payment: recent.payment, shipping: recent.shipping, orders: count() })
    .from(recent)
    .where(sql`${recent.payment} is not null`)
    .groupBy(sql`1, 2`);
}
