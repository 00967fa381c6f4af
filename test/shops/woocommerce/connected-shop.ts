import { KEYS } from "./fake/authentication.js";
import { FakeWooCommerce } from "./fake/shop.js";

/** A new fake shop behind the gateway. */
export async function connectedShop(gateway, settings = {}, { https = false, options = {} } = {}) {
  const shop = await FakeWooCommerce.start({ clock: gateway.clock, https });
  const fields = { driver: "woocommerce", settings: { apiUrl: shop.url, ...KEYS.readWrite, ...settings }, options };
  const added = await gateway.addShop(fields);
  return { shop, fields, ...added, send: (...articles) => added.erp.call("sendlist", articles) };
}
