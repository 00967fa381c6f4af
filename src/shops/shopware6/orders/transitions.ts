import { z } from "zod";
import type { ItemResult } from "../../contract.js";
import { isRefusal } from "../../errors.js";
import { oneByOne } from "../../kit/isolate.js";
import { unknownOrder } from "../../kit/results.js";
import type { AdminApi } from "../api/admin-api.js";
import { isId } from "../api/values.js";
import { ORDER_PROGRESS, type OrderProgress, orderProgressSchema } from "./order-schema.js";

/** Order, delivery and payment each have a state machine of their own. */
type Machine = "order" | "order_delivery" | "order_transaction";

/** The shop mails the buyer unless it is told not to. */
export async function transition(
  api: AdminApi,
  machine: Machine,
  id: string,
  action: string,
  sendMail: boolean,
): Promise<void> {
  await api.request(`_action/${machine}/${id}/state/${action}`, z.object({}), { body: { sendMail } });
}

export function isIllegalTransition(error: unknown): boolean {
  return isRefusal(error, 400) && error.answer.code === "SYSTEM__ILLEGAL_STATE_TRANSITION";
}

/**
 * Reads each order just before it is changed. The shop is no guard: up to 6.6 it cancels from any state, and a list
 * of tracking codes replaces the one that it has.
 */
export function changeEach<Item extends { orderId: string }>(
  api: AdminApi,
  items: Item[],
  change: (order: OrderProgress, item: Item) => Promise<ItemResult>,
): Promise<ItemResult[]> {
  return oneByOne(api, items, async (item) => {
    const criteria = { ...ORDER_PROGRESS, ids: [item.orderId] };
    const [order] = isId(item.orderId) ? await api.search("order", criteria, orderProgressSchema) : [];
    return order ? change(order, item) : unknownOrder(item.orderId);
  });
}
