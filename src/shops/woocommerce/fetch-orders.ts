import { RefusedError } from "../errors.js";
import type { WooApi } from "./api.js";
import type { Query } from "./authentication.js";
import { type OrderHead, orderHeadSchema } from "./order-schema.js";

/** The ERP can report ids from another importer's time. WordPress would read `12-A` as order 12. */
export function isOrderId(id: string): boolean {
  return /^[1-9]\d{0,14}$/.test(id);
}

/** One order, or nothing if the shop has none with this id. */
export async function fetchOrder(api: WooApi, id: string, query: Query): Promise<OrderHead | undefined> {
  if (!isOrderId(id)) return undefined;
  try {
    return (await api.get(`orders/${id}`, query, orderHeadSchema)).body;
  } catch (error) {
    if (error instanceof RefusedError && error.answer.code.endsWith("_invalid_id")) return undefined;
    throw error;
  }
}

/** The orders in the order of their ids, in one request where possible. */
export async function fetchOrders(api: WooApi, ids: string[], query: Query): Promise<(OrderHead | undefined)[]> {
  const include = ids.filter(isOrderId).join(",");
  const listed = include ? await api.all("orders", { ...query, include }, orderHeadSchema) : [];
  const orders: (OrderHead | undefined)[] = [];
  for (const id of ids) {
    // A listing leaves out the trash and statuses that a plugin hides, so being absent proves nothing.
    orders.push(listed.find((order) => String(order.id) === id) ?? (await fetchOrder(api, id, query)));
  }
  return orders;
}
