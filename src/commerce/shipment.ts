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
/** What the ERP has shipped of an order. It may have no parcel at all. */
export type Shipment = z.output<typeof shipmentSchema>;

/** One shipment of an order, as the ERP reported it. */
export type Consignment = Omit<Shipment, "orderId"> & {
  /** The ERP's own id of the order, of which a split order has several. */
  part?: string | undefined;
  /** Its parcels were removed with the buyer's data. */
  erased?: true;
};

/** Adds a report to the earlier ones. The ERP repeats a report on request, with any parcels that came since. */
export function withConsignment(earlier: Consignment[], report: Consignment): Consignment[] {
  const { part, parcels, lines } = report;
  const numbers = new Set(parcels.map(({ trackingNumber }) => trackingNumber));
  const contents = ({ lines = [] }: Consignment): string => lines.map((line) => `${line.id} ${line.quantity}`).join();
  const isRepeated = (old: Consignment): boolean =>
    old.parcels.length === 0 && !old.erased
      ? contents(old) === contents(report)
      : old.parcels.some(({ trackingNumber }) => numbers.has(trackingNumber));
  return [...earlier.filter((old) => old.part !== part || !isRepeated(old)), { part, parcels, lines }];
}
