import { z } from "zod";
import type { Visit } from "./vendor.js";

/** What the status needs of an order. It names no person, so it outlasts the buyer's data. */
const placedOrderSchema = z.object({
  id: z.string(),
  /** By line id. */
  quantities: z.record(z.string(), z.int()),
  ignoredLines: z.int(),
});

export type PlacedOrder = z.output<typeof placedOrderSchema>;

/** The customer is part of the key, so that nobody else's can be found. */
function storeKey({ customer }: Visit, key: string): string {
  return `order/${customer.id}/${key}`;
}

export function savePlacedOrder(visit: Visit, key: string, order: PlacedOrder): Promise<void> {
  return visit.store.set(storeKey(visit, key), JSON.stringify(order));
}

export async function findPlacedOrder(visit: Visit, key: string): Promise<PlacedOrder | undefined> {
  const stored = await visit.store.get(storeKey(visit, key));
  return stored === undefined ? undefined : placedOrderSchema.parse(JSON.parse(stored));
}
