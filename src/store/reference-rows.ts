import { and, eq } from "drizzle-orm";
import type { Database } from "./database.js";
import type { OrderRow } from "./order-rows.js";
import { orderReferences, orders } from "./schema.js";

export interface ReferencedOrder {
  order: OrderRow;
  /** The order's fingerprint when the reference was given out. */
  fingerprint: string | null;
}

export async function findByReference(
  db: Database,
  shopId: number,
  reference: string,
): Promise<ReferencedOrder | undefined> {
  const [row] = await db
    .select({ order: orders, fingerprint: orderReferences.fingerprint })
    .from(orderReferences)
    .innerJoin(orders, eq(orders.id, orderReferences.orderId))
    .where(and(eq(orderReferences.shopId, shopId), eq(orderReferences.reference, reference.toLowerCase())));
  return row;
}

/** Remembers the order's present reference for good. */
export async function insertReference(db: Database, { id, shopId, reference, fingerprint }: OrderRow): Promise<void> {
  await db.insert(orderReferences).values({ shopId, reference: reference.toLowerCase(), orderId: id, fingerprint });
}
