import { z } from "zod";
import { describeIssues } from "../../commerce/text.js";
import type { OrderReading } from "../contract.js";
import { isolatingFaults } from "../kit/isolate.js";
import type { WooApi } from "./api.js";
import { fetchOrders, isOrderId } from "./fetch-orders.js";
import { stubOf } from "./list-orders.js";
import { IMPORTED_KEY, importedMark, metaValue } from "./meta.js";
import { ORDER_FIELDS, type OrderHead, wooOrderSchema } from "./order-schema.js";
import { CANCELLED_STATUSES, type Settings } from "./settings.js";
import { toOrder } from "./to-order.js";

/** Without `dp`, amounts come rounded to the shop's display precision. */
const QUERY = { dp: "6", _fields: ORDER_FIELDS };

export function readOrders(api: WooApi, settings: Settings, ids: string[]): Promise<OrderReading[]> {
  const read = async (batch: string[]): Promise<OrderReading[]> => {
    const orders = await fetchOrders(api, batch, QUERY);
    const parents = settings.subOrders === "children" ? await idsWithChildren(api, batch) : [];
    return batch.map((id, index) => {
      const order = orders[index];
      if (!order) return { id, state: "cancelled", reason: "It was deleted in the shop." };
      return toReading(order, settings, { slug: api.context.slug, hasChildren: parents.includes(order.id) });
    });
  };
  return isolatingFaults(api, ids, {
    run: read,
    faulty: (id, error) => ({ id, state: "unreadable", reason: error.message }),
  });
}

async function idsWithChildren(api: WooApi, ids: string[]): Promise<number[]> {
  const query = { parent: ids.filter(isOrderId).join(","), _fields: "id,parent_id" };
  const children = query.parent ? await api.all("orders", query, z.object({ parent_id: z.number() })) : [];
  return children.map((child) => child.parent_id);
}

function toReading(
  head: OrderHead,
  settings: Settings,
  { slug, hasChildren }: { slug: string; hasChildren: boolean },
): OrderReading {
  const stub = { ...stubOf(head), source: head };
  const { status } = head;
  const parsed = wooOrderSchema.safeParse(head);
  const order = parsed.data && toOrder(parsed.data, settings);
  const statusReason = `Its status in the shop is "${status}".`;
  const marked = metaValue(head.meta_data, IMPORTED_KEY) === importedMark(slug, head.id);
  const open = settings.importStatuses.includes(status) || (marked && status === settings.acknowledgedStatus);
  const exclusion = exclusionOf(head, settings, hasChildren);

  if (CANCELLED_STATUSES.includes(status)) return { ...stub, state: "cancelled", order, reason: statusReason };
  if (exclusion && order) return { ...stub, state: "excluded", order, reason: exclusion };
  if (!open) return { ...stub, state: "closed", order, reason: statusReason };
  if (order) return { ...stub, state: marked ? "acknowledged" : "open", order };
  const reason = `The order cannot be read: ${parsed.error && describeIssues(parsed.error)}.`;
  return { ...stub, state: "unreadable", number: head.number, reason };
}

/** Marketplace plugins make one order per vendor beside the buyer's. Importing both would double the goods. */
function exclusionOf(head: OrderHead, { subOrders }: Settings, hasChildren: boolean): string | undefined {
  if (subOrders === "parent" && head.parent_id !== 0) {
    return `It is a sub-order of order ${head.parent_id}, and the setting subOrders is "parent".`;
  }
  return hasChildren ? 'It has sub-orders, and the setting subOrders is "children".' : undefined;
}
