import type { ItemResult } from "../../contract.js";
import type { AdminApi } from "../api/admin-api.js";
import { stateOf } from "./payment.js";
import { changeEach, transition } from "./transitions.js";

const GONE: readonly string[] = ["completed", "shipped", "shipped_partially"];

/** The payment is left alone, since payment plugins move money when its state changes. */
export function cancel(api: AdminApi, orderIds: string[]): Promise<ItemResult[]> {
  const items = orderIds.map((orderId) => ({ orderId }));
  return changeEach(api, items, async (order) => {
    const state = stateOf(order);
    if (state === "cancelled") return { status: "done", note: `Its status was "${state}" already.` };
    // Cancelling would put goods back in stock that have left the house.
    const gone = [order, ...order.deliveries].map(stateOf).find((name) => GONE.includes(name));
    if (gone) {
      return {
        status: "failed",
        reason: `The ERP cancelled it, but its status in the shop is "${gone}". Settle it in the shop, and discard this.`,
      };
    }
    await transition(api, "order", order.id, "cancel", api.settings.mailOn.includes("cancel"));
    return { status: "done" };
  });
}
