import { z } from "zod";
import type { Order } from "../../commerce/order.js";
import { defineShopDriver, type ItemResult, type OrderQuery } from "../contract.js";
import { sampleOrders } from "./sample-orders.js";

export const demo = defineShopDriver({
  id: "demo",
  name: "Demo shop with sample orders",
  description: "To see how it works, without a real shop.",
  settings: z.strictObject({}),
  german: {
    "Demo shop with sample orders": "Demo-Shop mit Beispielbestellungen",
    "To see how it works, without a real shop.": "Zum Ausprobieren, ohne echten Shop.",
    "There is no such sample.": "Diese Beispielbestellung gibt es nicht.",
  },
  connect(_settings, { clock, log }) {
    const orders = (): Order[] => sampleOrders(clock());
    const accept = (what: string) => async (items: unknown[]) => {
      log.info({ items }, `the demo shop received ${what}`);
      return items.map((): ItemResult => ({ status: "done" }));
    };
    return {
      check: async () => [],
      async *listOrders() {
        yield { orders: orders().map(({ id }) => ({ id })) };
      },
      readOrders: async (ids) =>
        ids.map((id) => {
          const order = orders().find((sample) => sample.id === id);
          return order ? { id, state: "open", order } : { id, state: "cancelled", reason: "There is no such sample." };
        }),
      async findOrders(query, limit) {
        const ids = orders()
          .filter((order) => matches(order, query))
          .map(({ id }) => id);
        return { ids: ids.slice(0, limit), total: ids.length };
      },
      acknowledge: accept("acknowledgements"),
      ship: accept("shipments"),
      cancel: accept("cancellations"),
      markPaid: accept("payments"),
      updateStock: accept("stock"),
      sendArticles: (articles) => accept("articles")(articles.map(({ sku }) => sku)),
    };
  },
});

function matches({ number, placedAt }: Order, query: OrderQuery): boolean {
  switch (query.by) {
    case "exact-number":
      return number === query.number;
    case "number":
      return Number(number) >= query.from && Number(number) <= (query.to ?? Infinity);
    case "date":
      return new Date(placedAt) >= query.from && new Date(placedAt) <= query.to;
  }
}
