import { sum } from "../../commerce/money.js";
import type { Consignment } from "../../commerce/shipment.js";
import { findPlacedOrder, type PlacedOrder } from "./placed-orders.js";
import { Rejection, type Visit } from "./vendor.js";

export async function orderStatus(visit: Visit, key: string): Promise<object> {
  const order = await findPlacedOrder(visit, key);
  if (!order) throw new Rejection(404, "You have no such order.");
  const { cancelled, consignments } = await visit.inbox.progress(order.id);
  return {
    id: order.id,
    state: cancelled ? "cancelled" : deliveryState(order, consignments),
    tracking: consignments
      .flatMap(({ parcels }) => parcels)
      .map(({ trackingNumber, trackingUrl, carrier }) => ({ number: trackingNumber, url: trackingUrl, carrier })),
    ignored_lines: order.ignoredLines,
  };
}

function deliveryState({ quantities }: PlacedOrder, consignments: Consignment[]): string {
  if (consignments.length === 0) return "pending";
  // Since OpenXE 1.12 a report has no lines, and says that the order is completed.
  if (consignments.some(({ lines }) => !lines)) return "delivered";
  const shipped = consignments.flatMap(({ lines = [] }) => lines);
  const isComplete = Object.entries(quantities).every(([lineId, ordered]) =>
    sum(shipped.filter(({ id }) => id === lineId).map(({ quantity }) => quantity)).gte(ordered),
  );
  return isComplete ? "delivered" : "delivered-partially";
}
