import { and, eq, isNotNull, isNull, lte, or, type SQL } from "drizzle-orm";
import { type Database, isOneOf } from "./database.js";
import type { OrderRow } from "./order-rows.js";
import { linkOrders, orders } from "./schema.js";

export type LinkOrderRow = typeof linkOrders.$inferSelect;
export type CopyKey = Pick<LinkOrderRow, "shopId" | "reference" | "orderId" | "number" | "externalId">;

/** One copy of an order, with the order's record in the ledger. */
export interface Copy {
  link: LinkOrderRow;
  row: OrderRow;
}

const target = [linkOrders.shopId, linkOrders.reference];

function copies(db: Database, shopId: number, where: SQL | undefined, limit: number): Promise<Copy[]> {
  return db
    .select({ link: linkOrders, row: orders })
    .from(linkOrders)
    .innerJoin(orders, eq(orders.id, linkOrders.orderId))
    .where(and(eq(linkOrders.shopId, shopId), where))
    .orderBy(linkOrders.nextLookAt)
    .limit(limit);
}

/** Sent, and not seen in Xentral yet. */
export function unsettledCopies(db: Database, shopId: number, limit: number): Promise<Copy[]> {
  return copies(db, shopId, and(isNotNull(linkOrders.sentAt), isNull(linkOrders.salesOrderId)), limit);
}

export function refusedCopies(db: Database, shopId: number, dueBy: Date, limit: number): Promise<Copy[]> {
  const refused = and(
    eq(orders.state, "set-aside"),
    isNotNull(orders.erpRefusal),
    eq(orders.reference, linkOrders.reference),
  );
  return copies(db, shopId, and(refused, lte(linkOrders.nextLookAt, dueBy)), limit);
}

export function followedCopies(db: Database, shopId: number, dueBy: Date, limit: number): Promise<Copy[]> {
  return copies(db, shopId, and(isNotNull(linkOrders.salesOrderId), lte(linkOrders.nextLookAt, dueBy)), limit);
}

/** Whether this order of Xentral is the copy of an order of any shop, confirmed or not. */
export async function isKnownCopy(
  db: Database,
  made: { id: string; externalOrderNumber: string; externalOrderId: string },
): Promise<boolean> {
  const { number, externalId, salesOrderId } = linkOrders;
  const isIt = or(eq(salesOrderId, made.id), and(isNull(salesOrderId), eq(externalId, made.externalOrderId)));
  return (await db.$count(linkOrders, and(eq(number, made.externalOrderNumber), isIt))) > 0;
}

/** The right to send this copy. Only one caller gets it, until the outcome of that attempt is known. */
export async function claimCopy(db: Database, copy: CopyKey, now: Date): Promise<boolean> {
  const claimed = await db
    .insert(linkOrders)
    .values({ ...copy, sentAt: now })
    .onConflictDoUpdate({
      target,
      set: { sentAt: now, number: copy.number },
      setWhere: and(isNull(linkOrders.sentAt), isNull(linkOrders.salesOrderId)),
    })
    .returning({ reference: linkOrders.reference });
  return claimed.length > 0;
}

/** The attempt of that instant has made no order. */
export async function releaseCopy(db: Database, { shopId, reference }: CopyKey, sentAt: Date): Promise<void> {
  await db
    .update(linkOrders)
    .set({ sentAt: null })
    .where(and(eq(linkOrders.shopId, shopId), eq(linkOrders.reference, reference), eq(linkOrders.sentAt, sentAt)));
}

export async function saveCopy(
  db: Database,
  copy: CopyKey,
  changes: Partial<Pick<LinkOrderRow, "number" | "externalId" | "salesOrderId" | "nextLookAt">>,
): Promise<void> {
  await db
    .insert(linkOrders)
    .values({ ...copy, ...changes })
    .onConflictDoUpdate({ target, set: changes });
}

/** Has the shipments of the orders with these numbers looked for now. */
export async function wakeCopies(db: Database, shopId: number, numbers: string[], now: Date): Promise<void> {
  await db
    .update(linkOrders)
    .set({ nextLookAt: now })
    .where(and(eq(linkOrders.shopId, shopId), isOneOf(linkOrders.number, numbers), isNotNull(linkOrders.salesOrderId)));
}
