import { z } from "zod";
import { identifierSchema } from "../../commerce/text.js";
import { credential } from "../../shops/kit/settings.js";
import { contactSchema, languageSchema } from "../supplier.js";

/** Stored as text, so that it stays exact. */
const priceSchema = z
  .union([z.string(), z.number()])
  .transform((value) => String(value).trim().replace(",", "."))
  .refine((text) => /^\d{1,9}(\.\d{1,8})?$/.test(text), "must be a price such as 12.50");

const billingSchema = contactSchema
  .partial()
  .refine(
    (fields) =>
      Object.keys(fields).length === 0 ||
      Boolean((fields.name ?? fields.company) && fields.street && fields.city && fields.country),
    "needs a name or company, a street, a city and a country",
  );

export const settingsSchema = z.strictObject({
  apiUrl: z
    .url({ protocol: /^https?$/, error: "must be the vendor's supplyXhain URL", abort: true })
    .refine((address) => !new URL(address).username, "must not hold a user or password")
    .describe("The vendor's supplyXhain URL, which answers with its base document."),
  apiKey: credential
    .regex(/^[!-~]+$/, "may hold ASCII characters without spaces")
    .describe("The token that the vendor gave you."),
  billing: billingSchema.prefault({}).describe("Your own address, for the vendor's invoice."),
  productIds: z
    .record(identifierSchema, identifierSchema)
    .default({})
    .meta({ title: "Vendor's ids", description: "The vendor's id for each of your SKUs. Any other is sent as it is." }),
  agreedPrices: z
    .record(identifierSchema, priceSchema)
    .default({})
    .describe("The highest net price for each of your SKUs. For any other, the vendor's list price counts."),
  currency: z
    .string()
    .trim()
    .toUpperCase()
    .regex(/^[A-Z]{3}$/, "must be a currency code such as EUR")
    .default("EUR")
    .describe("The currency in which you buy."),
  maxShipping: priceSchema
    .optional()
    .describe("The most that shipping may cost per order, net. Without it, any cost is accepted."),
  language: languageSchema.default("de").describe("The language in which the catalog is shown."),
  shareContact: z.boolean().default(false).describe("Gives the vendor the buyer's email address and phone number."),
});

export type Settings = z.output<typeof settingsSchema>;

/** A SKU may be named like something that every object has. */
export function settingFor(bySku: Record<string, string>, sku: string): string | undefined {
  return Object.hasOwn(bySku, sku) ? bySku[sku] : undefined;
}
