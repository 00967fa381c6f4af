import type { ItemResult } from "../contract.js";
import type { WooApi } from "./api.js";
import { orderHeadSchema } from "./order-schema.js";
import { CANCELLED_STATUSES, type Settings } from "./settings.js";
import { updateEach } from "./update-each.js";

export function cancel(api: WooApi, settings: Settings, orderIds: string[]): Promise<ItemResult[]> {
  const items = orderIds.map((orderId) => ({ orderId }));
  return updateEach(api, items, async ({ id, status }) => {
    if (CANCELLED_STATUSES.includes(status)) return { status: "done", note: `Its status was "${status}" already.` };
    // Cancelling would put goods back in stock that have left the house.
    if (["completed", settings.shippedStatus].includes(status) && !settings.importStatuses.includes(status)) {
      return {
        status: "failed",
        reason: `The ERP cancelled it, but its status in the shop is "${status}". Settle it in the shop, and discard this.`,
      };
    }
    await api.write("PUT", `orders/${id}`, { status: "cancelled" }, orderHeadSchema);
    return { status: "done" };
  });
}
