import { addEvent } from "../store/event-rows.js";
import { type OrderRow, ordersByShopOrderId, updateOrder } from "../store/order-rows.js";
import { deleteMessages } from "../store/outbox-rows.js";
import { withShopLock } from "../store/shop-rows.js";
import { assess, withKnownSkus } from "./assess.js";
import { RequestError } from "./errors.js";
import { assessedColumns, renewReference } from "./ledger.js";
import { readByNumber } from "./order-lookup.js";
import type { Shop, SyncContext } from "./shop.js";

/** Puts an order back in the queue as the shop has it now, under an id that the ERP has not seen. */
export async function resendOrder(context: SyncContext, shop: Shop, number: string): Promise<OrderRow> {
  const entry = await readByNumber(context, shop, number);
  if (!entry) throw new RequestError("not-found", `The shop has no order ${number}.`);
  return withShopLock(context.db, shop.id, async (tx) => {
    const now = context.clock();
    const row =
      (await ordersByShopOrderId(tx, shop.id, [entry.row.shopOrderId])).get(entry.row.shopOrderId) ?? entry.row;
    const criteria = { options: shop.options, review: context.review, requested: true };
    const assessment = assess(withKnownSkus(entry.reading, row.data, true), criteria);
    if (assessment.state !== "waiting") {
      throw new RequestError("conflict", `Order ${row.number} cannot be sent. ${assessment.reason}`);
    }
    const requeued = { ...assessedColumns(assessment, now), requested: true, importedAt: null };
    // Even an offer that was never acknowledged may have left its id in the ERP.
    const mayBeKnown = row.importedAt !== null || row.offers > 0;
    const saved = await (mayBeKnown ? renewReference(tx, row, requeued) : updateOrder(tx, row.id, requeued));
    await deleteMessages(tx, { shopId: shop.id, orderId: row.id, kinds: ["cancellation"] });
    await addEvent(tx, [row.id], { at: now, type: "resent", detail: `It is offered as ${saved.reference}.` });
    return saved;
  });
}
