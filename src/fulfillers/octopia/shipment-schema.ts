import { z } from "zod";
import type { InboundShipment } from "../inbound.js";
import { amount, instant, linesOf, requiredText, text, withAliases } from "./values.js";

// docs/octopia.md says which of these names are Octopia's own and which are guesses.

const itemSchema = withAliases(
  {
    ...{ gtin: text, sku: text, condition: text, quantity: amount, received: amount, disputed: amount },
    receivedAt: instant,
    refuseDetail: z.unknown(),
  },
  {
    sku: ["sellerProductReference"],
    condition: ["productCondition"],
    quantity: ["orderedQuantity", "quantityOrdered", "expectedQuantity"],
    received: ["receivedQuantity", "quantityReceived"],
    disputed: ["litigationQuantity", "quantityLitigation", "quantityInLitigation", "disputedQuantity"],
    receivedAt: ["receptionDate"],
  },
);

export const octopiaShipmentSchema: z.ZodType<InboundShipment> = withAliases(
  {
    ...{ id: requiredText, status: requiredText, reference: text, code: text, country: text },
    ...{ createdAt: instant, updatedAt: instant, receivedAt: instant },
    hasDeliveryNote: z.boolean().nullable().catch(null),
    items: z.array(itemSchema).nullable().catch(null),
    refuseDetail: z.unknown(),
  },
  {
    id: ["inboundShipmentId"],
    country: ["storageCountry"],
    receivedAt: ["receptionDate"],
    refuseDetail: ["refuseDetails"],
  },
).transform(({ items, refuseDetail, receivedAt, ...shipment }) => ({
  ...shipment,
  isRefused: shipment.status.toLowerCase() === "refused",
  refusal: [
    ...linesOf(refuseDetail),
    ...(items ?? []).flatMap((item) => linesOf(item.refuseDetail).map((line) => `${item.gtin ?? "?"}: ${line}`)),
  ],
  receivedAt: receivedAt ?? items?.find((item) => item.receivedAt)?.receivedAt ?? null,
  items: items?.map(({ receivedAt: _receivedAt, refuseDetail: _refuseDetail, ...item }) => item) ?? null,
}));
