import type { Inbox, OrderReading } from "../shops/contract.js";
import { searchLedger, skippedOrderIds } from "../store/inbox-rows.js";
import { type OrderRow, ordersByShopOrderId } from "../store/order-rows.js";
import { recordReadings } from "./ledger.js";
import type { Shop, SyncContext } from "./shop.js";

/** For a shop without storage of its own, the ledger is also the place where orders are read again. */
export function inboxOf(context: SyncContext, shop: Shop): Inbox {
  const { db, clock } = context;
  return {
    async add(order) {
      const [entry] = await recordReadings(context, shop, [{ id: order.id, state: "open", order }], clock());
      return entry?.row.state === "waiting" ? undefined : (entry?.row.reason ?? "The ERP has it already.");
    },
    async progress(orderId) {
      const row = (await ordersByShopOrderId(db, shop.id, [orderId])).get(orderId);
      const handedOver = Boolean(row && (row.importedAt || (row.offers > 0 && !row.erpRefusal)));
      return { handedOver, cancelled: row?.state === "cancelled", consignments: row?.consignments ?? [] };
    },
    methods: {
      // The others are in the queue already.
      async *listOrders() {
        yield { orders: (await skippedOrderIds(db, shop.id)).map((id) => ({ id })) };
      },
      async readOrders(ids) {
        const rows = await ordersByShopOrderId(db, shop.id, ids);
        return ids.map((id) => toReading(id, rows.get(id)));
      },
      findOrders: (query, limit) => searchLedger(db, shop.id, query, limit),
    },
  };
}

function toReading(id: string, row: OrderRow | undefined): OrderReading {
  const order = row?.data;
  if (!order) return { id, state: "closed", reason: "The gateway does not have its data any more." };
  if (row.state === "cancelled") return { id, state: "cancelled", order, reason: "It was cancelled in the ERP." };
  if (row.state === "shipped") return { id, state: "closed", order, reason: "It was shipped already." };
  return { id, state: "open", order };
}
