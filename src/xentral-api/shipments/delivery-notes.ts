import { z } from "zod";
import { type Parcel, shipmentSchema } from "../../commerce/shipment.js";
import { idSchema, referenceSchema, type XentralClient } from "../client/client.js";
import type { Filter } from "../client/query.js";

const text = z
  .string()
  .nullish()
  .transform((value) => value?.trim() ?? "");

const noteSchema = z.object({ id: idSchema, status: z.string(), salesOrder: referenceSchema });
const shipmentRecordSchema = z.object({
  id: idSchema,
  tracking: z.object({ number: text, link: text, carrier: text }).nullish(),
  additionalPackages: z.array(z.object({ trackingNumber: text })).nullish(),
});

export type DeliveryNote = z.output<typeof noteSchema>;

/** The list leaves drafts out unless it is asked for them. */
const ANY_STATUS: Filter = ["status", "in", ["draft", "released", "sent", "completed", "cancelled"]];

export function deliveryNotes(api: XentralClient, ...filter: Filter[]): Promise<DeliveryNote[]> {
  return api.all("v3/deliveryNotes", noteSchema, { filter: [...filter, ANY_STATUS], sort: "id" });
}

/** All parcels of all its shipments. A shipment need not have one. */
export async function parcelsOf(api: XentralClient, note: { id: string }): Promise<Parcel[]> {
  const parcels: Parcel[] = [];
  for (const listed of await api.all(`v1/deliveryNotes/${note.id}/shipments`, shipmentRecordSchema)) {
    // Further parcels are documented only for the single shipment.
    const { tracking, additionalPackages } = listed.additionalPackages
      ? listed
      : await api.get(`v1/shipments/${listed.id}`, shipmentRecordSchema);
    const { number = "", link = "", carrier } = tracking ?? {};
    for (const trackingNumber of [number, ...(additionalPackages ?? []).map((parcel) => parcel.trackingNumber)]) {
      const ownLink =
        number && link.includes(number) ? link.replaceAll(number, () => encodeURIComponent(trackingNumber)) : undefined;
      const parcel = { trackingNumber, trackingUrl: trackingNumber === number ? link : ownLink, carrier };
      parcels.push(...(shipmentSchema.shape.parcels.safeParse([parcel]).data ?? []));
    }
  }
  return parcels;
}
