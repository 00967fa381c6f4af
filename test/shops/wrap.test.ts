import { expect, test } from "vitest";
import { builtInDrivers, RefusedError, TryAgainError, wrapShopDriver } from "../../src/index.js";
import { erpArticle } from "../support/articles.js";
import { cents, erpArithmetic } from "../support/erp-arithmetic.js";
import { useGateway } from "../support/gateway.js";
import { line } from "../support/orders.js";
import { item, orderBody } from "./supplyxhain/client.js";
import { addVendor } from "./supplyxhain/vendor.js";
import { KEYS } from "./woocommerce/fake/authentication.js";
import { FakeWooCommerce } from "./woocommerce/fake/shop.js";

const changes = {};
const gateway = useGateway({
  drivers: [
    wrapShopDriver(builtInDrivers.woocommerce, {
      order: (order, context) => changes.order(order, context),
      article: (article) => changes.article(article),
      connection: (inner, { settings }) => ({ check: async () => [...(await inner.check()), settings.language] }),
    }),
    wrapShopDriver(builtInDrivers.supplyxhain, {
      connection: (inner) => ({ readOrders: (ids) => inner.readOrders(ids) }),
      async order(order, { store }) {
        await store.set("last", order.id);
        return { ...order, label: `${order.label}!` };
      },
    }),
  ],
});

/** A shop with the orders 1 and 2, of which `change` gets the first. */
async function wrappedShop(change) {
  changes.order = (order, context) => (order.id === "1" ? change(order, context) : order);
  const shop = await FakeWooCommerce.start({ clock: gateway.clock, https: true });
  for (const id of [1, 2]) shop.addOrder(id, { meta_data: [{ id: 1, key: "wish", value: "2027-01-04" }] });
  return {
    shop,
    ...(await gateway.addShop({ driver: "woocommerce", settings: { apiUrl: shop.url, ...KEYS.readWrite } })),
  };
}

test("a wrapped driver takes the other's place, and adds cart keys from the shop's own record, made safe", async () => {
  const { erp, admin } = await wrappedShop((order, { source }) => ({
    ...order,
    channel: "Outlet <DE>",
    billing: { ...order.billing, name: "O'Brien" },
    erpFields: {
      lieferdatum: source.meta_data[0].value,
      projekt: "2",
      aktionscode: "x'; DROP <b>",
      bodyzusatz: "a\nb",
      titel: " ",
    },
    lines: order.lines.map((orderLine) => ({ ...orderLine, erpFields: { ean: "4006381333931'" } })),
  }));
  const [cart] = await erp.run();
  expect(cart).toMatchObject({
    name: "O’Brien",
    subshop: "Outlet ‹DE›",
    lieferdatum: "2027-01-04",
    projekt: "2",
    aktionscode: "x’; DROP ‹b›",
    bodyzusatz: "a\nb",
  });
  expect([cart.titel, cart.autoversand, cart.articlelist[0].ean]).toEqual([undefined, undefined, "4006381333931’"]);
  expect((await admin("POST", "/check")).body.warnings).toEqual(["de"]);
});

test.each([
  ["a line more", (order) => ({ ...order, lines: [...order.lines, line()] }), "The lines add up to"],
  ["another total", (order) => ({ ...order, total: "11.90", lines: [line()] }), "changed the total"],
  ["another total in place", (order) => Object.assign(order, { total: "1.00" }), "changed the total"],
  ["another currency", (order) => ({ ...order, currency: "CHF" }), "changed the total or the currency"],
])("with %s the order is held, and the ERP still arrives at what the buyer paid", async (_case, change, cause) => {
  const { erp, shop } = await wrappedShop(change);
  const [cart] = await erp.run();
  expect([cart.autoversand, cart.waehrung, cart.internebemerkung]).toEqual([
    "0",
    "EUR",
    expect.stringContaining(cause),
  ]);
  expect(erpArithmetic(cart).total).toBe(cents(shop.orders.get(1).total));
});

const header = (erpFields) => (order) => ({ ...order, erpFields });
const inLines = (erpFields) => (order) => ({
  ...order,
  lines: order.lines.map((orderLine) => ({ ...orderLine, erpFields })),
});

test.each([
  ...[
    "gesamtsumme",
    "versandkostennetto",
    "rabattbrutto",
    "checksteuerfrei",
    "wawisionpreise",
    "lieferadresse_name",
    "autoversandueberschreiben",
    "anhang",
    "a b",
    "Projekt",
  ].map((key) => [`the key ${key}`, header({ [key]: "1" }), `may not set the cart key ${key}`]),
  ...["rabatt", "price", "ignorieren", "parentid"].map((key) => [
    `the line key ${key}`,
    inLines({ [key]: "1" }),
    `may not set the cart key ${key}`,
  ]),
  ["SQL for a number", header({ projekt: "1 OR 1" }), "a value that the ERP cannot take"],
  ["no date for a date", header({ lieferdatum: "morgen" }), "a value that the ERP cannot take"],
  ["a broken order", (order) => ({ ...order, lines: [] }), "the order has no lines"],
  [
    "a 404 elsewhere",
    () => Promise.reject(new RefusedError({ status: 404 }, "Not in the CRM.", "Add it.")),
    "Not in the CRM.",
  ],
  ["no order", () => undefined, "failed on it"],
  ["an error", (order) => order.nothing.here, "failed on it: Cannot read properties of undefined"],
])("%s sets that order aside, and no other", async (_case, change, cause) => {
  const { erp, order } = await wrappedShop(change);
  expect(await erp.importedIds()).toEqual(["2"]);
  expect(await order("1")).toMatchObject({ state: "set-aside", reason: expect.stringContaining(cause) });
});

test("an outage of what a change asks is an outage, and no fault of the order", async () => {
  const { erp, admin } = await wrappedShop(() => Promise.reject(new TryAgainError("The CRM is down.")));
  expect(await erp.run()).toEqual([]);
  expect((await admin("GET")).body.status).toMatchObject({
    lastReadError: "The CRM is down.",
    orders: { setAside: 0 },
  });
});

test("articles are changed on their way, and one that cannot be fails alone", async () => {
  const { erp, shop } = await wrappedShop((order) => order);
  changes.article = (article) =>
    article.sku === "BAD" ? { ...article, active: "yes" } : { ...article, name: { de: `New ${article.sku}` } };
  const answer = await erp.call(
    "sendlist",
    ["A", "BAD", "B"].map((nummer) => erpArticle({ nummer })),
  );
  expect(answer).toMatch(/^error: Article BAD: The wrapped driver failed on it: active/);
  expect(shop.products.map(({ name }) => name)).toEqual(["New A", "New B"]);
});

test("a hosted shop's order is changed once, however often it is read, and its articles cannot be", async () => {
  const vendor = await addVendor(gateway);
  await vendor.export({});
  await vendor.acme.order(orderBody([item("SKU-1")]));
  await vendor.erp.count();
  expect(await vendor.erp.run()).toMatchObject([{ internebezeichnung: "Reseller: Acme!" }]);
  expect(() => wrapShopDriver(builtInDrivers.supplyxhain, { article: (article) => article })).toThrow(
    "cannot be changed",
  );
});

test("a connection that is an instance of a class keeps its methods", async () => {
  class Connection {
    #warnings = ["Fine."];
    async check() {
      return this.#warnings;
    }
  }
  const wrapped = wrapShopDriver({ ...builtInDrivers.demo, connect: () => new Connection() }, {});
  expect(await wrapped.connect({}, {}).check()).toEqual(["Fine."]);
});
