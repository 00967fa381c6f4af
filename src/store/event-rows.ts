import { eq } from "drizzle-orm";
import { inBatches } from "../commerce/batches.js";
import { storable } from "../commerce/text.js";
import { type Database, ROWS_PER_STATEMENT } from "./database.js";
import { orderEvents } from "./schema.js";

export interface OrderEvent {
  at: Date;
  type: string;
  detail?: string | null;
}

/** The same event for each of these orders. */
export function addEvent(db: Database, orderIds: number[], event: OrderEvent): Promise<void> {
  return addEvents(
    db,
    orderIds.map((orderId) => ({ orderId, ...event })),
  );
}

export async function addEvents(db: Database, events: (OrderEvent & { orderId: number })[]): Promise<void> {
  const rows = events.map((event) => ({ ...event, detail: event.detail ? storable(event.detail) : null }));
  for (const batch of inBatches(rows, ROWS_PER_STATEMENT)) await db.insert(orderEvents).values(batch);
}

export function listEvents(db: Database, orderId: number): Promise<OrderEvent[]> {
  const { at, type, detail } = orderEvents;
  return db
    .select({ at, type, detail })
    .from(orderEvents)
    .where(eq(orderEvents.orderId, orderId))
    .orderBy(orderEvents.id);
}
