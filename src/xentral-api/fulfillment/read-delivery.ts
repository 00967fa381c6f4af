import { z } from "zod";
import type { Delivery, DeliveryLine } from "../../commerce/delivery.js";
import { decimal } from "../../commerce/money.js";
import type { Address } from "../../commerce/order.js";
import { idSchema, referenceSchema } from "../client/client.js";
import { optionalText } from "../client/values.js";
import { labelOf } from "../directory.js";
import type { Link } from "../link.js";
import { nameOf, salesOrderSchema } from "../sales-orders.js";

const addressSchema = z.object({
  ...{ type: optionalText, name: optionalText, contactPerson: optionalText, email: optionalText, phone: optionalText },
  ...{ department: optionalText, subDepartment: optionalText, addressSupplement: optionalText, street: optionalText },
  ...{ zipCode: optionalText, city: optionalText, state: optionalText, country: optionalText, mobile: optionalText },
});
const flag = z.boolean().catch(false);
const productLineSchema = z.object({
  type: z.literal("product"),
  id: idSchema,
  number: optionalText,
  name: optionalText,
  quantity: z.number(),
  product: z
    .object({
      number: optionalText,
      ean: optionalText,
      isStockItem: z.boolean().catch(true),
      isShippingCostsProduct: flag,
      isDiscountProduct: flag,
      isFee: flag,
      isService: flag,
    })
    .nullish(),
  hasChildLineItems: flag,
  parentLineItem: referenceSchema,
  desiredQualityControlAttributes: z.object({ batch: optionalText, bestBeforeDate: optionalText }).nullish(),
});
/** Headings, subtotals and the like. A product's line that cannot be read is an error, never one of these. */
const otherLineSchema = z.object({ type: z.string().refine((type) => type !== "product") }).transform(() => undefined);

const noteSchema = z.object({
  id: idSchema,
  status: z.string(),
  documentNumber: optionalText,
  documentDate: optionalText,
  createdAt: z.coerce.date(),
  salesOrder: z.object({ id: idSchema }),
  shippingMethod: referenceSchema,
  effectiveAddresses: z.object({ shipTo: addressSchema }),
  lineItems: z.array(z.union([productLineSchema, otherLineSchema])),
});

export interface DispatchedOrder {
  delivery: Delivery;
  createdAt: Date;
  isCancelled: boolean;
}

/** A delivery note with its order, as Xentral has them now. */
export async function readDelivery(link: Link, noteId: string): Promise<DispatchedOrder> {
  const { api, directory, shop } = link;
  const note = await api.get(`v3/deliveryNotes/${noteId}`, noteSchema, { include: ["lineItems", "lineItems.product"] });
  const order = await api.get(
    `v3/salesOrders/${note.salesOrder.id}`,
    salesOrderSchema.extend({ documentAddress: addressSchema.nullish() }),
  );
  const method = (await directory.list("shippingMethods")).find(({ id }) => id === note.shippingMethod?.id);
  const { shipTo } = note.effectiveAddresses;
  const charges = [shop.options.shippingArticle, shop.options.feeArticle, shop.options.discountArticle];
  const delivery = {
    id: note.id,
    number: note.documentNumber ?? note.id,
    day: note.documentDate ?? note.createdAt.toISOString().slice(0, 10),
    orderNumber: nameOf({ ...order, documentAddress: undefined }),
    shopOrderNumber: order.externalOrderNumber || undefined,
    shippingMethod: method && labelOf(method),
    recipient: toAddress(shipTo),
    email: shipTo.email,
    billing: order.documentAddress ? toAddress(order.documentAddress) : undefined,
    lines: note.lineItems.flatMap((line) =>
      line && isGoods(line) && !charges.includes(skuOf(line)) ? toLine(line) : [],
    ),
  };
  return {
    delivery,
    createdAt: note.createdAt,
    isCancelled: [note, order].some(({ status }) => status.startsWith("cancel")),
  };
}

function isGoods({ product, quantity }: z.output<typeof productLineSchema>): boolean {
  return (
    quantity > 0 &&
    !(product?.isShippingCostsProduct || product?.isDiscountProduct || product?.isFee || product?.isService)
  );
}

/** A line's own number is free text, which a person may have changed or emptied. */
function skuOf({ product, number }: z.output<typeof productLineSchema>): string {
  return product?.number ?? number ?? "";
}

function toLine(line: z.output<typeof productLineSchema>): DeliveryLine {
  return {
    id: line.id,
    sku: skuOf(line),
    name: line.name ?? line.number ?? "",
    quantity: decimal(line.quantity).toFixed(),
    gtin: line.product?.ean,
    isStocked: line.product?.isStockItem ?? true,
    isBundle: line.hasChildLineItems,
    bundleId: line.parentLineItem?.id,
    batch: line.desiredQualityControlAttributes?.batch,
    bestBefore: line.desiredQualityControlAttributes?.bestBeforeDate,
  };
}

function toAddress(address: z.output<typeof addressSchema>): Address {
  const { type, name, contactPerson, department, subDepartment, addressSupplement, country } = address;
  return {
    ...(type === "company" || contactPerson ? { company: name, name: contactPerson } : { name }),
    street: address.street,
    addition: [department, subDepartment, addressSupplement].filter(Boolean).join(", ") || undefined,
    postcode: address.zipCode,
    city: address.city,
    state: address.state,
    country: country?.toUpperCase(),
    phone: address.phone ?? address.mobile,
  };
}
