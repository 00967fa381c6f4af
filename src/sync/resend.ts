import { addEvent } from "../store/event-rows.js";
import { type OrderRow, ordersByShopOrderId, updateOrder } from "../store/order-rows.js";
import { deleteMessages } from "../store/outbox-rows.js";
import { withShopLock } from "../store/shop-rows.js";
import { assess, withKnownSkus } from "./assess.js";
import { RequestError } from "./errors.js";
import { assessedColumns, type LedgerEntry, readIntoLedger, renewReference } from "./ledger.js";
import { readByNumber } from "./order-lookup.js";
import type { Shop, SyncContext } from "./shop.js";

/** Puts an order back in the queue as the shop has it now, under an id that the ERP has not seen. */
export async function resendOrder(context: SyncContext, shop: Shop, number: string): Promise<OrderRow> {
  return requeue(context, shop, await readByNumber(context, shop, number), number);
}

/** Changes whenever the ERP may have got a further copy of the order. */
export function copyStamp({ reference, importedAt, offers }: OrderRow): string {
  return [reference, importedAt !== null, offers > 0].join("/");
}

/** Only while the order is as the person saw it, so that a second click or an old page cannot double it. */
export async function resendSeenOrder(
  context: SyncContext,
  shop: Shop,
  seen: OrderRow,
  stamp: string,
): Promise<OrderRow> {
  const [entry] = await readIntoLedger(context, shop, [seen.shopOrderId]);
  return requeue(context, shop, entry, seen.number, stamp);
}

function requeue(
  context: SyncContext,
  shop: Shop,
  entry: LedgerEntry | undefined,
  number: string,
  seenAs?: string,
): Promise<OrderRow> {
  if (!entry) throw new RequestError("not-found", `The shop has no order ${number}.`);
  return withShopLock(context.db, shop.id, async (tx) => {
    const now = context.clock();
    const row =
      (await ordersByShopOrderId(tx, shop.id, [entry.row.shopOrderId])).get(entry.row.shopOrderId) ?? entry.row;
    if (seenAs !== undefined && seenAs !== copyStamp(row)) {
      throw new RequestError("conflict", `Order ${row.number} has changed in the meantime. Look at it again.`);
    }
    const criteria = { options: shop.options, review: context.review, requested: true };
    const assessment = assess(withKnownSkus(entry.reading, row.data, true), criteria);
    if (assessment.state !== "waiting") {
      throw new RequestError("conflict", `Order ${row.number} cannot be sent. ${assessment.reason}`);
    }
    const requeued = { ...assessedColumns(assessment, now), requested: true, importedAt: null, erpRefusal: null };
    // Even an offer that was never acknowledged may have left its id in the ERP.
    const mayBeKnown = row.importedAt !== null || row.offers > 0;
    const saved = await (mayBeKnown ? renewReference(tx, row, requeued) : updateOrder(tx, row.id, requeued));
    await deleteMessages(tx, { shopId: shop.id, orderId: row.id, kinds: ["cancellation"] });
    await addEvent(tx, [row.id], { at: now, type: "resent", detail: `It is offered as ${saved.reference}.` });
    return saved;
  });
}
