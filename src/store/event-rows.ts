import { eq } from "drizzle-orm";
import { storable } from "../commerce/text.js";
import type { Database } from "./database.js";
import { orderEvents } from "./schema.js";

export interface OrderEvent {
  at: Date;
  type: string;
  detail?: string | null;
}

export async function addEvent(db: Database, orderIds: number[], { at, type, detail }: OrderEvent): Promise<void> {
  if (orderIds.length === 0) return;
  const event = { at, type, detail: detail ? storable(detail) : null };
  await db.insert(orderEvents).values(orderIds.map((orderId) => ({ orderId, ...event })));
}

export function listEvents(db: Database, orderId: number): Promise<OrderEvent[]> {
  const { at, type, detail } = orderEvents;
  return db
    .select({ at, type, detail })
    .from(orderEvents)
    .where(eq(orderEvents.orderId, orderId))
    .orderBy(orderEvents.id);
}
