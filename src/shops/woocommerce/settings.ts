import { z } from "zod";
import { credential, overwriteSetting, shopAddress } from "../kit/settings.js";

/** Orders in these are never imported, and never moved to another status. */
export const CANCELLED_STATUSES: readonly string[] = ["cancelled", "refunded", "trash"];
const PSEUDO_STATUSES: readonly string[] = ["any", "checkout-draft", "auto-draft"];

const status = z
  .string()
  .regex(/^(?!wc-)[a-z0-9_-]+$/, "must be a status slug without the wc- prefix, such as processing")
  .refine((slug) => ![...CANCELLED_STATUSES, ...PSEUDO_STATUSES].includes(slug), "cannot be used here");

export const settingsSchema = z
  .strictObject({
    apiUrl: shopAddress(/\/(index\.php|wp-json|wp-admin)(\/.*)?$/).describe(
      "The shop's address, as set in WordPress under Site Address.",
    ),
    apiUser: credential.describe("The consumer key (ck_…) of a REST API key with read and write access."),
    apiKey: credential.describe("The consumer secret (cs_…) of that key."),
    authentication: z
      .enum(["auto", "basic", "query", "oauth"])
      .default("auto")
      .describe("How the key is sent. auto is basic over HTTPS and oauth over HTTP."),
    importStatuses: z.array(status).min(1).default(["processing", "on-hold"]).describe("The statuses to import."),
    acknowledgedStatus: status
      .refine((slug) => !["pending", "failed"].includes(slug), "would put the order's stock back")
      .optional()
      .describe("The status for orders that the ERP has received. Without one, the status stays."),
    shippedStatus: status.default("completed").describe("The status for shipped orders."),
    trackingNote: z
      .string()
      .trim()
      .min(1)
      .default("Sendungsverfolgung / Tracking:")
      .describe("The line above the tracking numbers in the note to the buyer."),
    subOrders: z
      .enum(["parent", "children", "separate"])
      .default("parent")
      .describe("Which to import where a plugin splits an order. separate imports both, as purchases of their own."),
    bundles: z
      .enum(["parts", "container"])
      .default("parts")
      .describe("Whether the ERP gets a product bundle's parts or the bundle itself."),
    vatIdKeys: z.array(z.string().min(1)).default([]).describe("Order meta keys to try first for the VAT id."),
    postNumberKeys: z
      .array(z.string().min(1))
      .default([])
      .describe("Order meta keys to try first for the buyer's DHL post number."),
    language: z.enum(["de", "en"]).default("de").describe("Which of an article's two languages the shop has."),
    overwrite: overwriteSetting,
    reducedTaxClass: z.string().min(1).optional().describe("The slug of the reduced tax class, if it is not found."),
    mediaUser: z
      .string()
      .trim()
      .min(1)
      .optional()
      .describe("A WordPress user, to upload images instead of serving them."),
    mediaPassword: z
      .string()
      .trim()
      .min(1)
      .optional()
      .meta({ secret: true, description: "An application password of that user." }),
  })
  .refine(
    ({ apiUrl, mediaUser, mediaPassword }) =>
      !(mediaUser ?? mediaPassword) || (mediaUser && mediaPassword && apiUrl.startsWith("https:")),
    {
      path: ["mediaPassword"],
      error: "works only together with mediaUser, and over HTTPS",
    },
  )
  .refine(({ apiUrl, authentication }) => apiUrl.startsWith("https:") || ["auto", "oauth"].includes(authentication), {
    path: ["authentication"],
    error: "must be auto or oauth over plain HTTP, where the secret would travel in the clear",
  });

export type Settings = z.output<typeof settingsSchema>;
