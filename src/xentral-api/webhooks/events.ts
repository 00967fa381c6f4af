import { z } from "zod";
import { idSchema } from "../client/client.js";

export type Subject = "sales-order" | "delivery-note" | "product";

/** The events that we ask for, with what each is about and the field that names it. */
const EVENTS: ReadonlyMap<string, [Subject, string]> = new Map([
  ["salesOrder.dispatched", ["sales-order", "salesOrderId"]],
  ["salesOrder.updated", ["sales-order", "salesOrderId"]],
  ["deliveryNote.created", ["delivery-note", "deliveryNoteId"]],
  ["shipment.created", ["delivery-note", "deliveryNoteId"]],
  ["shipment.labelCreated", ["delivery-note", "deliveryNoteId"]],
  ["storageItem.movement", ["product", "productId"]],
  ["reservation.changed", ["product", "productId"]],
  ["product.pseudoStockUpdated", ["product", "id"]],
]);

export const EVENT_IDS: readonly string[] = [...EVENTS.keys()].map((name) => `com.xentral.${name}.v1`);

const fields = z.record(z.string(), z.unknown());
/** The event spec has the first form, and the guide to fulfillment the second. */
const envelopeSchema = z.union([
  z.object({ type: z.string(), body: fields }),
  z.object({ event: z.string(), data: fields }).transform(({ event, data }) => ({ type: event, body: data })),
]);

/** What an event is about. One that is of no interest is `ignored`, and nothing is returned for what is no event. */
export function readEvent(
  json: unknown,
): { subject: Subject; id: string; isDispatch: boolean } | "ignored" | undefined {
  const envelope = envelopeSchema.safeParse(json).data;
  if (!envelope) return undefined;
  const name = envelope.type.replace(/^com\.xentral\.|\.v\d+$/g, "");
  const [subject, field = ""] = EVENTS.get(name) ?? [];
  if (!subject) return "ignored";
  const id = idSchema.safeParse(envelope.body[field]).data;
  return id === undefined
    ? undefined
    : { subject, id, isDispatch: ["salesOrder.dispatched", "deliveryNote.created"].includes(name) };
}
