import { createHash } from "node:crypto";
import { type Consignment, withConsignment } from "../commerce/shipment.js";
import type { Database } from "../store/database.js";
import { addEvent } from "../store/event-rows.js";
import { changeOrder, type OrderRow, ordersByShopOrderId } from "../store/order-rows.js";
import { findByReference } from "../store/reference-rows.js";
import { withShopLock } from "../store/shop-rows.js";
import { openRecord } from "./ledger.js";
import { enqueue, type Message } from "./outbox.js";
import type { Shop, SyncContext } from "./shop.js";

/** What the ERP says about the order that it knows by `reference`. */
export type ErpReport = { reference: string } & (
  | { type: "imported" }
  | { type: "cancelled" }
  | { type: "paid" }
  | ({ type: "shipped" } & Consignment)
);

/** Stores a report together with what the shop must be told about it. A repeated report is harmless. */
export function recordReport(context: SyncContext, shop: Shop, report: ErpReport): Promise<void> {
  return withShopLock(context.db, shop.id, async (tx) => {
    const now = context.clock();
    const found = await findByReference(tx, shop.id, report.reference);
    if (!found && report.type === "imported") {
      context.log.warn({ shop: shop.slug, reference: report.reference }, "acknowledgement of an unknown order");
      return;
    }
    const row = found?.order ?? (await adopt(tx, shop, report.reference, now));
    const note = (type: string, detail?: string): Promise<void> => addEvent(tx, [row.id], { at: now, type, detail });

    if (found?.fingerprint && found.fingerprint !== row.fingerprint) {
      return note("ignored", `The ERP reported the earlier order with this id as ${report.type}.`);
    }
    const earlierCopy = found !== undefined && report.reference.toLowerCase() !== row.reference.toLowerCase();
    if (earlierCopy && (report.type === "imported" || report.type === "cancelled")) {
      // Merchants cancel the old copy after sending an order again. That must not cancel it in the shop.
      return note("ignored", `The ERP reported the earlier copy ${report.reference} as ${report.type}.`);
    }
    if (report.type === "imported" && row.importedAt) return;

    // A payment is no state. An order that was sent again stays on offer, whatever becomes of its earlier copy.
    const unmoved = report.type === "paid" || (earlierCopy && !row.importedAt);
    const moved = unmoved ? {} : { state: report.type, reason: null, importedAt: row.importedAt ?? now };
    const consignments = report.type === "shipped" ? withConsignment(row.consignments, report) : undefined;
    await changeOrder(tx, row.id, { ...moved, consignments, updatedAt: now, erasedAt: null });
    await note(report.type, eventDetail(report, row));
    await enqueue(tx, shop.id, [{ ...toMessage(report, row), orderId: row.id }], now);
    context.log.info({ shop: shop.slug, order: row.number, state: report.type }, "the ERP reported an order");
  });
}

/** An order that reached the ERP before this gateway was set up still gets its tracking. */
async function adopt(tx: Database, shop: Shop, shopOrderId: string, now: Date): Promise<OrderRow> {
  const known = (await ordersByShopOrderId(tx, shop.id, [shopOrderId])).get(shopOrderId);
  const times = { placedAt: now, checkedAt: now, updatedAt: now };
  return (
    known ??
    openRecord(tx, { shopId: shop.id, shopOrderId, number: shopOrderId, state: "imported", importedAt: now, ...times })
  );
}

function eventDetail(report: ErpReport, row: OrderRow): string | undefined {
  if (report.type === "shipped") return report.parcels.map(({ trackingNumber }) => trackingNumber).join(", ");
  return report.type === "imported" && row.state === "not-open"
    ? `The ERP took it all the same. ${row.reason}`
    : undefined;
}

function toMessage(report: ErpReport, { shopOrderId: orderId }: OrderRow): Message {
  switch (report.type) {
    case "imported":
      return { kind: "acknowledgement", key: orderId, payload: { orderId } };
    case "cancelled":
      return { kind: "cancellation", key: orderId, payload: { orderId } };
    case "paid":
      return { kind: "payment", key: orderId, payload: { orderId } };
    case "shipped": {
      const { parcels, lines } = report;
      // The parts of a split order are reported under one id. Only a repeat may replace an earlier report.
      const content = createHash("sha256")
        .update(JSON.stringify([parcels, lines]))
        .digest("hex");
      return { kind: "shipment", key: `${orderId}/${content.slice(0, 8)}`, payload: { orderId, parcels, lines } };
    }
  }
}
