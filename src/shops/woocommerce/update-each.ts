import type { ItemResult } from "../contract.js";
import { oneByOne } from "../kit/isolate.js";
import { unknownOrder } from "../kit/results.js";
import type { WooApi } from "./api.js";
import { fetchOrder } from "./fetch-orders.js";
import type { OrderHead } from "./order-schema.js";

/** Updates orders one by one, each right after reading it, because the right update depends on its status. */
export function updateEach<Item extends { orderId: string }>(
  api: WooApi,
  items: Item[],
  update: (order: OrderHead, item: Item) => Promise<ItemResult>,
): Promise<ItemResult[]> {
  return oneByOne(api, items, async (item) => {
    const order = await fetchOrder(api, item.orderId, { _fields: "id,status,date_paid_gmt,meta_data" });
    return order ? update(order, item) : unknownOrder(item.orderId);
  });
}
