import type { Parcel, Shipment } from "../../../commerce/shipment.js";
import type { ItemResult } from "../../contract.js";
import type { AdminApi } from "../api/admin-api.js";
import { upsert } from "../api/changes.js";
import { realDeliveries } from "./deliveries.js";
import type { Delivery, OrderProgress } from "./order-schema.js";
import { stateOf } from "./payment.js";
import { changeEach, transition } from "./transitions.js";

const BEYOND_SHIPPING: readonly string[] = ["shipped", "returned", "returned_partially"];

/** Each step is taken only if the order shows that it is missing, so a repeat goes on where the last try ended. */
export function ship(api: AdminApi, shipments: Shipment[]): Promise<ItemResult[]> {
  return changeEach(api, shipments, async (order, { parcels }) => {
    const [delivery] = realDeliveries(order.deliveries);
    const status = delivery && stateOf(delivery) === "cancelled" ? "cancelled" : stateOf(order);
    if (status === "cancelled") {
      return {
        status: "failed",
        reason: `The ERP shipped it, but its status in the shop is "${status}". Reopen it and retry, or discard this.`,
      };
    }
    if (delivery) await shipDelivery(api, delivery, parcels);
    if (api.settings.completeOnShipment) await complete(api, order);
    // An order of downloads has none.
    return delivery || parcels.length === 0
      ? { status: "done" }
      : { status: "done", note: "It has no delivery in the shop that could take tracking codes." };
  });
}

/** The codes go first, because the transition sends the mail that shows them. */
async function shipDelivery(api: AdminApi, delivery: Delivery, parcels: Parcel[]): Promise<void> {
  const { id, trackingCodes } = delivery;
  const added = new Set(parcels.map((parcel) => parcel.trackingNumber).filter((code) => !trackingCodes.includes(code)));
  if (added.size > 0) await api.sync([upsert("order_delivery", { id, trackingCodes: [...trackingCodes, ...added] })]);
  if (BEYOND_SHIPPING.includes(stateOf(delivery))) return;
  await transition(api, "order_delivery", id, "ship", api.settings.mailOn.includes("ship"));
}

/** No transition leads from open to done. A state of the merchant's own is left alone. */
async function complete(api: AdminApi, order: OrderProgress): Promise<void> {
  const state = stateOf(order);
  if (state === "open") await transition(api, "order", order.id, "process", false);
  if (state === "open" || state === "in_progress") await transition(api, "order", order.id, "complete", false);
}
