import { type ItemResult, ShopError } from "../contract.js";
import type { WooApi } from "./api.js";
import { RefusedError } from "./failures.js";
import { fetchOrder } from "./fetch-orders.js";
import { isItemsFault } from "./isolate.js";
import type { OrderHead } from "./order-schema.js";

/** Updates orders one by one, each right after reading it, because the right update depends on its status. */
export async function updateEach<Item extends { orderId: string }>(
  api: WooApi,
  items: Item[],
  update: (order: OrderHead, item: Item) => Promise<ItemResult>,
): Promise<ItemResult[]> {
  const results: ItemResult[] = [];
  for (const item of items) {
    try {
      const order = await fetchOrder(api, item.orderId, { _fields: "id,status,date_paid_gmt,meta_data" });
      results.push(
        order ? await update(order, item) : { status: "failed", reason: `The shop has no order ${item.orderId}.` },
      );
    } catch (error) {
      if (!(error instanceof ShopError)) throw error;
      if (error instanceof RefusedError && error.answer.status === 400) {
        results.push({ status: "failed", reason: error.message });
      } else if (await isItemsFault(api, error)) {
        results.push({ status: "retry", reason: error.message });
      } else {
        // What is done stays done, so that a rate limit cannot stall the batch.
        if (results.length === 0) throw error;
        return items.map((_item, index) => results[index] ?? { status: "retry", reason: error.message });
      }
    }
  }
  return results;
}
