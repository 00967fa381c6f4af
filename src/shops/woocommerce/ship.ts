import { decodeHTMLStrict, escapeUTF8 } from "entities";
import { z } from "zod";
import { stripTags } from "../../commerce/markup.js";
import { type Parcel, type Shipment, shipmentSchema } from "../../commerce/shipment.js";
import type { ItemResult } from "../contract.js";
import type { WooApi } from "./api.js";
import { metaValue, SHIPMENT_KEY } from "./meta.js";
import { type OrderHead, orderHeadSchema } from "./order-schema.js";
import { CANCELLED_STATUSES, type Settings } from "./settings.js";
import { updateEach } from "./update-each.js";

const noteSchema = z.object({ note: z.string(), customer_note: z.boolean().default(true) });

/** WooCommerce has no tracking field. A note to the buyer, meta data and a status work in every shop. */
export function ship(api: WooApi, settings: Settings, shipments: Shipment[]): Promise<ItemResult[]> {
  return updateEach(api, shipments, async (order, { orderId, parcels }) => {
    if (CANCELLED_STATUSES.includes(order.status)) {
      return {
        status: "failed",
        reason: `The ERP shipped it, but its status in the shop is "${order.status}". Reopen it and retry, or discard this.`,
      };
    }
    const recorded = recordedParcels(order);
    const added = parcels.filter((parcel) => !recorded?.some((old) => old.trackingNumber === parcel.trackingNumber));
    if (recorded && added.length === 0) return { status: "done", note: "The shop had it already." };

    await tellBuyer(api, settings, orderId, added);
    const record = { key: SHIPMENT_KEY, value: { orderId, parcels: [...(recorded ?? []), ...added] } };
    // After the first shipment the status is the merchant's. Setting it again could mail the buyer again.
    const status = recorded || order.status === "completed" ? undefined : settings.shippedStatus;
    await api.write("PUT", `orders/${orderId}`, { status, meta_data: [record] }, orderHeadSchema);
    return { status: "done" };
  });
}

/** A record that a plugin copied from another order does not count. */
function recordedParcels(order: OrderHead): Parcel[] | undefined {
  const record = shipmentSchema.safeParse(metaValue(order.meta_data, SHIPMENT_KEY)).data;
  return record?.orderId === String(order.id) ? record.parcels : undefined;
}

/** Each note is mailed at once. An earlier attempt may have got this far, so the notes are read first. */
async function tellBuyer(api: WooApi, settings: Settings, orderId: string, parcels: Parcel[]): Promise<void> {
  if (parcels.length === 0) return;
  const route = `orders/${orderId}/notes`;
  const { body: notes } = await api.get(route, { type: "customer" }, z.array(noteSchema));
  const told = notes
    .filter((note) => note.customer_note)
    .map(({ note }) => decodeHTMLStrict(stripTags(note)))
    .join("\n");
  const untold = parcels.filter(({ trackingNumber }) => !mentions(told, trackingNumber));
  if (untold.length === 0) return;
  const note = [escapeUTF8(settings.trackingNote), ...untold.map(describeParcel)].join("\n");
  await api.write("POST", route, { note, customer_note: true }, z.object({ id: z.number() }));
}

/** As a whole word: `123` is not told by a note about `1234` or `123-2`. */
function mentions(text: string, trackingNumber: string): boolean {
  const literal = trackingNumber.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  return new RegExp(`(?<![\\w-])${literal}(?![\\w-])`).test(text);
}

function describeParcel({ trackingNumber, trackingUrl, carrier }: Parcel): string {
  const number = escapeUTF8(trackingNumber);
  const linked = trackingUrl ? `<a href="${escapeUTF8(trackingUrl)}">${number}</a>` : number;
  return carrier ? `${linked} (${escapeUTF8(carrier)})` : linked;
}
