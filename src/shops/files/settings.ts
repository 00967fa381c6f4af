import { z } from "zod";
import { orderSchema } from "../../commerce/order.js";
import { requiredTextSchema } from "../../commerce/text.js";
import { placeSettings } from "../../transfer/places/settings.js";
import { formatSettings, templateSetting } from "../../transfer/settings.js";

const rate = z
  .union([z.string(), z.number()])
  .transform((value) => String(value).replace(",", "."))
  .pipe(z.string().regex(/^(0|[1-9]\d?(\.\d{1,2})?)$/, "must be a percentage such as 19"));

/** All that decides what a file means, wherever it lies. */
export const contentSettingsSchema = z.strictObject({
  prices: z.enum(["net", "gross"]).default("net").describe("Whether the field preis includes tax."),
  taxRate: rate.default("19").describe("In percent, for a line that names no rate."),
  reducedTaxRate: rate.default("7").describe("In percent, for a line whose umsatzsteuer is ermaessigt."),
  currency: orderSchema.shape.currency.default("EUR").describe("For an order that names none."),
  paymentMethod: requiredTextSchema.default("rechnung").describe("For an order that names no payment method."),
  paid: z.boolean().default(false).describe("The partner has collected the money, as a marketplace does."),
  erpCustomerNumber: requiredTextSchema
    .optional()
    .describe("Books all orders to this customer, whatever the file says."),
  ...formatSettings,
  templates: z
    .strictObject({
      orders: templateSetting("Turns the partner's file into Xentral's standard order XML."),
      stock: templateSetting("Writes a file of stock figures from $artikelliste."),
      articles: templateSetting("Writes a file of articles from $artikelliste."),
      shipment: templateSetting("Writes a file for one shipment from $beleg and $trackingliste."),
    })
    .prefault({})
    .describe("Smarty templates for files that are not in Xentral's standard formats."),
});

export const settingsSchema = z.strictObject({
  ...placeSettings,
  httpToken: z
    .string()
    .regex(/^[!-~]{16,255}$/, "must be 16 or more ASCII characters without spaces")
    .optional()
    .meta({ secret: true, description: "With it, the partner can also upload and fetch files by HTTP." }),
  ...contentSettingsSchema.shape,
});

export type ContentSettings = z.output<typeof contentSettingsSchema>;
export type Settings = z.output<typeof settingsSchema>;
