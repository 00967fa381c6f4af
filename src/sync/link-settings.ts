import { z } from "zod";
import { requiredTextSchema } from "../commerce/text.js";
import { credential, shopAddress } from "../shops/kit/settings.js";
import { fieldsOf, type Values } from "./setting-fields.js";
import { parseChanged, withoutSecrets } from "./setting-values.js";

export const linkSettingsSchema = z.strictObject({
  url: shopAddress(
    /\/(api|app|index\.php)(\/.*)?$/,
    "must be Xentral's address, such as https://example.xentral.biz",
  ).describe("Xentral's address, such as https://example.xentral.biz."),
  token: credential.describe("A personal access token of Xentral."),
  project: requiredTextSchema
    .optional()
    .describe("The key, name or id of the orders' project. Needed if Xentral has several."),
  salesChannelId: z
    .int()
    .positive()
    .optional()
    .describe(
      "The orders' sales channel. Stock is then read for its products alone, with its pseudo stock and correction.",
    ),
  warehouses: z
    .array(requiredTextSchema)
    .default([])
    .describe("Names or ids. The shop then gets their physical stock instead of the sellable stock."),
  paymentMethod: requiredTextSchema.optional().describe("For an order whose own payment method Xentral does not have."),
  shippingMethod: requiredTextSchema
    .optional()
    .describe("For an order whose own shipping method Xentral does not have."),
  prices: z
    .enum(["net", "gross"])
    .default("net")
    .describe("How Xentral takes prices. The gateway tells you if this must be changed."),
  lowStock: z.int().min(0).optional().describe("A product with this stock or less raises an alert."),
  pollSeconds: z
    .int()
    .min(10)
    .max(1800)
    .default(60)
    .describe("How often the shop is asked for orders, and Xentral for changes."),
  sweepMinutes: z
    .int()
    .min(1)
    .max(10_080)
    .default(30)
    .describe("How often all stock is read, as far as Xentral's rate limit allows."),
  requestsPerMinute: z
    .int()
    .min(10)
    .default(100)
    .describe("Xentral's rate limit. It counts only if Xentral does not state it."),
});

export type LinkSettings = z.output<typeof linkSettingsSchema>;

/** The link as one group of a form or an edit. Without it, the ERP polls the shop. */
export const linkGroupSchema = z.strictObject({
  xentral: linkSettingsSchema.optional().meta({
    title: "Link to Xentral's REST API",
    description: "For Xentral in the cloud. Leave it blank if Xentral calls the gateway as an external shop importer.",
  }),
});

/** `null` removes the link. */
export function changedLink(
  present: LinkSettings | undefined,
  changes: Values | null | undefined,
): LinkSettings | undefined {
  return changes === undefined
    ? present
    : parseChanged(linkGroupSchema, { xentral: present }, { xentral: changes }).xentral;
}

export function visibleLink(link: LinkSettings): Values {
  return withoutSecrets(fieldsOf(linkSettingsSchema), link);
}

/** Differs between two links if the figures that one has read do not hold for the other. */
export function stockBasis(link: LinkSettings | undefined): string {
  return JSON.stringify([link?.url, link?.salesChannelId, link?.warehouses]);
}
