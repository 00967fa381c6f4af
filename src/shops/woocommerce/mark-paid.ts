import type { ItemResult } from "../contract.js";
import type { WooApi } from "./api.js";
import { orderHeadSchema } from "./order-schema.js";
import { updateEach } from "./update-each.js";

/** Moving a waiting order to `processing` is how WooCommerce records a payment. It also mails the buyer. */
export function markPaid(api: WooApi, orderIds: string[]): Promise<ItemResult[]> {
  const items = orderIds.map((orderId) => ({ orderId }));
  return updateEach(api, items, async ({ id, status, date_paid_gmt: paidAt }) => {
    // An order that was paid and then put on hold is the merchant's to release.
    if (paidAt || !["pending", "on-hold"].includes(status)) {
      return { status: "done", note: `Its status "${status}" stays.` };
    }
    await api.write("PUT", `orders/${id}`, { status: "processing" }, orderHeadSchema);
    return { status: "done" };
  });
}
