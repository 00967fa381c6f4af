import { buffer } from "node:stream/consumers";
import { fixture } from "../../../support/fixtures.js";
import { serve } from "../../../support/http-server.js";
import { ApiError } from "./api-error.js";
import { authenticate } from "./authentication.js";
import { mediaRoutes } from "./media.js";
import { orderRoutes } from "./orders.js";
import { NEW_PRODUCT, productRoutes } from "./products.js";
import { DEFAULT_SETTINGS, settingRoutes, taxRoutes } from "./settings.js";

export const recordedOrder = (name) => fixture(`woocommerce/orders/${name}`).order_dp6;
export const htmlPage = (status, content) => ({
  status,
  headers: { "content-type": "text/html" },
  raw: `<html>${content}</html>`,
});

/** WooCommerce 10.9 as far as the driver uses it, with state, credentials and the real one's quirks. */
export class FakeWooCommerce {
  orders = new Map();
  products = [];
  categories = [];
  attributes = [];
  media = [];
  uploads = 0;
  settings = { ...DEFAULT_SETTINGS };
  taxClasses = ["reduced-rate", "zero-rate"];
  /** The class that has the rate of 7 %. */
  reducedClass = "reduced-rate";
  /** Whether the shop can reach the addresses of images. */
  downloads = true;
  notes = [];
  mails = [];
  requests = [];
  /** Orders that got an update which makes the real shop recalculate them. */
  recalculated = [];
  nonces = new Set();
  statuses = ["pending", "processing", "on-hold", "completed", "cancelled", "refunded", "failed", "in-fulfilment"];
  plainPermalinks = false;
  dropsAuthorization = false;
  hidesHttps = false;
  managesStock = true;
  /** Stands between request and shop. `proceed()` carries the request out; answering `null` drops the connection. */
  intercept = (_request, proceed) => proceed();

  static async start({ clock = () => new Date(), https = false, listen = serve } = {}) {
    const shop = new FakeWooCommerce();
    shop.clock = clock;
    shop.url = await listen((request, response) => shop.#handle(request, response), { https });
    return shop;
  }

  now() {
    return this.clock().toISOString().slice(0, 19);
  }

  addOrder(id, fields = {}, recording = "gross-simple") {
    const identity = { id, number: String(id), order_key: `wc_order_${id}`, date_modified_gmt: this.now() };
    this.orders.set(id, { ...recordedOrder(recording), ...identity, ...fields });
    return this.orders.get(id);
  }

  addProduct(sku, fields = {}) {
    this.products.push({ ...structuredClone(NEW_PRODUCT), id: 1000 + this.products.length, sku, ...fields });
    return this.products.at(-1);
  }

  product(sku) {
    return this.products.find((product) => product.sku === sku);
  }

  variationsOf({ id }) {
    return this.products.filter((product) => product.parent_id === id);
  }

  notesOf(orderId) {
    return this.notes.filter((note) => note.order === orderId);
  }

  async #handle(incoming, response) {
    const url = new URL(incoming.url, this.url);
    const query = Object.fromEntries(url.searchParams);
    const bytes = await buffer(incoming);
    const request = {
      method: incoming.method,
      path: url.pathname,
      route: (query.rest_route ?? url.pathname).replace(/^.*\/(wc\/v3|wp\/v2)\//, ""),
      query,
      headers: incoming.headers,
      body: incoming.headers["content-type"] === "application/json" ? JSON.parse(bytes) : {},
      bytes,
    };
    this.requests.push(request);
    const answer =
      incoming.url.length > 8192
        ? htmlPage(414, "URI too long")
        : await this.intercept(request, () => this.#answer(request));
    if (answer === null) return response.destroy();
    const headers = { "content-type": "application/json", date: this.clock().toUTCString(), ...answer.headers };
    response.writeHead(answer.status ?? 200, headers).end(answer.raw ?? JSON.stringify(answer.body));
  }

  async #answer(request) {
    if (request.path.startsWith("/uploads/")) {
      const content = this.media.find(({ src }) => src === this.url + request.path)?.content;
      return content ? { raw: content } : htmlPage(404, "Not found");
    }
    if (this.plainPermalinks && !request.query.rest_route) {
      return { status: 301, headers: { location: `${this.url}${request.path}/` }, raw: "" };
    }
    try {
      if (request.path.includes("/wp/v2/")) return mediaRoutes(this, request);
      authenticate(this, request);
      const [resource, ...rest] = request.route.split("/");
      if (resource === "orders") return await orderRoutes(this, request, rest);
      if (resource === "products") return await productRoutes(this, request, rest);
      if (resource === "settings") return settingRoutes(this, rest);
      if (resource === "taxes") return taxRoutes(this, request, rest);
      throw new ApiError(404, "rest_no_route");
    } catch (error) {
      if (!(error instanceof ApiError)) throw error;
      return error.answer;
    }
  }
}
