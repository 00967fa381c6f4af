import { z } from "zod";
import { credential, overwriteSetting, shopAddress } from "../kit/settings.js";
import { isCancelled, isShipped, ORDER_STATUS } from "./statuses.js";

const id = z.int().min(0);
const status = id.refine((value) => !isCancelled(value), "must not be the status of cancelled orders");

export const settingsSchema = z
  .strictObject({
    apiUrl: shopAddress(/\/(api|backend)(\/.*)?$/).describe("The address of the main shop."),
    apiUser: z.string().trim().min(1).describe("The name of a backend user whose API access is switched on."),
    apiKey: credential.describe("That user's API key, not the password."),
    importStatuses: z
      .array(status)
      .min(1)
      .default([ORDER_STATUS.open])
      .describe("The ids of the order statuses to import. 0 is open."),
    importPaymentStatuses: z
      .array(id)
      .default([])
      .describe("Import only orders with these payment statuses. 12 is paid, and an empty list means all."),
    acknowledgedStatus: status
      .default(ORDER_STATUS.inProcess)
      .describe("The status id for orders that the ERP has received. 1 is in process."),
    shippedStatus: status
      .default(ORDER_STATUS.completed)
      .describe("The status id for shipped orders. 2 is completed, and 7 is delivered."),
    subshops: z.array(id).default([]).describe("Import only from the shops with these ids. An empty list means all."),
    language: z.enum(["de", "en"]).default("de").describe("Which of an article's two languages the shop has."),
    customerGroup: z
      .string()
      .trim()
      .min(1)
      .default("EK")
      .describe("The key of the customer group whose prices are written and read."),
    rootCategory: id
      .optional()
      .describe("The id of the category that the ERP's categories go below. Without one, that of the main shop."),
    propertySet: z
      .string()
      .trim()
      .min(1)
      .default("Eigenschaften")
      .describe("The property set for products that have none yet."),
    fallbackManufacturer: z
      .string()
      .trim()
      .min(1)
      .default("Sonstige")
      .describe("The manufacturer of a new product for which the ERP names none."),
    overwrite: overwriteSetting,
  })
  // Each poll would list the shop's whole history, and no shipment would change a status.
  .refine(
    (settings) => ![...settings.importStatuses, settings.acknowledgedStatus].some((s) => isShipped(s, settings)),
    {
      path: ["shippedStatus"],
      error: "a status of shipped orders cannot also be one to import or to acknowledge with",
    },
  );

export type Settings = z.output<typeof settingsSchema>;
