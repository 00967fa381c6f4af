import { z } from "zod";
import { decimal, decimalSchema } from "./money.js";
import { identifierSchema, optionalTextSchema, requiredTextSchema, textSchema } from "./text.js";

export const countrySchema = z.string().regex(/^[A-Z]{2}$/, "must be a two-letter country code such as DE");

const addressSchema = z.object({
  salutation: z.enum(["mr", "ms"]).optional(),
  name: optionalTextSchema,
  company: optionalTextSchema,
  /** With the house number. */
  street: optionalTextSchema,
  addition: optionalTextSchema,
  postcode: optionalTextSchema,
  city: optionalTextSchema,
  /** Without the country prefix: `BY`, `CA`. */
  state: optionalTextSchema,
  country: countrySchema.optional(),
  phone: optionalTextSchema,
  /** The number of a parcel locker such as a DHL Packstation. */
  parcelLocker: optionalTextSchema,
  /** The recipient's number with the carrier, such as a DHL post number. */
  carrierCustomerNumber: optionalTextSchema,
});

/**
 * Keys of the ERP's cart that the gateway does not model, such as `lieferdatum` or `projekt`. Their text is made safe
 * like any other. One that bears on money or that the gateway writes itself sets the order aside.
 */
const erpFieldsSchema = z.record(requiredTextSchema, textSchema).optional();

const orderLineSchema = z.object({
  /** The shop's id of the line. */
  id: optionalTextSchema,
  kind: z.enum(["product", "shipping", "fee", "discount"]),
  sku: optionalTextSchema,
  name: textSchema,
  description: optionalTextSchema,
  quantity: decimalSchema,
  /** What the buyer paid for the whole line, with tax and after coupons. */
  gross: decimalSchema,
  /** The agreed price of one, where prices are net and the total is rounded once. The ERP then gets it as it is. */
  unitNet: decimalSchema.optional(),
  /** Percent. An amount that is taxed at several rates is several lines. */
  taxRate: decimalSchema.refine((rate) => !rate.startsWith("-"), "must not be negative"),
  /** Which of the country's rates that is, where the shop says so. */
  taxClass: z.enum(["standard", "reduced"]).optional(),
  erpFields: erpFieldsSchema,
});

const paymentKindSchema = z.enum([
  "prepayment",
  "invoice",
  "cash-on-delivery",
  "direct-debit",
  "card",
  "paypal",
  "amazon-pay",
]);

export const orderSchema = z.object({
  /** The shop's key. It never changes. */
  id: identifierSchema,
  /** The number that the buyer knows. */
  number: identifierSchema,
  placedAt: z.iso.datetime(),
  currency: z.string().regex(/^[A-Z]{3}$/, "must be a currency code such as EUR"),
  /** What the buyer was charged. Everything else is reconciled to it. */
  total: decimalSchema,
  taxTotal: decimalSchema,
  /** Paid back so far, as a positive amount. Lines and total stay as ordered. */
  refunded: decimalSchema.optional(),
  lines: z.array(orderLineSchema).min(1, "the order has no lines"),
  billing: addressSchema,
  /** Absent means the billing address. */
  delivery: addressSchema.optional(),
  /** The recipient is the buyer's own customer, so the recipient's phone is not the buyer's. */
  dropShipment: z.boolean().optional(),
  /** The buyer's number in the ERP, never the shop's: the ERP would book the order to a stranger. */
  erpCustomerNumber: optionalTextSchema,
  /** A few words for the ERP's list of orders. Unlike a note, they never stop a shipment. */
  label: optionalTextSchema,
  email: optionalTextSchema,
  vatId: optionalTextSchema,
  /** ISO 639-1, such as `de`. */
  language: optionalTextSchema,
  buyerNote: optionalTextSchema,
  payment: z.object({
    /** The shop's key of the method, which the merchant can map. */
    method: optionalTextSchema,
    kind: paymentKindSchema.optional(),
    paid: z.boolean(),
    transactionId: optionalTextSchema,
  }),
  shipping: z.object({ method: optionalTextSchema, title: optionalTextSchema, pickup: z.boolean() }).optional(),
  /** The subshop or sales channel. The ERP can choose a project and a language by it. */
  channel: optionalTextSchema,
  erpFields: erpFieldsSchema,
  /** What a person should look at before the order ships. Each one holds the order. */
  warnings: z.array(requiredTextSchema).optional(),
});

/** A postal address. Text is as the buyer typed it: the gateway makes it safe for the ERP. */
export type Address = z.output<typeof addressSchema>;
/** Goods, shipping, a fee or a discount. Amounts are decimal text such as `"-12.50"`. */
export type OrderLine = z.output<typeof orderLineSchema>;
export type PaymentKind = z.output<typeof paymentKindSchema>;
/** An order as the buyer paid it. Its lines must add up to its total, or it is held. */
export type Order = z.output<typeof orderSchema>;

export function withWarning(order: Order, warning: string): Order {
  return { ...order, warnings: [...new Set([...(order.warnings ?? []), warning])] };
}

/** A charge that is neither goods nor shipping is a fee or a discount, by its sign. */
export function adjustmentKind(amount: string): OrderLine["kind"] {
  return decimal(amount).isNegative() ? "discount" : "fee";
}
