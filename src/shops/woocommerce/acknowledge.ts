import type { ItemResult } from "../contract.js";
import { unknownOrder } from "../kit/results.js";
import type { WooApi } from "./api.js";
import { batchUpdate } from "./batch-update.js";
import { ensureStatusesExist } from "./check.js";
import { fetchOrders, isOrderId } from "./fetch-orders.js";
import { IMPORTED_KEY, importedMark } from "./meta.js";
import type { Settings } from "./settings.js";

/** Sends only meta data and status. Any address or line in an update would make the shop recalculate the order. */
export async function acknowledge(api: WooApi, settings: Settings, orderIds: string[]): Promise<ItemResult[]> {
  const ids = orderIds.filter(isOrderId);
  const stillOpen = await idsToMove(api, settings, ids);
  const updates = ids.map(Number).map((id) => ({
    id,
    meta_data: [{ key: IMPORTED_KEY, value: importedMark(api.context.slug, id) }],
    ...(stillOpen.includes(id) && { status: settings.acknowledgedStatus }),
  }));
  const results = await batchUpdate(api, "orders/batch", updates, (entry, { status }) =>
    status === undefined || entry.status === status
      ? { status: "done" }
      : { status: "done", note: `The shop turned the status "${status}" into "${entry.status}".` },
  );
  return orderIds.map((id) => results[ids.indexOf(id)] ?? unknownOrder(id));
}

/** The shop refuses no change of status. Unread, a cancelled or shipped order would come back to life. */
async function idsToMove(api: WooApi, settings: Settings, ids: string[]): Promise<number[]> {
  if (!settings.acknowledgedStatus) return [];
  await ensureStatusesExist(api, [settings.acknowledgedStatus]);
  const orders = await fetchOrders(api, ids, { _fields: "id,status" });
  return orders.flatMap((order) => (order && settings.importStatuses.includes(order.status) ? [order.id] : []));
}
