import { defineShopDriver } from "../contract.js";
import { AdminApi } from "./api/admin-api.js";
import { linkArticles } from "./articles/links.js";
import { listProducts, readProduct } from "./articles/read-product.js";
import { sendArticles } from "./articles/send-articles.js";
import { rememberSetup } from "./articles/shop-setup.js";
import { checkConnection } from "./check.js";
import { german } from "./german.js";
import { acknowledge } from "./orders/acknowledge.js";
import { cancel } from "./orders/cancel.js";
import { findOrders } from "./orders/find-orders.js";
import { listOrders } from "./orders/list-orders.js";
import { markPaid } from "./orders/mark-paid.js";
import { readOrders } from "./orders/read-orders.js";
import { ship } from "./orders/ship.js";
import { settingsSchema } from "./settings.js";
import { updateStock } from "./stock.js";

export const shopware6 = defineShopDriver({
  id: "shopware6",
  name: "Shopware 6",
  description: "You need the access key of an integration, from Settings, System, Integrations.",
  settings: settingsSchema,
  german,
  connect(settings, context) {
    const api = new AdminApi(settings, context);
    const setup = rememberSetup(api);
    return {
      check: () => checkConnection(api),
      listOrders: (since) => listOrders(api, since),
      readOrders: (ids) => readOrders(api, ids),
      findOrders: (query, limit) => findOrders(api, query, limit),
      acknowledge: (orderIds) => acknowledge(api, orderIds),
      ship: (shipments) => ship(api, shipments),
      cancel: (orderIds) => cancel(api, orderIds),
      markPaid: (orderIds) => markPaid(api, orderIds),
      updateStock: (levels) => updateStock(api, levels),
      sendArticles: (articles) => sendArticles(api, articles),
      linkArticles: (articles) => linkArticles(api, articles),
      listProducts: () => listProducts(api),
      readProduct: (identity) => readProduct(api, setup(), identity),
    };
  },
});
