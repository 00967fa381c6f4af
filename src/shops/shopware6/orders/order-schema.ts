import { z } from "zod";
import { associations, type Criteria } from "../api/criteria.js";
import { amountSchema, customFieldsSchema, idSchema, listOf, namedSchema, textSchema } from "../api/values.js";

const instantSchema = z.iso.datetime({ offset: true }).transform((text) => new Date(text));
const stateSchema = z.object({ technicalName: z.string() });
/** Before 6.7 a method need not have a technical name. */
const methodSchema = z.object({ name: textSchema, technicalName: textSchema });

/** `price` is the part of the amount that has this rate. Like the amount, it is gross or net by the order's tax status. */
const taxesSchema = listOf(z.object({ taxRate: amountSchema, tax: amountSchema, price: amountSchema }));
const priceSchema = z.object({ totalPrice: amountSchema, calculatedTaxes: taxesSchema });

const addressSchema = z.object({
  salutation: z.object({ salutationKey: textSchema }).nullish(),
  title: textSchema,
  firstName: textSchema,
  lastName: textSchema,
  company: textSchema,
  department: textSchema,
  street: textSchema,
  additionalAddressLine1: textSchema,
  additionalAddressLine2: textSchema,
  zipcode: textSchema,
  city: textSchema,
  country: z.object({ iso: textSchema }),
  countryState: z.object({ shortCode: textSchema }).nullish(),
  phoneNumber: textSchema,
  vatId: textSchema,
});

/** Each plugin fills it in its own way. */
const payloadSchema = z.object({
  productNumber: textSchema.catch(""),
  discountScope: textSchema.catch(""),
  options: listOf(z.object({ group: textSchema, option: textSchema })).catch([]),
});

const lineItemSchema = z.object({
  id: idSchema,
  parentId: idSchema.nullish(),
  type: textSchema,
  position: z.number(),
  label: textSchema,
  quantity: z.int(),
  price: priceSchema,
  payload: payloadSchema.catch({ productNumber: "", discountScope: "", options: [] }),
});

const transactionSchema = z.object({
  id: idSchema,
  createdAt: instantSchema,
  stateMachineState: stateSchema,
  paymentMethod: methodSchema.extend({ handlerIdentifier: textSchema }),
});

const deliverySchema = z.object({
  id: idSchema,
  stateMachineState: stateSchema,
  trackingCodes: listOf(z.string()),
  shippingCosts: priceSchema,
});

/** What tells whether an order's payment has come far enough. */
export const orderPaymentSchema = z.object({ orderDateTime: instantSchema, transactions: z.array(transactionSchema) });

export const orderHeadSchema = z.object({
  id: idSchema,
  orderNumber: textSchema,
  stateMachineState: stateSchema,
  customFields: customFieldsSchema,
});

/** What a change of state has to know. */
export const orderProgressSchema = orderHeadSchema.extend({
  transactions: z.array(transactionSchema),
  deliveries: z.array(deliverySchema),
});

export const orderSchema = orderHeadSchema.extend({
  orderDateTime: instantSchema,
  customerComment: textSchema,
  /** `rawTotal` is before cash rounding. */
  price: priceSchema.extend({ rawTotal: amountSchema, taxStatus: z.enum(["gross", "net", "tax-free"]) }),
  currency: z.object({ isoCode: z.string() }),
  language: z.object({ locale: z.object({ code: z.string() }) }).nullish(),
  salesChannel: namedSchema,
  orderCustomer: z.object({ email: textSchema, vatIds: listOf(textSchema).catch([]) }),
  billingAddress: addressSchema,
  /** Flat: children are listed beside their parents. */
  lineItems: z.array(lineItemSchema),
  deliveries: z.array(deliverySchema.extend({ shippingMethod: methodSchema, shippingOrderAddress: addressSchema })),
  transactions: z.array(transactionSchema.extend({ amount: priceSchema, customFields: customFieldsSchema })),
});

export type ShopwareOrder = z.output<typeof orderSchema>;
export type OrderHead = z.output<typeof orderHeadSchema>;
export type OrderProgress = z.output<typeof orderProgressSchema>;
export type OrderPayment = z.output<typeof orderPaymentSchema>;
export type OrderAddress = z.output<typeof addressSchema>;
export type LineItem = z.output<typeof lineItemSchema>;
export type CalculatedPrice = z.output<typeof priceSchema>;
export type Transaction = z.output<typeof transactionSchema>;
export type Delivery = z.output<typeof deliverySchema>;

const PAYMENT_PATHS = ["transactions.stateMachineState", "transactions.paymentMethod"];
const PROGRESS_PATHS = [...PAYMENT_PATHS, "stateMachineState", "deliveries.stateMachineState"];
const PAYMENT_FIELDS = {
  state_machine_state: ["technicalName"],
  payment_method: ["name", "technicalName", "handlerIdentifier"],
};

export const ORDER_PAYMENT: Criteria = {
  associations: associations(...PAYMENT_PATHS),
  includes: {
    ...PAYMENT_FIELDS,
    order: ["id", "autoIncrement", ...Object.keys(orderPaymentSchema.shape)],
    order_transaction: Object.keys(transactionSchema.shape),
  },
};

export const ORDER_PROGRESS: Criteria = {
  associations: associations(...PROGRESS_PATHS),
  includes: {
    ...PAYMENT_FIELDS,
    order: Object.keys(orderProgressSchema.shape),
    order_transaction: Object.keys(transactionSchema.shape),
    order_delivery: Object.keys(deliverySchema.shape),
  },
};

/** The order's own records come whole, for those who wrap the driver. What every order repeats is cut down. */
export const WHOLE_ORDER: Criteria = {
  associations: associations(
    ...PROGRESS_PATHS,
    ...["lineItems", "orderCustomer", "currency", "language.locale", "salesChannel", "deliveries.shippingMethod"],
    ...["billingAddress", "deliveries.shippingOrderAddress"].flatMap((address) =>
      ["country", "countryState", "salutation"].map((part) => `${address}.${part}`),
    ),
  ),
  includes: {
    ...PAYMENT_FIELDS,
    shipping_method: ["name", "technicalName"],
    sales_channel: ["id", "name"],
    currency: ["isoCode"],
    language: ["locale"],
    locale: ["code"],
    country: ["iso"],
    country_state: ["shortCode"],
    salutation: ["salutationKey"],
  },
};
