import { z } from "zod";
import { countrySchema } from "../commerce/order.js";
import { requiredTextSchema } from "../commerce/text.js";
import { isTimeZone, isWallClock } from "../commerce/time.js";

/** These go into the ERP's SQL as they are. */
const erpKey = z
  .string()
  .refine((key) => /^[\p{L}\p{N}][\p{L}\p{N} ._/+:-]{0,63}$/u.test(key), "may hold letters, digits and . _ / + : -");

const flow = (description: string): z.ZodDefault<z.ZodBoolean> => z.boolean().default(true).describe(description);

const flowsSchema = z.strictObject({
  orders: flow("The ERP is offered the shop's orders."),
  stock: flow("The shop gets the ERP's stock figures."),
  articles: flow("The shop gets the articles that the ERP exports."),
  shipments: flow("The shop is told about shipments and their tracking numbers."),
  cancellations: flow("An order that is cancelled in the ERP is cancelled in the shop."),
  payments: flow("An order that is paid in the ERP is marked as paid in the shop."),
});

export type Flow = keyof z.output<typeof flowsSchema>;

/** What the gateway does with a shop's orders, whatever its driver. */
export const shopOptionsSchema = z.strictObject({
  startDate: z
    .string()
    .refine(isWallClock, "must be a day such as 2026-12-01, or a time such as 2026-12-01T14:30")
    .optional()
    .meta({
      format: "local-date-time",
      description:
        "Orders placed before it are not imported. Set it if the ERP has some of the shop's open orders already.",
    }),
  timeZone: z
    .string()
    .refine(isTimeZone, "must be a time zone such as Europe/Berlin")
    .default("Europe/Berlin")
    .describe("The merchant's and the ERP's time zone. It decides an order's date."),
  homeCountry: countrySchema.default("DE").describe("The country that the merchant ships from."),
  priceDecimals: z
    .int()
    .min(0)
    .max(2)
    .optional()
    .describe("The decimals that the shop rounds to, if not the currency's. It decides what counts as rounding."),
  weightUnit: z.enum(["kg", "g"]).default("kg").describe("The unit of weights in the ERP, which it does not send."),
  minimumAgeSeconds: z
    .int()
    .min(0)
    .max(86_400)
    .default(0)
    .describe("A new order waits this long, for plugins that add to it after checkout."),
  retentionDays: z
    .int()
    .min(1)
    .max(3650)
    .default(90)
    .describe("Buyers' data is removed this long after a finished order last changed."),
  deductWaitingOrders: z
    .boolean()
    .default(false)
    .describe("Takes orders that the ERP has not fetched yet off the stock that the shop gets."),
  flows: flowsSchema
    .prefault({})
    .describe("What goes between shop and ERP. What is switched off waits until it is on again."),
  shippingArticle: erpKey.default("PORTO").describe("The ERP article number for shipping costs."),
  feeArticle: erpKey.default("GEBUEHR").describe("The ERP article number for fees."),
  discountArticle: erpKey.default("RABATT").describe("The ERP article number for discounts."),
  noSkuArticle: erpKey.default("OHNE-SKU").describe("The ERP article number for goods without a usable SKU."),
  paymentMethods: z
    .record(requiredTextSchema, erpKey)
    .default({})
    .describe("The ERP's payment type for each of the shop's payment methods."),
  shippingMethods: z
    .record(requiredTextSchema, erpKey)
    .default({})
    .describe("The ERP's shipping type for each of the shop's shipping methods, by key or title."),
  erpCollectedPayments: z
    .array(erpKey)
    .default([])
    .describe("Further ERP payment types whose money the ERP waits for or collects. Unpaid, they are not held."),
});

export type ShopOptions = z.output<typeof shopOptionsSchema>;
