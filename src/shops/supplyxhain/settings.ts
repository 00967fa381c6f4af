import { randomBytes } from "node:crypto";
import { z } from "zod";
import { isCountry } from "../../commerce/countries.js";
import { decimal } from "../../commerce/money.js";
import { identifierSchema as label, requiredTextSchema } from "../../commerce/text.js";

const NOT_A_COUNTRY = "must be a two-letter country code such as DE";
const code = z.string().trim().toUpperCase();
const country = code.refine(isCountry, NOT_A_COUNTRY);

/** Stored as text, so that it stays exact. */
function amount(places: number, below = 1e9): z.ZodType<string, string | number> {
  const pattern = new RegExp(`^\\d+(\\.\\d{1,${places}})?$`);
  return z
    .union([z.string(), z.number()])
    .transform((value) => String(value).trim().replace(",", "."))
    .refine(
      (text) => pattern.test(text) && decimal(text).lt(below),
      `must be a number from 0 to below ${below}, with at most ${places} decimals`,
    );
}

const percent = amount(2, 100);

function generatedUnlessGiven(text: z.ZodString, bytes: number): z.ZodType<string, string | undefined> {
  return text.optional().transform((given) => given ?? randomBytes(bytes).toString("hex"));
}

function unique<Key extends string>(
  ...keys: Key[]
): (entries: Record<Key, string>[], context: z.RefinementCtx) => void {
  return (entries, context) => {
    for (const key of keys) {
      const values = entries.map((entry) => entry[key]);
      const index = values.findIndex((value, position) => values.indexOf(value) < position);
      if (index >= 0) context.addIssue({ code: "custom", path: [index, key], message: "is used twice" });
    }
  };
}

const billingSchema = z.strictObject({
  company: label.optional().describe("The company. Without it and a person, the customer's name counts."),
  person: label.optional().describe("A person's full name."),
  street: label.describe("Street and house number."),
  addition: label.optional().describe("A further address line."),
  postcode: label.optional().describe("The postcode."),
  city: label.describe("The town."),
  country: country.describe("The country, such as DE."),
  email: z.email().optional().describe("Where the ERP sends invoices."),
  phone: label.optional().describe("The reseller's phone number."),
});

const customerSchema = z
  .strictObject({
    id: generatedUnlessGiven(z.string().regex(/^[\w-]{1,64}$/, "may hold letters, digits, - and _"), 6).meta({
      generated: true,
      description: "What orders and quotes belong to, whatever becomes of name and token.",
    }),
    name: label.describe("The reseller's name."),
    token: generatedUnlessGiven(
      z.string().regex(/^[!-~]{1,255}$/, "may hold ASCII characters without spaces"),
      24,
    ).meta({
      secret: true,
      generated: true,
      description: "What the reseller's shop signs in with. Generated unless given.",
    }),
    revoked: z
      .boolean()
      .default(false)
      .meta({ kept: true, description: "Refuses the token. The reseller's open orders go on." }),
    discountPercent: percent.default("0").describe("Taken off list and tier prices, but not off shipping."),
    language: z.enum(["de", "en"]).default("de").describe("The language of quotes and order lines."),
    payment: z.enum(["invoice", "prepayment", "direct-debit"]).default("invoice").describe("How orders are paid."),
    billing: billingSchema.optional().describe("With this address, the reseller is billed instead of the recipient."),
    erpCustomerNumber: z
      .string()
      .regex(/^[\w./-]{1,64}$/, "may hold letters, digits and . _ / -")
      .optional()
      .describe("The reseller's customer number in the ERP. With it, the reseller is billed."),
    vatId: code
      .overwrite((text) => text.replace(/[ .-]/g, ""))
      .regex(/^[A-Z]{2}[A-Z0-9+*]{2,13}$/, "must be a VAT id such as ATU12345678")
      .optional()
      .describe("The reseller's VAT id. One from another EU country makes deliveries there tax-free."),
  })
  .refine((customer) => !customer.vatId || isBilled(customer), {
    path: ["vatId"],
    error: "counts only for a reseller who is billed: add billing or erpCustomerNumber",
  });

const shippingRuleSchema = z.strictObject({
  name: label.describe("What the buyer and the ERP call this way of shipping."),
  price: amount(2).describe("The net price per order."),
  countries: z
    .array(code.refine((text) => text === "EU" || isCountry(text), `${NOT_A_COUNTRY}, or EU`))
    .default([])
    .describe("Country codes, or EU. None means everywhere."),
  maxWeightKg: amount(3).optional().describe("The heaviest order that it carries."),
  freeAbove: amount(2).optional().describe("It is free from this net value of goods."),
});

const ratesByCountry = z.record(z.string().refine(isCountry, NOT_A_COUNTRY), percent).default({});

export const settingsSchema = z.strictObject({
  vendorName: label.describe("Your company's name, as resellers see it."),
  customers: z
    .array(customerSchema)
    .superRefine(unique("name", "token", "id"))
    .default([])
    .describe("The resellers who may see prices and order."),
  shipping: z
    .array(shippingRuleSchema)
    .superRefine(unique("name"))
    .default([])
    .describe("Shipping rules. Without any, shipping is free everywhere."),
  currency: code
    .regex(/^[A-Z]{3}$/, "must be a currency code such as EUR")
    .default("EUR")
    .describe("The currency of the ERP's prices."),
  backorders: z.boolean().default(false).describe("Quotes and accepts more than is in stock."),
  euTax: z
    .enum(["destination", "home"])
    .default("destination")
    .describe("Whose VAT a recipient in another EU country pays. Choose home below the threshold for distance sales."),
  standardTaxRates: ratesByCountry.describe("Standard rates by country, in place of the built-in ones."),
  reducedTaxRates: ratesByCountry.describe("The reduced rate that your goods have in each country."),
  quotePdf: z.boolean().default(true).describe("Offers quotes as PDF. They show the reseller's prices."),
  vendorAddress: requiredTextSchema.max(300).optional().describe("Your address on quotes, with commas between lines."),
  quoteFooter: requiredTextSchema
    .max(400)
    .optional()
    .describe("Small print on each page of a quote, such as your VAT id."),
  requestsPerMinute: z
    .int()
    .min(1)
    .max(100_000)
    .default(300)
    .describe("Per customer, for each of catalog, quotes, orders and status."),
});

export type Settings = z.output<typeof settingsSchema>;
export type Customer = Settings["customers"][number];
export type ShippingRule = Settings["shipping"][number];

/** True if the reseller gets the invoice, and not whom the order names. */
export function isBilled({ billing, erpCustomerNumber }: { billing?: object; erpCustomerNumber?: string }): boolean {
  return Boolean(billing ?? erpCustomerNumber);
}
