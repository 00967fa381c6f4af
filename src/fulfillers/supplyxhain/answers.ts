import { z } from "zod";
import { decimal } from "../../commerce/money.js";
import { shipmentSchema } from "../../commerce/shipment.js";
import { textSchema } from "../../commerce/text.js";

// Vendors written in PHP send ids as numbers, amounts as text, and an empty object as [].

/** Finer than any price, and coarse enough to drop a float's noise, as in 16.821000000000002. */
const PLACES = 8;

const id = z.union([textSchema, z.number().transform(String)]);
const optionalId = id.nullish().transform((text) => text || null);
const amount = z
  .union([z.number().gt(-1e9).lt(1e9), z.string().regex(/^-?\d{1,9}(\.\d+)?$/)])
  .transform((value) => decimal(value).toDecimalPlaces(PLACES).toFixed());
const flag = z.union([z.boolean(), z.literal([0, 1]).transform(Boolean)]).nullish();
const currency = optionalId.transform((code) => code?.toUpperCase() ?? null);

/** For what is only shown, and so must never fail an answer. */
function ifReadable<Value>(schema: z.ZodType<Value>): z.ZodType<Value | null> {
  return schema.nullable().catch(null);
}

function readableOnes<Value>(schema: z.ZodType<Value>): z.ZodType<Value[]> {
  return z
    .array(ifReadable(schema))
    .catch([])
    .transform((values) => values.filter((value) => value !== null));
}

const texts = z.union([textSchema, z.record(z.string(), textSchema.catch(""))]).catch("");
export type Texts = z.output<typeof texts>;

export const baseDocumentSchema = z.object({
  vendor_name: ifReadable(textSchema),
  vendor: ifReadable(textSchema),
  currency,
  catalog_url: z.string(),
  quote_url: z.string(),
  order_url: z.string(),
  categories: z.record(z.string(), z.object({ name: texts, parent: ifReadable(optionalId) })).catch({}),
});

export const catalogPageSchema = z.object({
  limit: ifReadable(z.coerce.number().positive()),
  items: z.array(
    z.object({
      id,
      sku: ifReadable(optionalId),
      name: texts,
      detailsText: texts,
      price: ifReadable(amount),
      quantity: ifReadable(amount),
      categories: readableOnes(id),
      pictures: readableOnes(z.object({ url: textSchema }).transform(({ url }) => url)),
      detailURL: ifReadable(textSchema),
    }),
  ),
});

const quoteLineSchema = z
  .object({
    name: texts,
    product: optionalId,
    sku: ifReadable(optionalId),
    quantity: amount.refine((text) => !text.startsWith("-"), "must not be negative").nullish(),
    single_net_price: amount,
    tax_rate: amount.nullish(),
    // The protocol has the first spelling, and its client the second.
    isShiping: flag,
    isShipping: flag,
  })
  .transform(({ quantity, single_net_price, tax_rate, isShiping, isShipping, ...naming }) => ({
    ...naming,
    quantity: quantity ?? "1",
    unitNet: single_net_price,
    taxRate: tax_rate ? inPercent(tax_rate) : null,
    isShipping: Boolean(isShiping || isShipping),
  }));

/** The protocol's client writes 19 % as 0.19, and no VAT rate is below 1 %. */
function inPercent(rate: string): string {
  return decimal(rate).lt(1) ? decimal(rate).times(100).toFixed() : rate;
}

export const quoteAnswerSchema = z.object({
  items: z.array(quoteLineSchema),
  currency,
  pdf_url: ifReadable(textSchema),
  url: ifReadable(textSchema),
});

const parcelSchema = z
  .object({ number: id, url: ifReadable(textSchema), carrier: ifReadable(textSchema) })
  .transform(({ number, url, carrier }): unknown => ({
    trackingNumber: number,
    trackingUrl: url ?? undefined,
    carrier: carrier ?? undefined,
  }))
  .pipe(shipmentSchema.shape.parcels.element);

export const statusAnswerSchema = z.object({
  id: ifReadable(optionalId),
  state: textSchema.min(1).transform((state) => (state === "canceled" ? "cancelled" : state)),
  /** The gateway's own vendor adds this to the protocol. */
  tracking: readableOnes(parcelSchema),
});

export type BaseDocument = z.output<typeof baseDocumentSchema>;
export type Article = z.output<typeof catalogPageSchema>["items"][number];
export type QuotedLine = Omit<z.output<typeof quoteLineSchema>, "name"> & { name: string };
