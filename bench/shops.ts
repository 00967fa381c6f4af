import { once } from "node:events";
import { createServer } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { z } from "zod";
import { inBatches } from "../src/commerce/batches.js";
import { createHttpClient } from "../src/http/client.js";
import { WooApi } from "../src/shops/woocommerce/api.js";
import { KEYS } from "../test/shops/woocommerce/fake/authentication.js";
import { pick } from "../test/shops/woocommerce/fake/lists.js";
import { FakeWooCommerce, recordedOrder } from "../test/shops/woocommerce/fake/shop.js";
import { numbered } from "./measure.js";

/** Fitted to a real WooCommerce 10.9 on two cores. */
const COST_MS = { request: 80, read: 3, write: 22 };

/** WooCommerce's API without a gateway, counting its requests. */
export function directApi(settings) {
  const load = { requests: 0, seconds: 0 };
  const client = createHttpClient(undefined, { writeTimeoutMs: 300_000 });
  const send = async (build) => {
    const startedAt = performance.now();
    const response = await client.send(build);
    load.requests++;
    load.seconds += (performance.now() - startedAt) / 1000;
    return response;
  };
  const api = new WooApi(
    { authentication: "auto", ...settings },
    { http: { send }, clock: () => new Date(), log: console },
  );
  return {
    load,
    get: async (route, query) => (await api.get(route, query, z.any())).body,
    write: (method, route, body) => api.write(method, route, body, z.any()),
  };
}

/** The tests' fake, with the real shop's costs or with none. Its products are indexed, so that many of them cost it nothing. */
export async function fakeShop({ costly }) {
  const server = createServer().listen(0, "127.0.0.1").unref();
  await once(server, "listening");
  const shop = await FakeWooCommerce.start({
    listen: (handle) => server.on("request", handle) && `http://127.0.0.1:${server.address().port}`,
  });
  const [bySku, byId] = [new Map(), new Map()];
  const save = ({ id, ...fields }) => Object.assign(byId.get(Number(id)), fields);
  shop.intercept = async ({ method, route, query, body }, proceed) => {
    shop.requests.length = 0;
    let answer;
    if (route === "products")
      answer = {
        body: query.sku.split(",").flatMap((sku) => (bySku.has(sku) ? pick(bySku.get(sku), query) : [])),
        headers: { "x-wp-totalpages": 1 },
      };
    else if (route === "products/batch") answer = { body: { update: body.update.map(save) } };
    else if (route.startsWith("products/")) answer = { body: save({ ...body, id: route.split("/")[1] }) };
    else answer = await proceed();
    const items = [answer.body.update ?? answer.body].flat().length;
    if (costly) await sleep(COST_MS.request + items * (method === "GET" ? COST_MS.read : COST_MS.write));
    return answer;
  };
  const template = recordedOrder("mixed-tax-round-per-line");
  return {
    settings: { apiUrl: shop.url, ...KEYS.readWrite },
    placeOrders(count) {
      for (const id of numbered(count, (index) => shop.orders.size + index + 1)) {
        const times = { date_created_gmt: shop.now(), date_modified_gmt: shop.now() };
        shop.orders.set(id, {
          ...template,
          ...times,
          id,
          number: String(id),
          order_key: `key-${id}`,
          status: "on-hold",
        });
      }
    },
    addProducts(skus) {
      for (const sku of skus) {
        bySku.set(sku, { id: byId.size + 1, parent_id: 0, type: "simple", sku, manage_stock: true, stock_quantity: 0 });
        byId.set(byId.size + 1, bySku.get(sku));
      }
    },
    close: () => server.close().closeAllConnections(),
  };
}

/** A test shop. It gets orders and products, which are deleted afterwards. */
export function realShop({ WOOCOMMERCE_URL: apiUrl, WOOCOMMERCE_KEY: apiUser, WOOCOMMERCE_SECRET: apiKey }) {
  const settings = { apiUrl, apiUser, apiKey };
  const api = directApi(settings);
  const created = { orders: [], products: [] };
  async function create(kind, records) {
    for (const batch of inBatches(records, 50)) {
      created[kind].push(...(await api.write("POST", `${kind}/batch`, { create: batch })).create.map(({ id }) => id));
    }
  }
  const { billing } = recordedOrder("gross-simple");
  return {
    settings,
    placeOrders: (count) => {
      const lines = created.products.slice(0, 3).map((id) => ({ product_id: id, quantity: 1 }));
      return create(
        "orders",
        numbered(count, () => ({ status: "on-hold", payment_method: "bacs", billing, line_items: lines })),
      );
    },
    addProducts: (skus) =>
      create(
        "products",
        skus.map((sku) => ({ sku, name: sku, regular_price: "11.90", manage_stock: true, stock_quantity: 100_000 })),
      ),
    async close() {
      for (const [kind, ids] of Object.entries(created)) {
        for (const batch of inBatches(ids, 50)) await api.write("POST", `${kind}/batch`, { delete: batch });
      }
    },
  };
}
