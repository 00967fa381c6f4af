import { defineShopDriver } from "../contract.js";
import { ShopwareApi } from "./api.js";
import { linkArticles } from "./articles/links.js";
import { listProducts, readProduct } from "./articles/read-product.js";
import { sendArticles } from "./articles/send-articles.js";
import { checkConnection } from "./check.js";
import { german } from "./german.js";
import { findOrders } from "./orders/find-orders.js";
import { listOrders } from "./orders/list-orders.js";
import { readOrders } from "./orders/read-orders.js";
import { acknowledge, cancel, markPaid, ship } from "./orders/write-back.js";
import { settingsSchema } from "./settings.js";
import { updateStock } from "./stock.js";

export const shopware5 = defineShopDriver({
  id: "shopware5",
  name: "Shopware 5",
  description: "You need a backend user with API access, from Configuration, User administration.",
  settings: settingsSchema,
  german,
  connect(settings, context) {
    const api = new ShopwareApi(settings, context);
    return {
      check: () => checkConnection(api),
      listOrders: ({ placedFrom }) => listOrders(api, placedFrom),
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
      readProduct: (identity) => readProduct(api, identity),
    };
  },
});
