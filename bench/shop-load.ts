import { setTimeout as sleep } from "node:timers/promises";
import { withGateway } from "./gateway-process.js";
import { ensure, numbered, rounded, secondsFor } from "./measure.js";
import { directApi, fakeShop, realShop } from "./shops.js";

const ORDERS = 100;
const SKUS = numbered(500, (index) => `BENCH-${process.pid}-${index}`);
/** The ERP's own work between two calls. The slower it is, the harder it is to fill a batch. */
const ERP_MS = { order: 250, stock: 30 };

/** The requests of OpenXE's own WooCommerce importer. */
const builtIn = {
  async importOrders(api, after) {
    const open = { status: "on-hold", after, dates_are_gmt: "true" };
    await api.get("orders", { per_page: "1" });
    const { length } = await api.get("orders", { ...open, per_page: "100" });
    ensure(length, ORDERS, "Open orders");
    for (let left = length; left > 0; left--) {
      const [{ id }] = await api.get("orders", { ...open, per_page: "20", order: "asc", orderby: "id" });
      await api.write("PUT", `orders/${id}`, { status: "processing" });
    }
  },
  async sendStock(api, quantity) {
    for (const sku of SKUS) {
      const [{ id }] = await api.get("products", { sku, per_page: "1" });
      await api.write("PUT", `products/${id}`, { manage_stock: true, stock_quantity: quantity });
    }
  },
};

/** What the same work costs the shop through the ERP's own importer and through the gateway. */
export async function load(serverUrl) {
  const shop = process.env.WOOCOMMERCE_URL ? realShop(process.env) : await fakeShop({ costly: true });
  const rows = {};
  async function measure(name, readLoad, work) {
    const before = { ...(await readLoad()) };
    const seconds = await secondsFor(work);
    const after = await readLoad();
    rows[name] = {
      requests: after.requests - before.requests,
      "shop s": rounded(after.seconds - before.seconds),
      "total s": seconds,
    };
  }
  /** Returns an instant that only the new orders are after. */
  async function newOrders() {
    await sleep(1500);
    const start = new Date().toISOString().slice(0, 19);
    await sleep(1500);
    await shop.placeOrders(ORDERS);
    return start;
  }

  try {
    await shop.addProducts(SKUS);
    const api = directApi(shop.settings);
    const after = await newOrders();
    await measure(
      "100 orders, built-in importer",
      () => api.load,
      () => builtIn.importOrders(api, after),
    );
    await withGateway(serverUrl, async (gateway) => {
      for (const [slug, name, settings] of [
        ["marked", "gateway", {}],
        ["moved", "gateway, with a new status", { importStatuses: ["on-hold"], acknowledgedStatus: "processing" }],
      ]) {
        const options = { startDate: await newOrders(), timeZone: "UTC" };
        const { erp, load, delivered } = await gateway.addShop(slug, {
          driver: "woocommerce",
          settings: { ...shop.settings, ...settings },
          options,
        });
        await measure(`100 orders, ${name}`, load, async () => {
          ensure((await erp.run(() => sleep(ERP_MS.order))).length, ORDERS, "Imported orders");
          await delivered();
        });
      }

      await measure(
        "500 figures, built-in importer",
        () => api.load,
        () => builtIn.sendStock(api, 7),
      );
      const { erp, load, delivered } = await gateway.addShop("stock", {
        driver: "woocommerce",
        settings: shop.settings,
      });
      const send = (skus, quantity) => async () => {
        for (const sku of skus) {
          ensure(await erp.stock(sku, quantity), 1, "The answer");
          await sleep(ERP_MS.stock);
        }
        await delivered();
      };
      await measure("500 figures, gateway", load, send(SKUS, 8));
      await measure("500 unchanged figures, gateway", load, send(SKUS, 8));
      await measure("1 figure, gateway", load, send(SKUS.slice(0, 1), 9));
      ensure((await api.get("products", { sku: SKUS.at(-1) }))[0].stock_quantity, 8, "The shop's stock");
    });
  } finally {
    await shop.close();
  }
  return rows;
}
