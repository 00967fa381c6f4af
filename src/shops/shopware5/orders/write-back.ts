import type { Shipment } from "../../../commerce/shipment.js";
import { toWallClock } from "../../../commerce/time.js";
import type { ItemResult } from "../../contract.js";
import { oneByOne } from "../../kit/isolate.js";
import { unknownOrder } from "../../kit/results.js";
import type { ShopwareApi } from "../api.js";
import { isCancelled, isShipped, ORDER_STATUS, PAYMENT_STATUS, statusName } from "../statuses.js";
import { importedMark } from "./marks.js";
import { isOrderId, type OrderHead, orderHeadSchema } from "./order-schema.js";

/** All that is ever written. Never `details`: the shop would delete the positions that it leaves out. */
type Changes = Partial<
  Pick<OrderHead, "orderStatusId" | "paymentStatusId" | "clearedDate" | "trackingCode" | "internalComment">
>;

export function acknowledge(api: ShopwareApi, orderIds: string[]): Promise<ItemResult[]> {
  const { importStatuses, acknowledgedStatus } = api.settings;
  return updateEach(api, orderIds.map(toItem), (order) => {
    const mark = importedMark(api.context.slug, order);
    const moves = importStatuses.includes(order.orderStatusId) && order.orderStatusId !== acknowledgedStatus;
    return {
      ...(moves && { orderStatusId: acknowledgedStatus }),
      ...(!order.internalComment.includes(mark) && { internalComment: `${order.internalComment}\n${mark}`.trim() }),
    };
  });
}

export function ship(api: ShopwareApi, shipments: Shipment[]): Promise<ItemResult[]> {
  const { settings } = api;
  return updateEach(api, shipments, ({ orderStatusId: status, trackingCode }, { parcels }) => {
    if (isCancelled(status)) {
      return {
        status: "failed",
        reason: `The ERP shipped it, but its status in the shop is "${statusName(status)}". Reopen it and retry, or discard this.`,
      };
    }
    const numbers = [...new Set(parcels.map(({ trackingNumber }) => trackingNumber))];
    const added = numbers.filter((number) => !words(trackingCode).includes(words(number)));
    // Once the shop has had a parcel, a status such as "to be clarified" is the merchant's.
    const awaitsShipment = [...settings.importStatuses, settings.acknowledgedStatus].includes(status);
    const moves = awaitsShipment || (added.length === numbers.length && !isShipped(status, settings));
    return {
      ...(moves && { orderStatusId: settings.shippedStatus }),
      ...(added.length > 0 && { trackingCode: [trackingCode, ...added].filter(Boolean).join(",") }),
    };
  });
}

export function cancel(api: ShopwareApi, orderIds: string[]): Promise<ItemResult[]> {
  return updateEach(api, orderIds.map(toItem), ({ orderStatusId: status }) => {
    if (isCancelled(status)) return { status: "done", note: `Its status was "${statusName(status)}" already.` };
    const hasLeft = isShipped(status, api.settings) || status === ORDER_STATUS.partlyDelivered;
    if (!hasLeft) return { orderStatusId: ORDER_STATUS.cancelled };
    return {
      status: "failed",
      reason: `The ERP cancelled it, but its status in the shop is "${statusName(status)}". Settle it in the shop, and discard this.`,
    };
  });
}

export function markPaid(api: ShopwareApi, orderIds: string[]): Promise<ItemResult[]> {
  const { clock, merchant } = api.context;
  return updateEach(api, orderIds.map(toItem), ({ paymentStatusId, clearedDate }): Changes | ItemResult => {
    if (paymentStatusId === PAYMENT_STATUS.paid) return {};
    if (paymentStatusId === PAYMENT_STATUS.refunded) {
      return { status: "done", note: `Its status "${statusName(paymentStatusId)}" stays.` };
    }
    // The shop stores a time as it is written, and drops an offset.
    const date = clearedDate ? {} : { clearedDate: toWallClock(clock(), merchant.timeZone) };
    return { paymentStatusId: PAYMENT_STATUS.paid, ...date };
  });
}

/** The shop refuses no change of status, so each order is read right before it is written. */
function updateEach<Item extends { orderId: string }>(
  api: ShopwareApi,
  items: Item[],
  decide: (order: OrderHead, item: Item) => Changes | ItemResult,
): Promise<ItemResult[]> {
  return oneByOne(api, items, async (item) => {
    // Only the list shows an abandoned order.
    const listed = isOrderId(item.orderId) ? await api.where("orders", orderHeadSchema, "id", [item.orderId]) : [];
    const order = listed.find(({ id }) => String(id) === item.orderId);
    if (!order) return unknownOrder(item.orderId);
    const decision = decide(order, item);
    if ("status" in decision) return decision;
    if (Object.keys(decision).length > 0) await api.update(`orders/${order.id}`, decision);
    return { status: "done" };
  });
}

function toItem(orderId: string): { orderId: string } {
  return { orderId };
}

/** People and plugins separate tracking numbers as they like. Padded, one is never found inside a longer one. */
function words(list: string): string {
  return ` ${list.replace(/[\s,;|]+/g, " ").trim()} `;
}
