import { defineShopDriver } from "../contract.js";
import { acknowledge } from "./acknowledge.js";
import { WooApi } from "./api.js";
import { cancel } from "./cancel.js";
import { checkConnection } from "./check.js";
import { findOrders } from "./find-orders.js";
import { listOrders } from "./list-orders.js";
import { readOrders } from "./read-orders.js";
import { settingsSchema } from "./settings.js";
import { ship } from "./ship.js";
import { updateStock } from "./stock.js";

export const woocommerce = defineShopDriver({
  id: "woocommerce",
  name: "WooCommerce",
  settings: settingsSchema,
  connect(settings, context) {
    const api = new WooApi(settings, context);
    return {
      check: () => checkConnection(api, settings),
      listOrders: (since) => listOrders(api, settings, since),
      readOrders: (ids) => readOrders(api, settings, ids),
      findOrders: (query, limit) => findOrders(api, settings, query, limit),
      acknowledge: (orderIds) => acknowledge(api, settings, orderIds),
      ship: (shipments) => ship(api, settings, shipments),
      cancel: (orderIds) => cancel(api, settings, orderIds),
      updateStock: (levels) => updateStock(api, levels),
    };
  },
});
