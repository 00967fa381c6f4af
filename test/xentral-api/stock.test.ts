import { json } from "node:stream/consumers";
import { expect, test } from "vitest";
import { HOUR, MINUTE, SECOND } from "../../src/commerce/time.js";
import { serve } from "../support/http-server.js";
import { line, order } from "../support/orders.js";
import { failNext, IMPORT, STOCKS, useLinkedGateway } from "./linked.js";

const gateway = useLinkedGateway();
const reserved = ({ id }) => [
  "reservation.changed",
  { productId: Number(id), updatedAt: gateway.clock().toISOString() },
];

test.each([
  ["the sellable stock", {}, {}, 40],
  ["that less the channel's correction", { salesChannelId: 1 }, { pseudo: null, correction: -5 }, 35],
  ["the channel's pseudo stock", { salesChannelId: 1 }, { pseudo: 10, correction: null }, 10],
  ["a pseudo stock of zero", { salesChannelId: 1 }, { pseudo: 0, correction: null }, 0],
  ["the pseudo stock with the correction", { salesChannelId: 1 }, { pseudo: 10, correction: -5 }, 5],
  ["nothing below zero", { salesChannelId: 1 }, { pseudo: null, correction: -50 }, 0],
  ["one warehouse's physical stock", { warehouses: ["laden"] }, {}, 20],
  ["that of two, by name and id", { warehouses: ["Laden", "1"] }, {}, 50],
])("the shop gets %s", async (_what, settings, channel, quantity) => {
  const { shop, mug } = await gateway.addLinkedShop([], settings);
  Object.assign(mug, {
    stored: [
      { warehouse: "1", location: "1", amount: 30 },
      { warehouse: "2", location: "2", amount: 20.5 },
    ],
    reserved: 10,
    salesChannels: [
      { id: "2", pseudo: 99, correction: 1 },
      { id: "1", pseudo: null, correction: null, ...channel },
    ],
  });
  await gateway.pass();
  expect([...shop.stock]).toEqual([["MUG", quantity]]);
});

test("only a changed figure is sent, but pseudo stock again after a sale, and all after a change of warehouses", async () => {
  const { xentral, shop, mug, notify, admin } = await gateway.addLinkedShop([], { salesChannelId: 1 });
  mug.salesChannels = [{ id: "1", pseudo: null, correction: null }];
  const pretend = xentral.addProduct("PRETEND", 0, { salesChannels: [{ id: "1", pseudo: 9, correction: null }] });
  xentral.addProduct("OTHER-CHANNEL", 3);
  const sent = () =>
    shop.batches
      .splice(0)
      .flatMap(({ items }) => items.map(({ sku, quantity }) => `${sku} ${quantity}`))
      .sort();
  await gateway.pass(2 * HOUR);
  expect(sent()).toEqual(["MUG 20", "PRETEND 9"]);
  for (const product of [mug, pretend]) await notify(...reserved(product));
  await gateway.pass();
  expect(sent()).toEqual(["PRETEND 9"]);
  await admin("PATCH", "", { xentral: { warehouses: ["Hauptlager"] } });
  await gateway.pass();
  expect(sent()).toEqual(["MUG 20", "PRETEND 0"]);
});

test("without webhooks, another channel's order is noticed at the next poll, and anything else by the sweep", async () => {
  const { xentral, shop, mug } = await gateway.addLinkedShop([], { salesChannelId: 1 });
  mug.salesChannels = [{ id: "1", pseudo: null, correction: null }];
  await gateway.pass();
  mug.reserved = 3;
  xentral.addSalesOrder({ lineItems: [{ type: "product", id: "1", product: { id: mug.id } }] });
  await gateway.pass(66 * SECOND, 3000);
  expect(shop.stock.get("MUG")).toBe(17);
  mug.salesChannels[0].correction = -7;
  await gateway.pass(36 * MINUTE);
  expect(shop.stock.get("MUG")).toBe(10);
});

test("a change that is announced while its product is being read is read again", async () => {
  const { xentral, shop, mug, notify } = await gateway.addLinkedShop();
  await gateway.pass();
  failNext(xentral, STOCKS, async (proceed) => {
    const answer = proceed();
    mug.reserved = 5;
    await notify(...reserved(mug));
    return answer;
  });
  await notify(...reserved(mug));
  await gateway.pass();
  expect(shop.stock.get("MUG")).toBe(15);
});

test("a product that fails or is gone holds up no other, and the failure is shown", async () => {
  const { xentral, shop, mug, status } = await gateway.addLinkedShop();
  const [gone] = [xentral.addProduct("GONE", 1), xentral.addProduct("CUP", 2)];
  xentral.intercept = ({ route, ids: [id] }, proceed) => {
    if (route === STOCKS && id === gone.id) return { status: 404, body: { title: "Resource was not found." } };
    return route === STOCKS && id === mug.id ? { status: 500 } : proceed();
  };
  await gateway.pass(0);
  expect((await status()).health.troubles).toMatchObject([
    { kind: "erp-unsteady", cause: expect.stringContaining("HTTP 500") },
  ]);
  await gateway.pass();
  expect([...shop.stock]).toEqual([["CUP", 2]]);
});

test("of two products with one number, the shop gets the stock of the one that its orders take", async () => {
  const { xentral, shop, notify } = await gateway.addLinkedShop();
  const foreign = xentral.addProduct("MUG", 3, { project: { id: "2" } });
  await gateway.pass();
  foreign.reserved = 1;
  await notify(...reserved(foreign));
  await gateway.pass();
  expect(shop.received("updateStock").map(({ quantity }) => quantity)).toEqual([20]);
});

test("10,000 products at 100 requests a minute starve neither orders nor changes, and the sweep outlasts a restart", {
  timeout: 240_000,
}, async () => {
  const { xentral, shop, notify, status } = await gateway.addLinkedShop();
  const products = Array.from({ length: 10_000 }, (_, index) => xentral.addProduct(`SKU-${index}`, 5));
  await gateway.pass(6 * MINUTE, 2000);
  expect((await status()).status.link.products).toBe(10_001);

  const last = products.at(-1);
  last.reserved = 2;
  await notify(...reserved(last));
  await gateway.pass(2000, 2000);
  expect(xentral.calls(STOCKS).map(({ ids: [id] }) => id)).toContain(last.id);
  // The sweep keeps adding figures, so the outbox gathers them for as long as it may.
  await gateway.pass(12 * SECOND, 2000);
  expect(shop.stock.get(last.number)).toBe(3);

  await gateway.restart();
  for (let id = 1; id <= 12; id++) shop.put(order(String(id), { lines: [line({ sku: `SKU-${9000 + id}` })] }));
  const placedAt = gateway.clock();
  await gateway.pass(4 * MINUTE, 2000);
  expect(xentral.salesOrders).toHaveLength(12);
  expect(xentral.calls(IMPORT).at(-1).at - placedAt).toBeLessThan(90 * SECOND);
  expect(shop.stock.get("SKU-9012")).toBe(4);

  const swept = xentral.calls(STOCKS).map(({ ids: [id] }) => xentral.products.get(id).number);
  const untouched = swept.filter((sku) => !/^SKU-9\d{3}$/.test(sku));
  expect(untouched.length).toBeGreaterThan(200);
  expect(new Set(untouched).size).toBe(untouched.length);
  expect(xentral.requests.filter(({ status }) => status === 429)).toEqual([]);
});

test("low stock is reported once, and again after it has recovered", async () => {
  const alerts = [];
  const webhookUrl = await serve(async (request, response) => response.end(String(alerts.push(await json(request)))));
  await gateway.api("PATCH", "/alerts", { webhookUrl });
  const { mug, notify } = await gateway.addLinkedShop([], { lowStock: 5 });
  await gateway.pass();
  for (const amount of [6, 5, 4, 30, 2]) {
    mug.stored[0].amount = amount;
    await notify(...reserved(mug));
    await gateway.pass();
    await gateway.gateway.alerts.run();
  }
  await gateway.api("PATCH", "/alerts", { webhookUrl: null });
  expect(alerts.map(({ event, skus, text }) => [event, skus, text.split("\n")[1]])).toEqual([
    ["stock-low", ["MUG"], "MUG: 5"],
    ["stock-low", ["MUG"], "MUG: 2"],
  ]);
});
