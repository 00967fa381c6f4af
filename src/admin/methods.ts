import { z } from "zod";
import { erpPaymentType, erpShippingType } from "../importer/cart/method-fields.js";
import { methodUses } from "../store/order-reports.js";
import type { Shop, SyncContext } from "../sync/shop.js";

const LATEST_ORDERS = 5000;

const methodSchema = z
  .object({
    key: z.string().describe("What to map."),
    title: z.string().optional(),
    orders: z.int().describe(`How many of the latest ${LATEST_ORDERS} orders have it.`),
    mappedTo: z.string().optional(),
    erpType: z.string().describe("What the ERP gets now."),
  })
  .meta({ id: "Method" });

export const methodsSchema = z.object({ payment: z.array(methodSchema), shipping: z.array(methodSchema) });

export type Method = z.output<typeof methodSchema>;

/** The payment and shipping methods that were seen in orders or are mapped already, the most used first. */
export async function seenMethods({ db }: SyncContext, { id, options }: Shop): Promise<z.output<typeof methodsSchema>> {
  const uses = await methodUses(db, id, LATEST_ORDERS);
  const payments = uses.flatMap(({ payment, orders }) =>
    payment.method ? { key: payment.method, orders, erpType: erpPaymentType(payment, options) } : [],
  );
  const shippings = uses.flatMap(({ shipping, orders }) => {
    const key = shipping?.method ?? shipping?.title;
    return shipping && key ? { key, title: shipping.title, orders, erpType: erpShippingType(shipping, options) } : [];
  });
  return { payment: merged(payments, options.paymentMethods), shipping: merged(shippings, options.shippingMethods) };
}

function merged(seen: Method[], mapping: Record<string, string>): Method[] {
  const methods = new Map<string, Method>(
    Object.entries(mapping).map(([key, mappedTo]) => [key, { key, orders: 0, mappedTo, erpType: mappedTo }]),
  );
  for (const method of seen) {
    const earlier = methods.get(method.key);
    methods.set(method.key, { ...earlier, ...method, orders: method.orders + (earlier?.orders ?? 0) });
  }
  return [...methods.values()].sort((a, b) => b.orders - a.orders || a.key.localeCompare(b.key));
}
