import { text } from "node:stream/consumers";
import { serve } from "../../support/http-server.js";

export const TOKEN = "vendor-token-0123456789";
export const POSTAGE = { name: "Post", single_net_price: 4.9, tax_rate: 19, isShiping: true };

/**
 * A vendor that knows the protocol's text and nothing else: no SKUs, no tracking, no Idempotency-Key.
 * `answers[path]` replaces an answer with `[status, body]`, or with null for a lost one.
 */
export async function fakeVendor() {
  const vendor = {
    requests: [],
    orders: [],
    answers: {},
    base: {},
    pageSize: 1024,
    articles: [
      { id: "MUG", name: { de_DE: "Becher", en: "Mug" }, price: 10, quantity: 25, categories: ["1"] },
      { id: "77", name: { en: "Tea" }, price: 2.5 },
    ],
    changeQuote: (items) => items,
    calls: (path) => vendor.requests.filter((request) => request.path === path),
  };

  const routes = {
    "/api.php": () => ({
      ...{ vendor_name: "Textbook Ltd", version: "1", currency: "EUR", quote_pdf: true },
      catalog_url: `${vendor.origin}/catalog.php?shop=1`,
      quote_url: `${vendor.origin}/quote.php`,
      order_url: `${vendor.origin}/order.php`,
      categories: { 1: { name: { de: "Geschirr", en: "Dishes" } } },
      ...vendor.base,
    }),
    "/catalog.php"({ query: { search = "", category, limit, page } }) {
      const size = Math.min(Number(limit), vendor.pageSize);
      const found = vendor.articles.filter(
        ({ name, categories }) =>
          JSON.stringify(name).includes(search) && (!category || categories?.includes(category)),
      );
      return { limit: size, page: Number(page), items: found.slice(page * size, page * size + size) };
    },
    "/quote.php"({ body }) {
      const goods = body.items.flatMap(({ name, product, quantity }) => {
        const article = vendor.articles.find(({ id }) => id === product);
        const line = { name, product, quantity, single_net_price: article?.price ?? 1, tax_rate: 19, isShiping: false };
        return article ? line : [];
      });
      return { items: vendor.changeQuote([...goods, POSTAGE]), url: body.downloadPDF ? "/quote.pdf" : undefined };
    },
    "/quote.pdf": () => Buffer.from("%PDF-1.4 quote"),
    "/order.php": ({ body }) => `${vendor.origin}/status.php?id=${vendor.orders.push({ ...body, state: "pending" })}`,
    "/status.php": ({ query: { id } }) => ({ id, state: vendor.orders[id - 1].state }),
  };

  vendor.origin = await serve(async (incoming, response) => {
    const { pathname: path, searchParams } = new URL(incoming.url, vendor.origin);
    const body = JSON.parse((await text(incoming)) || "null");
    const request = { path, query: Object.fromEntries(searchParams), headers: incoming.headers, body };
    vendor.requests.push(request);
    const isAdmitted = path === "/api.php" || incoming.headers.authorization === `Bearer ${TOKEN}`;
    const usual = () => (isAdmitted ? [200, routes[path](request)] : [401, { error: "Who are you?" }]);
    const answer = vendor.answers[path] ? vendor.answers[path](usual, request) : usual();
    if (!answer) return response.destroy();
    response.writeHead(answer[0]).end(Buffer.isBuffer(answer[1]) ? answer[1] : JSON.stringify(answer[1]));
  });
  return Object.assign(vendor, { settings: { apiUrl: `${vendor.origin}/api.php`, apiKey: TOKEN } });
}

export const withFirst =
  (changes) =>
  ([first, ...rest]) => [{ ...first, ...changes }, ...rest];
