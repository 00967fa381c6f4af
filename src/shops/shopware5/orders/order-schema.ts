import { z } from "zod";
import { amount, flag, text, wholeNumber } from "../fields.js";

/** What a list has of an order. Only ids are demanded, so that one odd order cannot fail the list. */
export const orderHeadSchema = z.object({
  id: z.int(),
  number: text.catch(""),
  orderTime: text.catch(""),
  orderStatusId: wholeNumber,
  paymentStatusId: wholeNumber,
  clearedDate: text.catch(""),
  trackingCode: text,
  internalComment: text,
});

const positionSchema = z.object({
  id: z.int(),
  mode: wholeNumber,
  statusId: wholeNumber,
  articleNumber: text,
  articleName: text,
  quantity: wholeNumber,
  /** Of one. Net if the order is `net`. */
  price: amount,
  /** The usual rate, even in a tax-free order. */
  taxRate: amount,
});

const addressSchema = z.object({
  salutation: text,
  title: text,
  firstName: text,
  lastName: text,
  company: text,
  department: text,
  street: text,
  additionalAddressLine1: text,
  additionalAddressLine2: text,
  zipCode: text,
  city: text,
  phone: text,
  vatId: text,
  state: z.object({ shortCode: text }).nullish(),
  country: z.object({ iso: text }),
});

export const fullOrderSchema = orderHeadSchema.extend({
  orderTime: z.string().transform(toInstant).pipe(z.date()),
  shopId: wholeNumber,
  currency: text,
  net: flag,
  taxFree: flag,
  invoiceAmount: amount,
  invoiceAmountNet: amount,
  /** Gross, even if the order is `net`. */
  invoiceShipping: amount,
  invoiceShippingNet: amount,
  /** Missing in old orders, and 0 if the tax is proportional. */
  invoiceShippingTaxRate: amount.nullish(),
  isProportionalCalculation: flag.nullish(),
  transactionId: text,
  customerComment: text,
  details: z.array(positionSchema),
  billing: addressSchema,
  shipping: addressSchema.nullish(),
  customer: z.object({ email: text }).nullish(),
  payment: z.object({ name: text }).nullish(),
  dispatch: z.object({ id: z.int(), name: text }).nullish(),
  languageSubShop: z.object({ locale: z.object({ locale: text }).nullish() }).nullish(),
});

export type OrderHead = z.output<typeof orderHeadSchema>;
export type Position = z.output<typeof positionSchema>;
export type ShopAddress = z.output<typeof addressSchema>;
export type ShopOrder = z.output<typeof fullOrderSchema>;

/** Reads `2026-12-20T10:54:17+0100`, whose offset is the one of that day. */
export function toInstant(time: string): Date | undefined {
  const iso = time.replace(/([+-]\d\d)(\d\d)$/, "$1:$2");
  return z.iso.datetime({ offset: true }).safeParse(iso).success ? new Date(iso) : undefined;
}

/** The ERP can report ids from another importer's time. MySQL would read `12-A` as order 12. */
export function isOrderId(id: string): boolean {
  return /^[1-9]\d{0,9}$/.test(id);
}
