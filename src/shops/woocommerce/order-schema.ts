import { decodeHTMLStrict } from "entities";
import { z } from "zod";
import { stripTags } from "../../commerce/markup.js";
import { decimal, decimalSchema } from "../../commerce/money.js";
import { fieldsOf } from "./api.js";
import { metaSchema } from "./meta.js";

/** Text is partly HTML-escaped, depending on the checkout that it came through. */
const text = z
  .union([z.string(), z.number()])
  .nullish()
  .transform((value) => decodeHTMLStrict(String(value ?? "")).trim());

/** Names of products and methods keep their tags. A literal `<` is escaped, so it survives this. */
const markup = z.preprocess((value) => (typeof value === "string" ? stripTags(value) : value), text);

const figure = z.preprocess(
  (value) => (typeof value === "number" ? decimal(value).toDecimalPlaces(8).toFixed() : value),
  decimalSchema,
);
/** A tax that does not apply to a line is an empty string. */
const figureOrZero = z.preprocess((value) => value || "0", figure);

const charge = z.object({
  id: text,
  total: figureOrZero,
  total_tax: figureOrZero,
  taxes: z.array(z.object({ id: z.coerce.number(), total: z.union([z.literal(""), figure]).nullish() })),
});

const address = z.object({
  title: text.catch(""),
  first_name: text,
  last_name: text,
  company: text,
  address_1: text,
  address_2: text,
  postcode: text,
  city: text,
  state: text,
  country: text,
  email: text,
  phone: text,
});

/** What is needed to tell where an order stands, even if the rest of it cannot be read. */
export const orderHeadSchema = z.looseObject({
  id: z.number(),
  number: text.catch(""),
  status: z.string().catch("unknown"),
  parent_id: z.number().catch(0),
  order_key: z.string().catch(""),
  meta_data: metaSchema,
});

export const wooOrderSchema = z.object({
  ...orderHeadSchema.shape,
  currency: z.string(),
  total: figure,
  total_tax: figureOrZero,
  date_created_gmt: z.iso.datetime({ local: true }),
  date_paid_gmt: z.string().nullish(),
  payment_method: text,
  transaction_id: text,
  customer_note: text,
  billing: address,
  shipping: address,
  line_items: z.array(
    charge.extend({
      name: markup,
      sku: text,
      quantity: figure,
      tax_class: text,
      meta_data: metaSchema,
      bundled_by: text.catch(""),
    }),
  ),
  shipping_lines: z.array(charge.extend({ method_title: markup, method_id: text, instance_id: text })),
  fee_lines: z.array(charge.extend({ name: markup })),
  tax_lines: z.array(
    z.object({
      rate_id: z.coerce.number(),
      rate_percent: figure.nullish().catch(null),
      compound: z.boolean().catch(false),
    }),
  ),
  refunds: z.array(z.object({ total: figure })).default([]),
  pickup_location_code: text.catch(""),
  pickup_location_customer_number: text.catch(""),
});

/** Only these are asked for, so that what plugins add, such as bank details, never leaves the shop. */
export const ORDER_FIELDS = fieldsOf(wooOrderSchema);

export type OrderHead = z.output<typeof orderHeadSchema>;
export type WooOrder = z.output<typeof wooOrderSchema>;
export type WooAddress = z.output<typeof address>;
export type WooCharge = z.output<typeof charge>;
