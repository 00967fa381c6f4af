import { z } from "zod";
import { credential, overwriteSetting, shopAddress } from "../kit/settings.js";

const state = z.string().regex(/^[a-z0-9_]+$/, "must be the technical name of a state, such as in_progress");

export const settingsSchema = z.strictObject({
  apiUrl: shopAddress(/\/(admin|api)(\/.*)?$/).describe("The address of the shop's administration, without /admin."),
  apiUser: credential.describe("The access key ID (SWIA…) of an integration."),
  apiKey: credential.describe("The secret access key of that integration."),
  salesChannels: z
    .array(z.string().trim().min(1))
    .default([])
    .describe(
      "The names or ids of the sales channels whose orders are imported and that get new products. None is all.",
    ),
  importStates: z
    .array(state.refine((name) => name !== "cancelled", "cannot be used here"))
    .min(1)
    .default(["open"])
    .describe("The order states to import. Add in_progress if a flow sets it before the import."),
  paidStates: z
    .array(state.refine((name) => !["failed", "cancelled", "refunded"].includes(name), "cannot be used here"))
    .min(1)
    .default(["paid"])
    .describe("The payment states that count as paid. Add authorized if the money is captured on shipment."),
  paymentWaitMinutes: z
    .int()
    .min(0)
    .default(60)
    .describe("How long an order waits for an online payment before it is imported as unpaid."),
  mailOn: z
    .array(z.enum(["process", "ship", "paid", "cancel"]))
    .default(["ship"])
    .describe("The changes of state about which the shop may mail the buyer."),
  completeOnShipment: z.boolean().default(true).describe("Whether a shipped order is set to done."),
  bundles: z
    .enum(["parts", "container"])
    .default("parts")
    .describe("Whether the ERP gets a product bundle's parts or the bundle itself."),
  language: z.enum(["de", "en"]).default("de").describe("Which of an article's two languages the shop has."),
  overwrite: overwriteSetting,
  tierRule: z
    .string()
    .trim()
    .min(1)
    .default("Always valid (Default)")
    .describe("The name of the rule under which tier prices are stored."),
});

export type Settings = z.output<typeof settingsSchema>;

/** Whether the setting `salesChannels` takes in this one. */
export function servesChannel({ salesChannels }: Settings, { id, name }: { id: string; name: string }): boolean {
  return salesChannels.length === 0 || salesChannels.includes(id) || salesChannels.includes(name);
}
