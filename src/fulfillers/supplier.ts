import { z } from "zod";
import { isCountry } from "../commerce/countries.js";
import type { DeliveryLine } from "../commerce/delivery.js";
import { decimalSchema } from "../commerce/money.js";
import type { Address } from "../commerce/order.js";
import { identifierSchema as line } from "../commerce/text.js";
import type { Attempt, Handover } from "./contract.js";

/** An address as a person enters it. */
export const contactSchema = z.strictObject({
  name: line.optional().describe("A person's full name."),
  company: line.optional().describe("The company's name."),
  street: line.describe("Street and house number."),
  addition: line.optional().describe("A further address line."),
  postcode: line.optional().describe("The postcode."),
  city: line.describe("The town."),
  state: line.optional().meta({ title: "Region", description: "The state or province, such as CA." }),
  country: z
    .string()
    .trim()
    .toUpperCase()
    .refine(isCountry, "must be a two-letter country code such as DE")
    .describe("The country, such as DE."),
  email: z.email().optional().describe("The email address."),
  phone: line.optional().describe("The phone number."),
});

export const languageSchema = z
  .string()
  .trim()
  .regex(/^[a-z]{2,3}([_-][A-Za-z]{2})?$/, "must be a language such as de or de_AT");

export const catalogSchema = z.object({
  vendor: z.string().nullable(),
  currency: z.string().nullable(),
  categories: z.array(z.object({ id: z.string(), name: z.string(), parent: z.string().nullable() })),
  items: z.array(
    z.object({
      id: z.string(),
      sku: z.string().nullable().describe("The supplier's own, if it tells."),
      name: z.string(),
      description: z.string(),
      price: decimalSchema.nullable().describe("The net list price."),
      stock: decimalSchema.nullable(),
      categories: z.array(z.string()),
      pictures: z.array(z.string()),
      url: z.string().nullable(),
    }),
  ),
  next: z.int().nullable().describe("The next page, which may be empty. Null on the last one."),
});

export const quoteSchema = z
  .object({
    currency: z.string().nullable(),
    lines: z.array(
      z.object({
        product: z.string().nullable().describe("The supplier's id."),
        name: z.string(),
        quantity: decimalSchema,
        unitNet: decimalSchema,
        taxRate: decimalSchema.nullable().describe("In percent."),
        isShipping: z.boolean(),
      }),
    ),
    net: decimalSchema,
    gross: decimalSchema.nullable().describe("Null if a line has no tax rate."),
    differences: z.array(z.string()).describe("From what was asked for and agreed. With none, the quote matches."),
    terms: z.string().describe("Tells this quote from any other. An order accepts the differences by naming it."),
  })
  .meta({ id: "SupplierQuote" });

export const orderStatusSchema = z.object({
  id: z.string().nullable().describe("The supplier's number of the order."),
  state: z.string().describe("pending, delivered-partially, delivered, cancelled, or a word of the supplier's own."),
  parcels: z.array(
    z.object({ trackingNumber: z.string(), trackingUrl: z.string().optional(), carrier: z.string().optional() }),
  ),
});

export type Catalog = z.output<typeof catalogSchema>;
export type Quote = z.output<typeof quoteSchema>;
export type OrderStatus = z.output<typeof orderStatusSchema>;

export interface CatalogQuery {
  search?: string | undefined;
  category?: string | undefined;
  /** From 0. */
  page: number;
  limit: number;
  language?: string | undefined;
}

/** What is to be bought, by our SKUs, and who gets it. */
export interface Basket {
  lines: (Pick<DeliveryLine, "sku" | "quantity" | "batch" | "bestBefore"> & { name?: string })[];
  recipient: Address & { email?: string | undefined };
}

/** A fulfiller that sells what it ships. */
export interface Supplier {
  catalog(query: CatalogQuery): Promise<Catalog>;
  quote(basket: Basket): Promise<Quote>;
  quoteWithPdf(basket: Basket): Promise<{ quote: Quote; pdf: Buffer }>;
  /** Orders if a fresh quote matches or has the approved terms. If it throws after `commit`, the outcome is unknown. */
  order(basket: Basket, attempt: Attempt): Promise<Handover>;
  status(reference: string): Promise<OrderStatus>;
}
