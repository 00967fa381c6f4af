import { z } from "zod";
import { isCountry } from "../../commerce/countries.js";
import type { Address } from "../../commerce/order.js";
import { describeIssues, PLAIN_MESSAGES, storable } from "../../commerce/text.js";
import { readBody } from "../../http/body.js";
import { Rejection } from "./vendor.js";

const MAX_BODY_BYTES = 256 * 1024;
const MAX_LINES = 500;
const MAX_QUANTITY = 1_000_000;

/** PHP sends an unset value as `null` or `false`, and an empty object as `[]`. */
const text = z
  .union([z.string(), z.number(), z.literal(false)], "must be text")
  .nullish()
  .transform((value) => (value ? storable(String(value)).replace(/\s+/g, " ") || undefined : undefined))
  .pipe(z.string().max(255).optional());

const addressFields = z.object({
  first_name: text,
  last_name: text,
  company: text,
  address1: text,
  address2: text,
  // A quote's destination has WooCommerce's own names.
  address_1: text,
  address_2: text,
  city: text,
  state: text,
  postcode: text,
  country: text
    .transform((code) => code?.toUpperCase())
    .refine((code) => code === undefined || isCountry(code), "must be a two-letter country code such as DE"),
  email: text,
  phone: text,
});

export type Contact = Address & { email?: string | undefined };

const contactSchema = z
  .preprocess((value) => (!value || (Array.isArray(value) && value.length === 0) ? {} : value), addressFields)
  .transform(
    (fields): Contact => ({
      name: [fields.first_name, fields.last_name].filter(Boolean).join(" ") || undefined,
      company: fields.company,
      street: fields.address1 ?? fields.address_1,
      addition: fields.address2 ?? fields.address_2,
      postcode: fields.postcode,
      city: fields.city,
      state: fields.state?.replace(/^[A-Z]{2}-/, ""),
      country: fields.country,
      phone: fields.phone,
      email: fields.email,
    }),
  )
  .prefault({});

export interface BasketLine {
  /** An id or a SKU. */
  product: string;
  quantity: number;
}

const NOT_A_QUANTITY = `must be a whole number from 1 to ${MAX_QUANTITY}`;
const quantitySchema = z
  .union([
    z.number(),
    z
      .string()
      .regex(/^\d+(\.0+)?$/)
      .transform(Number),
  ])
  .pipe(z.int().min(1).max(MAX_QUANTITY));

/** A customer's prices and rates are never read. Of a line without a product, only the name is, to tell orders apart. */
const lineSchema = z
  .object({ product: text, name: z.unknown().optional(), quantity: z.unknown().optional() })
  .transform(({ product, name, quantity }, context): BasketLine | string => {
    if (product === undefined)
      return JSON.stringify([name, quantity].map((value) => (typeof value === "object" ? null : value)));
    const parsed = quantitySchema.safeParse(quantity);
    if (parsed.success) return { product, quantity: parsed.data };
    context.addIssue({ code: "custom", path: ["quantity"], message: NOT_A_QUANTITY });
    return z.NEVER;
  });

const basketSchema = z
  .object({
    billing: contactSchema,
    shipping: contactSchema,
    items: z.array(lineSchema).max(MAX_LINES, `may have ${MAX_LINES} lines`),
    downloadPDF: z.boolean().nullish(),
  })
  .transform(({ items, downloadPDF, ...contacts }) => ({
    ...contacts,
    lines: items.filter((item) => typeof item !== "string"),
    /** Other vendors' goods, and the shop's own shipping, fees and coupons. */
    foreignLines: items.filter((item) => typeof item === "string"),
    wantsPdf: downloadPDF ?? false,
  }));

/** The body of a quote request or an order. */
export type Basket = z.output<typeof basketSchema>;

export async function readBasket(request: Request): Promise<Basket> {
  const body = await readBody(request, MAX_BODY_BYTES);
  if (!body) throw new Rejection(413, `The body is larger than ${MAX_BODY_BYTES / 1024} KiB.`);
  return parseRequest(basketSchema, parseJson(body));
}

function parseJson(body: Buffer): unknown {
  try {
    return JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(body));
  } catch {
    throw new Rejection(400, "The body is not JSON in UTF-8.");
  }
}

export function parseRequest<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  const parsed = schema.safeParse(input, PLAIN_MESSAGES);
  if (!parsed.success) throw new Rejection(400, `${describeIssues(parsed.error)}.`);
  return parsed.data;
}
