import { z } from "zod";
import { inBatches } from "../commerce/batches.js";
import { decimal } from "../commerce/money.js";
import { idSchema, referenceSchema, type XentralClient } from "./client/client.js";
import type { Filter } from "./client/query.js";
import { textOrBlank } from "./client/values.js";

const STATUSES = ["draft", "released", "completed", "cancelled"];
const NUMBERS_PER_REQUEST = 50;

const moneySchema = z
  .object({ amount: z.union([z.string().regex(/^-?\d+(\.\d+)?$/), z.number()]) })
  .transform(({ amount }) => decimal(amount))
  .nullish();

export const salesOrderSchema = z.object({
  id: idSchema,
  documentNumber: textOrBlank,
  documentDate: textOrBlank,
  status: z.string(),
  externalOrderNumber: textOrBlank,
  externalOrderId: textOrBlank,
  project: referenceSchema,
  salesChannel: referenceSchema,
  /** The customer. */
  address: referenceSchema,
  documentAddress: z.object({ email: textOrBlank }).nullish(),
  autoDispatch: z.boolean().optional(),
  internalComment: textOrBlank,
  updatedAt: textOrBlank,
  totals: z.object({ net: moneySchema, gross: moneySchema }).optional(),
  lineItems: z.array(z.object({ product: referenceSchema })).default([]),
});

export type SalesOrder = z.output<typeof salesOrderSchema>;

/** A list may leave drafts out unless it is asked for them, and the part of a split order can be one. */
export const ANY_STATUS: Filter = ["status", "in", STATUSES];

/** Looks up the shop's order numbers. The result gives all that Xentral has under one, from whatever shop, oldest first. */
export async function salesOrdersNumbered(
  api: XentralClient,
  numbers: string[],
): Promise<(number: string) => SalesOrder[]> {
  const found: SalesOrder[] = [];
  for (const batch of inBatches([...new Set(numbers)], NUMBERS_PER_REQUEST)) {
    const filter: Filter[] = [["externalOrderNumber", "in", batch], ANY_STATUS];
    found.push(...(await api.all("v3/salesOrders", salesOrderSchema, { filter, sort: "id", include: ["lineItems"] })));
  }
  return (number) =>
    found.filter(({ externalOrderNumber }) => externalOrderNumber.toLowerCase() === number.toLowerCase());
}

export function nameOf({ documentNumber, id }: SalesOrder): string {
  return documentNumber || `#${id}`;
}

export function productIdsOf(orders: SalesOrder[]): string[] {
  return orders.flatMap(({ lineItems }) => lineItems.flatMap(({ product }) => product?.id ?? []));
}
