import { text } from "node:stream/consumers";
import { fixture } from "../../../support/fixtures.js";
import { serve } from "../../../support/http-server.js";
import { ApiError, byId, list } from "./lists.js";
import { orderRoutes } from "./orders.js";
import { createProduct, productRoutes } from "./products.js";
import { GROUPS, variantRoutes } from "./variants.js";

export const USERS = {
  admin: { apiUser: "api", apiKey: "key-of-the-admin" },
  reader: { apiUser: "api-read", apiKey: "key-of-the-reader" },
  ordersOnly: { apiUser: "api-orders", apiKey: "key-for-orders" },
};
/** Shopware checks no privilege on the other resources, not even on variants. */
const GUARDED = { orders: "order", articles: "article", categories: "category" };
const PRIVILEGES = { GET: "read", PUT: "update", POST: "create" };
const SHOPS = [1, 2].map((id) => ({ id, mainId: null, categoryId: 3, default: id === 1 }));

const ROUTES = {
  ...orderRoutes,
  ...variantRoutes,
  ...productRoutes,
  "GET shops": (_shop, { query }) => list(SHOPS, query),
  "GET shops/id": (_shop, { id }) => ({
    data: { ...byId(SHOPS, id, "Shop"), currency: { currency: "EUR", factor: 1 } },
  }),
  "GET customerGroups": (_shop, { query }) => list(GROUPS, query),
};

export const recordedOrder = (name) => fixture(`shopware5/orders/${name}`);

/** Shopware 5.7's REST API, with what was seen of it on a real shop. */
export class FakeShopware {
  url = "";
  orders = [];
  products = [];
  variants = [];
  optionGroups = [];
  options = [];
  propertySets = [];
  propertyValues = [];
  media = [];
  categories = [
    { id: 1, name: "Root", parentId: null },
    { id: 3, name: "Deutsch", parentId: 1 },
  ];
  dropsAuthorization = false;
  /** Sees each call first. It may change the shop, throw an `ApiError` or give the answer. */
  intercept = (_call) => undefined;
  #lastId = 100;

  static async start() {
    const shop = new FakeShopware();
    shop.url = await serve(async (request, response) => {
      const [status, body, type = "application/json"] = shop.#answer(request, await text(request));
      response.writeHead(status, { "content-type": type }).end(type.endsWith("json") ? JSON.stringify(body) : body);
    });
    return shop;
  }

  nextId() {
    return ++this.#lastId;
  }

  addOrder(changes = {}, name = "gross-simple") {
    const id = this.orders.length + 1;
    this.orders.push({ ...recordedOrder(name), id, number: String(20_000 + id), ...changes });
    return this.orders.at(-1);
  }

  addProduct(number, { name = number, price = "11.90", tax = "19", inStock = 0 } = {}) {
    createProduct(this, {
      name,
      tax,
      active: true,
      mainDetail: { number, inStock, active: true, prices: [{ price }] },
    });
    return this.variants.at(-1);
  }

  #answer({ method, url, headers }, body) {
    const { pathname, searchParams: query } = new URL(url, this.url);
    const [, root, resource, id] = pathname.split("/");
    if (url.length > 8000) return [414, "<html>Request-URI Too Large</html>", "text/html"];
    if (root === "media")
      return [200, Buffer.from(byId(this.media, resource).file.split(",")[1], "base64"), "image/png"];
    if (root !== "api") return [404, "<html>Seite nicht gefunden</html>", "text/html"];
    try {
      this.#authorize(this.dropsAuthorization ? undefined : headers.authorization, method, resource);
      const route = ROUTES[`${method} ${resource}${id ? "/id" : ""}`];
      if (!route) throw new ApiError(404, "Resource not found");
      const answer =
        this.intercept(`${method} ${pathname.slice(5)}`) ?? route(this, { id, query, body: body && JSON.parse(body) });
      return [method === "POST" ? 201 : 200, { ...answer, success: true }];
    } catch (error) {
      if (!(error instanceof ApiError)) throw error;
      return [error.status, { success: false, message: error.message, code: error.status, ...error.more }];
    }
  }

  #authorize(header, method, resource) {
    if (header && !header.startsWith("Basic ")) throw new ApiError(400, "Invalid or missing auth");
    const user = Object.values(USERS).find(({ apiUser, apiKey }) => header === `Basic ${btoa(`${apiUser}:${apiKey}`)}`);
    if (!user) throw new ApiError(401, "Invalid or missing auth");
    const allowed = user === USERS.admin || (user === USERS.reader ? method === "GET" : resource === "orders");
    if (GUARDED[resource] && !allowed) {
      throw new ApiError(
        403,
        `Role "api" is not allowed to "${PRIVILEGES[method]}" on resource "${GUARDED[resource]}"`,
      );
    }
  }
}
