import { z } from "zod";
import type { Parcel } from "../../commerce/shipment.js";
import { ActionNeededError } from "../../shops/errors.js";
import { idSchema, referenceSchema } from "../client/client.js";
import { filterTime } from "../client/values.js";
import type { Link } from "../link.js";

export interface Document {
  filename: string;
  content: Buffer;
}

const labelledSchema = z.object({ label: z.object({ fileType: z.string(), fileContent: z.string() }).nullish() });

export async function shipmentIdsOf({ api }: Link, noteId: string): Promise<string[]> {
  return (await api.all(`v1/deliveryNotes/${noteId}/shipments`, z.object({ id: idSchema }))).map(({ id }) => id);
}

/** The body of `POST v1/shipments`, which takes one tracking number. Without a parcel it only marks the note as shipped. */
export async function shipmentBody(
  link: Link,
  noteId: string,
  parcel: Parcel | undefined,
  mailsBuyer: boolean,
): Promise<object> {
  const { api, directory, settings, sync } = link;
  const carrier = await directory.method("shippingMethods", parcel?.carrier);
  const own =
    carrier ??
    (await api.get(`v3/deliveryNotes/${noteId}`, z.object({ shippingMethod: referenceSchema }))).shippingMethod;
  const method = own && own.id !== "0" ? own : await directory.method("shippingMethods", settings.shippingMethod);
  if (!method)
    throw new ActionNeededError(
      "The delivery note has no shipping method.",
      "Give it one in Xentral, or set the link's shippingMethod.",
    );
  return {
    type: "deliveryNote",
    deliveryNote: { id: noteId },
    shippingMethod: { id: method.id },
    trackingNumber: parcel?.trackingNumber,
    trackingLink: parcel?.trackingUrl,
    sentAt: filterTime(sync.clock()),
    sendTrackingMail: mailsBuyer && parcel !== undefined,
  };
}

export async function deliveryNotePdf({ api }: Link, noteId: string, number: string): Promise<Document> {
  const { bytes } = await api.send("GET", `v3/deliveryNotes/${noteId}`, { accept: "application/pdf" });
  if (!bytes.subarray(0, 1024).includes("%PDF-"))
    throw new ActionNeededError("Xentral did not answer with a PDF.", "Check Xentral's address.");
  return { filename: `delivery-note-${safeName(number)}.pdf`, content: bytes };
}

/** Only a shipment that Xentral has booked with a carrier itself has one. */
export async function labelsOf(link: Link, noteId: string, number: string): Promise<Document[]> {
  const labels: Document[] = [];
  for (const id of await shipmentIdsOf(link, noteId)) {
    const { label } = await link.api.get(`v1/shipments/${id}`, labelledSchema);
    const extension = /\b(pdf|gif|png|jpe?g|zpl)\b/i.exec(label?.fileType ?? "")?.[1]?.toLowerCase() ?? "bin";
    if (label?.fileContent)
      labels.push({
        filename: `label-${safeName(number)}-${id}.${extension}`,
        content: Buffer.from(label.fileContent, "base64"),
      });
  }
  return labels;
}

function safeName(text: string): string {
  return text.replace(/[^\w-]+/g, "_").slice(0, 64);
}
