import { z } from "zod";
import { identifierSchema } from "../commerce/text.js";
import { ActionNeededError } from "../shops/errors.js";

const MAX_LINES = 500;

const productSchema = z.strictObject({
  sku: identifierSchema,
  condition: identifierSchema.default("New").describe("As the warehouse spells it."),
});

export const productsSchema = z.strictObject({ items: z.array(productSchema).min(1).max(MAX_LINES) });

export const newShipmentSchema = z.strictObject({
  reference: identifierSchema.describe("Your own name for it. One reference never makes two shipments."),
  items: z
    .array(productSchema.extend({ quantity: z.int().min(1).max(1_000_000) }))
    .min(1)
    .max(MAX_LINES),
});

export const shipmentFilterSchema = z.object({
  reference: identifierSchema.optional(),
  code: identifierSchema.optional(),
  status: identifierSchema.optional(),
  country: identifierSchema.optional(),
  from: z.iso.date().optional().describe("The first day of creation, in UTC."),
  to: z.iso.date().optional().describe("The last day of creation, in UTC."),
});

export const referencedSchema = z
  .object({
    sku: z.string(),
    gtin: z.string(),
    condition: z.string(),
    kept: z
      .array(z.object({ field: z.string(), sent: z.string(), kept: z.string() }))
      .nullable()
      .describe("What the warehouse has instead of what was sent. Null if its answer does not tell."),
    omitted: z.array(z.string()).describe("The customs fields that were not sent, as the ERP has nothing fit."),
  })
  .meta({ id: "ReferencedProduct" });

const quantity = z.number().nullable();

/** Null is what the warehouse has not said. */
export const shipmentSchema = z
  .object({
    id: z.string(),
    reference: z.string().nullable(),
    code: z.string().nullable().describe("What the warehouse calls it."),
    status: z.string().describe("The warehouse's own word, known to the gateway or not."),
    isRefused: z.boolean(),
    refusal: z.array(z.string()).describe("The reasons, with the products that they concern."),
    country: z.string().nullable(),
    hasDeliveryNote: z.boolean().nullable(),
    items: z
      .array(
        z.object({
          gtin: z.string().nullable(),
          sku: z.string().nullable(),
          condition: z.string().nullable(),
          ...{ quantity, received: quantity, disputed: quantity },
        }),
      )
      .nullable(),
    createdAt: z.date().nullable(),
    updatedAt: z.date().nullable(),
    receivedAt: z.date().nullable(),
  })
  .meta({ id: "InboundShipment" });

export const creationSchema = z.object({
  isNew: z.boolean().describe("False if the warehouse had it already, so that nothing was sent."),
  shipment: shipmentSchema,
  products: z.array(referencedSchema),
});

export type WantedProduct = z.output<typeof productSchema>;
export type NewShipment = z.output<typeof newShipmentSchema>;
export type ShipmentFilter = z.output<typeof shipmentFilterSchema>;
export type Referenced = z.output<typeof referencedSchema>;
export type InboundShipment = z.output<typeof shipmentSchema>;
export type Creation = z.output<typeof creationSchema>;

export interface ShipmentPage {
  items: InboundShipment[];
  next: string | null;
}

/** The warehouse works, but the request cannot be carried out as it stands. */
export class InboundError extends ActionNeededError {
  constructor(
    readonly code: "invalid" | "not-found" | "conflict",
    problem: string,
    remedy: string,
  ) {
    super(problem, remedy);
  }
}

/** Announces stock that is on its way to a fulfiller's warehouse. */
export interface Inbound {
  /** Makes products known to the warehouse. If any is unfit, none is sent. */
  reference(products: WantedProduct[]): Promise<Referenced[]>;
  /** References its products first. It is safe to repeat with the same reference, whatever became of the last call. */
  create(shipment: NewShipment): Promise<Creation>;
  count(filter: ShipmentFilter): Promise<number>;
  /** The latest first. */
  list(filter: ShipmentFilter, page: { limit: number; cursor?: string | undefined }): Promise<ShipmentPage>;
  show(id: string): Promise<InboundShipment>;
  /** The PDF that must travel with the goods. */
  deliveryNote(id: string): Promise<{ filename: string; content: Buffer }>;
}
