import type { ItemResult, Order, OrderReading } from "shopimporter-gateway";
import { defineShopDriver, jsonApi, RefusedError, z } from "shopimporter-gateway";

const text = z.string();
const orderSchema = z.object({
  status: z.enum(["new", "shipped", "cancelled"]),
  created: text,
  total: text,
  tax: text,
  paid: z.boolean(),
  email: text,
  address: z.object({ name: text, street: text, postcode: text, city: text, country: text }),
  items: z.array(z.object({ sku: text.optional(), name: text, quantity: text, gross: text, vat: text })),
});

function toReading(id: string, source: unknown): OrderReading {
  if (!source) return { id, state: "cancelled", reason: "It was deleted in the shop." };
  const { data } = orderSchema.safeParse(source);
  if (!data) return { id, state: "unreadable", reason: "The shop's record of it is incomplete." };
  const order: Order = {
    id,
    number: id,
    placedAt: data.created,
    currency: "EUR",
    total: data.total,
    taxTotal: data.tax,
    lines: data.items.map(({ vat, ...item }) => ({ ...item, kind: item.sku ? "product" : "shipping", taxRate: vat })),
    billing: data.address,
    email: data.email,
    payment: { method: "transfer", kind: "prepayment", paid: data.paid },
  };
  if (data.status === "new") return { id, state: "open", order, source };
  return { id, state: data.status === "cancelled" ? "cancelled" : "closed", order, reason: `It is ${data.status}.` };
}

export default defineShopDriver({
  id: "corner-shop",
  name: "Corner Shop",
  settings: z.strictObject({
    apiUrl: z.url().describe("The shop's address."),
    apiKey: z.string().min(1).meta({ secret: true, description: "A key with read and write access." }),
  }),
  connect({ apiUrl, apiKey }, { http }) {
    const api = jsonApi(http, { baseUrl: apiUrl, headers: { authorization: `Bearer ${apiKey}` } });
    const list = (query: Record<string, string>) => api("orders", z.array(z.looseObject({ id: text })), { query });

    /** Each write sets a value, so it is safe to repeat. A 404 is the fault of one item, and not of the call. */
    async function put(writes: [path: string, body: object][], ifMissing: ItemResult): Promise<ItemResult[]> {
      const results: ItemResult[] = [];
      for (const [path, body] of writes) {
        try {
          await api(path, z.undefined(), { method: "PUT", body });
          results.push({ status: "done" });
        } catch (error) {
          if (!(error instanceof RefusedError && error.answer.status === 404)) throw error;
          results.push(ifMissing);
        }
      }
      return results;
    }

    return {
      check: () => list({ ids: "" }).then(() => []),
      async *listOrders() {
        yield { orders: await list({ status: "new" }) };
      },
      async readOrders(ids) {
        const orders = new Map((await list({ ids: ids.join() })).map((order) => [order.id, order]));
        return ids.map((id) => toReading(id, orders.get(id)));
      },
      ship: (shipments) =>
        put(
          shipments.map(({ orderId, parcels }) => [`orders/${encodeURIComponent(orderId)}/shipment`, { parcels }]),
          { status: "failed", reason: "The shop has no such order." },
        ),
      updateStock: (levels) =>
        put(
          levels.map(({ sku, quantity }) => [`stock/${encodeURIComponent(sku)}`, { quantity }]),
          { status: "retry", reason: "The shop has no such product.", unknownSku: true },
        ),
    };
  },
});
