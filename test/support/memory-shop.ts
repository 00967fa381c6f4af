import { z } from "zod";
import { defineShopDriver } from "../../src/shops/contract.js";

/** A shop without HTTP, for tests of the ledger and the outbox. */
export class MemoryShop {
  readings = new Map();
  stock = new Map();
  /** Every batch that arrived, as `{ method, items }`. */
  batches = [];
  /** Runs before each call, and may throw or wait. */
  before = async (_method) => {};
  resultFor = (_method, _item) => ({ status: "done" });

  constructor(orders) {
    for (const order of orders) this.put(order);
  }

  put(order, fields = {}) {
    this.readings.set(order.id, { id: order.id, state: "open", order, ...fields });
  }

  setState(id, state) {
    Object.assign(this.readings.get(id), { state, reason: `It is ${state} in the shop.` });
  }

  failWith(error) {
    this.before = async () => {
      throw error;
    };
  }

  recover() {
    this.before = async () => {};
  }

  received(method) {
    return this.batches.filter((batch) => batch.method === method).flatMap(({ items }) => items);
  }

  async write(method, items) {
    await this.before(method);
    this.batches.push({ method, items });
    return items.map((item) => {
      const result = this.resultFor(method, item);
      if (method === "updateStock" && result.status === "done") this.stock.set(item.sku, item.quantity);
      return result;
    });
  }
}

export function memoryDriver(shops) {
  return defineShopDriver({
    id: "memory",
    name: "Memory",
    settings: z.strictObject({}),
    connect(_settings, { slug }) {
      const shop = shops.get(slug);
      const writes = ["acknowledge", "ship", "cancel", "markPaid", "updateStock", "sendArticles"];
      return {
        ...Object.fromEntries(writes.map((method) => [method, (items) => shop.write(method, items)])),
        check: () => shop.before("check").then(() => []),
        listProducts: () => shop.before("listProducts").then(() => ["MUG"]),
        async *listOrders() {
          await shop.before("listOrders");
          yield { orders: [...shop.readings.values()].filter(({ state }) => !["closed", "cancelled"].includes(state)) };
        },
        async readOrders(ids) {
          const readings = structuredClone(ids.map((id) => shop.readings.get(id)));
          await shop.before("readOrders");
          return readings;
        },
        async findOrders({ number }) {
          await shop.before("findOrders");
          const ids = [...shop.readings.values()].filter(({ order }) => order?.number === number).map(({ id }) => id);
          return { ids, total: ids.length };
        },
      };
    },
  });
}
