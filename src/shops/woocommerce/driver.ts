import { defineShopDriver } from "../contract.js";
import { acknowledge } from "./acknowledge.js";
import { WooApi } from "./api.js";
import { ImageWriter } from "./articles/images.js";
import { linkArticles } from "./articles/links.js";
import { listProducts, readProduct } from "./articles/read-product.js";
import { sendArticles } from "./articles/send-articles.js";
import { rememberSetup } from "./articles/shop-setup.js";
import { cancel } from "./cancel.js";
import { checkConnection } from "./check.js";
import { findOrders } from "./find-orders.js";
import { german } from "./german.js";
import { orderLister } from "./list-orders.js";
import { markPaid } from "./mark-paid.js";
import { readOrders } from "./read-orders.js";
import { settingsSchema } from "./settings.js";
import { ship } from "./ship.js";
import { updateStock } from "./stock.js";

export const woocommerce = defineShopDriver({
  id: "woocommerce",
  name: "WooCommerce",
  description: "You need a REST API key with read and write access, from WooCommerce, Settings, Advanced.",
  settings: settingsSchema,
  german,
  connect(settings, context) {
    const api = new WooApi(settings, context);
    const images = new ImageWriter(api, settings);
    const setup = rememberSetup(api);
    return {
      async check() {
        const warnings = await checkConnection(api, settings);
        await images.check();
        return warnings;
      },
      listOrders: orderLister(api, settings),
      readOrders: (ids) => readOrders(api, settings, ids),
      findOrders: (query, limit) => findOrders(api, settings, query, limit),
      acknowledge: (orderIds) => acknowledge(api, settings, orderIds),
      ship: (shipments) => ship(api, settings, shipments),
      cancel: (orderIds) => cancel(api, settings, orderIds),
      markPaid: (orderIds) => markPaid(api, orderIds),
      updateStock: (levels) => updateStock(api, levels),
      sendArticles: async (articles) => sendArticles({ api, settings, setup: await setup() }, images, articles),
      linkArticles: (articles) => linkArticles(api, settings, articles),
      listProducts: () => listProducts(api),
      readProduct: async (identity) => readProduct({ api, settings, setup: await setup() }, identity),
    };
  },
});
