import { createHash } from "node:crypto";
import { type Consignment, withConsignment } from "../commerce/shipment.js";
import { storable } from "../commerce/text.js";
import type { Database } from "../store/database.js";
import { addEvent } from "../store/event-rows.js";
import { changeOrder, type OrderRow, ordersByShopOrderId } from "../store/order-rows.js";
import { findByReference } from "../store/reference-rows.js";
import { withShopLock } from "../store/shop-rows.js";
import { openRecord } from "./ledger.js";
import { enqueue, type Message } from "./outbox.js";
import type { Shop, SyncContext } from "./shop.js";

/** What the ERP says about the order that it knows by `reference`. */
export type ErpReport = {
  reference: string;
} /** A linked Xentral says more: what it has made of the order, and all that it is held for. */ & (
  | { type: "imported"; detail?: string; holds?: string[] }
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
    const moved = unmoved
      ? {}
      : { state: report.type, reason: null, erpRefusal: null, importedAt: row.importedAt ?? now };
    const consignments = report.type === "shipped" ? withConsignment(row.consignments, report) : undefined;
    const holds = report.type === "imported" ? report.holds : undefined;
    await changeOrder(tx, row.id, { ...moved, consignments, holds, updatedAt: now, erasedAt: null });
    await note(report.type, eventDetail(report, row));
    await enqueue(tx, shop.id, [{ ...toMessage(report, row), orderId: row.id }], now);
    context.log.info({ shop: shop.slug, order: row.number, state: report.type }, "the ERP reported an order");
  });
}

/** Sets an order aside that the ERP cannot take, until it does or the shop is edited. */
export function recordRefusal(
  { db, clock, log }: SyncContext,
  shop: Shop,
  reference: string,
  cause: string,
): Promise<void> {
  const reason = storable(cause);
  return withShopLock(db, shop.id, async (tx) => {
    const row = (await findByReference(tx, shop.id, reference))?.order;
    const isOnOffer = row?.reference === reference && !row.importedAt && ["waiting", "set-aside"].includes(row.state);
    if (!isOnOffer || row.erpRefusal === reason) return;
    const at = clock();
    await changeOrder(tx, row.id, { state: "set-aside", reason, erpRefusal: reason, holds: [], updatedAt: at });
    await addEvent(tx, [row.id], { at, type: "set-aside", detail: reason });
    log.warn({ shop: shop.slug, order: row.number, reason }, "the ERP cannot take an order");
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
  if (report.type !== "imported") return undefined;
  return row.state === "not-open" ? `The ERP took it all the same. ${row.reason}` : report.detail;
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
