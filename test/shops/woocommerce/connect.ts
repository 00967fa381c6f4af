import { createHttpClient } from "../../../src/http/client.js";
import { woocommerce } from "../../../src/shops/woocommerce/driver.js";
import { testClock } from "../../support/clock.js";
import { KEYS } from "./fake/authentication.js";
import { FakeWooCommerce } from "./fake/shop.js";

export function connectTo(apiUrl, settings = {}, { clock = () => new Date(), warnings = [] } = {}) {
  const log = { info() {}, warn: (_details, message) => warnings.push(message) };
  const context = { slug: "woo", http: createHttpClient(new AbortController().signal), clock, log };
  return woocommerce.connect(woocommerce.settings.parse({ apiUrl, ...KEYS.readWrite, ...settings }), context);
}

/** The driver, connected to a new fake shop. */
export async function connect(settings = {}, { https = false } = {}) {
  const clock = testClock();
  const warnings = [];
  const shop = await FakeWooCommerce.start({ clock, https });
  return { shop, clock, warnings, driver: connectTo(shop.url, settings, { clock, warnings }) };
}

export async function listAll(driver, since = {}) {
  const listing = { ids: [], cursor: undefined };
  for await (const { orders, cursor } of driver.listOrders(since)) {
    listing.ids.push(...orders.map(({ id }) => Number(id)));
    listing.cursor = cursor ?? listing.cursor;
  }
  return listing;
}

export const range = (from, to) => Array.from({ length: to - from + 1 }, (_, index) => from + index);
