import { createHttpClient } from "../../../src/http/client.js";
import { shopware6 } from "../../../src/shops/shopware6/driver.js";
import { testClock } from "../../support/clock.js";
import { FakeShopware, KEYS } from "./fake/shop.js";

/** The driver, connected to a new fake shop. `reconnect` gives a further connection with other settings. */
export async function connect(settings = {}, version = undefined) {
  const clock = testClock();
  const shop = await FakeShopware.start({ clock, version });
  const [values, pictures] = [new Map(), new Map()];
  const context = {
    slug: "sw",
    clock,
    http: createHttpClient(),
    store: { get: async (key) => values.get(key), set: async (key, value) => void values.set(key, value) },
    images: { read: async ({ hash }) => pictures.get(hash) },
  };
  const reconnect = (changes) =>
    shopware6.connect(shopware6.settings.parse({ apiUrl: shop.url, ...KEYS, ...settings, ...changes }), context);
  return { shop, clock, pictures, reconnect, driver: reconnect() };
}

export async function listAll(driver, since = {}) {
  const listing = { ids: [], cursor: undefined };
  for await (const { orders, cursor } of driver.listOrders(since)) {
    listing.ids.push(...orders.map(({ id }) => id));
    listing.cursor = cursor;
  }
  return listing;
}

export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
export const idsOf = (rows) => rows.map(({ id }) => id);
export const DONE = { status: "done" };
