import { z } from "zod";
import { decimalSchema } from "./money.js";
import { identifierSchema, optionalTextSchema } from "./text.js";

const parcelSchema = z.object({
  trackingNumber: identifierSchema,
  /** Buyers click it, so anything but a web address is dropped. */
  trackingUrl: optionalTextSchema
    .pipe(z.url({ protocol: /^https?$/ }).optional())
    .catch(undefined)
    .optional(),
  carrier: optionalTextSchema,
});

export const shipmentSchema = z.object({
  /** The shop's id of the order. */
  orderId: identifierSchema,
  parcels: z.array(parcelSchema),
  /** Delivered quantities by the shop's line id, where the ERP reports them. */
  lines: z.array(z.object({ id: identifierSchema, quantity: decimalSchema })).optional(),
});

export type Parcel = z.output<typeof parcelSchema>;
export type Shipment = z.output<typeof shipmentSchema>;
