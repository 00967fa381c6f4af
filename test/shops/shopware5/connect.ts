import { createHttpClient } from "../../../src/http/client.js";
import { shopware5 } from "../../../src/shops/shopware5/driver.js";
import { testClock } from "../../support/clock.js";
import { FakeShopware, USERS } from "./fake/shop.js";

/** The driver, with a way to the API past it and a list of the requests that it made. */
export function connectTo(settings, { timeZone = "Europe/Berlin", values = new Map() } = {}) {
  const [clock, requests, files, client] = [testClock(), [], new Map(), createHttpClient()];
  const context = {
    slug: "sw5",
    merchant: { homeCountry: "DE", timeZone },
    clock,
    http: {
      send(build) {
        const { method, url, body } = build();
        requests.push({ call: `${method} ${url.pathname.replace(/.*\/api\//, "")}`, body: body && JSON.parse(body) });
        return client.send(build);
      },
    },
    store: { get: async (key) => values.get(key), set: async (key, value) => void values.set(key, value) },
    images: { read: async ({ hash }) => files.get(hash) },
  };
  const parsed = shopware5.settings.parse(settings);
  async function api(method, path, body = undefined) {
    const headers = { authorization: `Basic ${btoa(`${parsed.apiUser}:${parsed.apiKey}`)}` };
    const response = await fetch(`${parsed.apiUrl}/api/${path}`, { method, headers, body: JSON.stringify(body) });
    const answer = await response.json();
    if (!answer.success) throw new Error(`${method} ${path}: ${answer.message}`);
    return answer.data;
  }
  const writes = () => requests.splice(0).filter(({ call }) => !call.startsWith("GET"));
  return { driver: shopware5.connect(parsed, context), api, clock, requests, writes, files, values };
}

/** The driver, connected to a new fake shop. */
export async function connect(settings = {}, options = {}) {
  const shop = await FakeShopware.start();
  return { shop, ...connectTo({ apiUrl: shop.url, ...USERS.admin, ...settings }, options) };
}

export async function listAll(driver, since = {}) {
  const ids = [];
  for await (const { orders } of driver.listOrders(since)) ids.push(...orders.map(({ id }) => id));
  return ids;
}
