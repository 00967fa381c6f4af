import { expect, test } from "vitest";
import { MINUTE } from "../../../src/commerce/time.js";
import { cartOf, FAULTY_TOKEN } from "../../support/erp.js";
import { fixture } from "../../support/fixtures.js";
import { useGateway } from "../../support/gateway.js";
import { range } from "./connect.js";
import { connectedShop } from "./connected-shop.js";
import { htmlPage } from "./fake/shop.js";

const gateway = useGateway();

const connect = (settings) => connectedShop(gateway, settings);

test("an order goes to the ERP once, and the shipment job's recorded report completes it", async () => {
  const { shop, erp } = await connect();
  const order = shop.addOrder(1001);
  expect(await erp.run()).toMatchObject([{ auftrag: "1001", gesamtsumme: "30.70" }]);
  expect(await erp.run()).toEqual([]);
  const { body } = fixture("xentral/openxe-1.12-updateauftrag-cron-php8-token");
  expect(new URLSearchParams(body).get("token")).toBe(FAULTY_TOKEN);
  await erp.send("updateauftrag", body);
  await gateway.deliver();
  expect(order.status).toBe("completed");
  expect(shop.notesOf(1001)).toMatchObject([
    { note: expect.stringContaining("https://tracking.example.test/?n=TRACK-1") },
  ]);
});

test("250 orders arrive once each, although their acknowledgements move them out of the list meanwhile", async () => {
  const { shop, erp } = await connect({ acknowledgedStatus: "in-fulfilment" });
  for (const id of range(1, 250)) shop.addOrder(id);
  const imported = [];
  for (let entries = await erp.batch(); entries.length > 0; entries = await erp.batch()) {
    for (const { id } of entries) {
      imported.push(Number(id));
      await erp.acknowledge(id);
    }
    await gateway.deliver();
  }
  expect(imported).toEqual(range(1, 250));
  expect(new Set([...shop.orders.values()].map(({ status }) => status))).toEqual(new Set(["in-fulfilment"]));
});

test("a shop that is removed and added again does not import its open orders a second time", async () => {
  const { shop, erp, admin, slug, fields } = await connect();
  shop.addOrder(1);
  await erp.run();
  await gateway.deliver();
  expect(await admin("DELETE")).toEqual({ status: 204, body: null });
  await gateway.addShop({ ...fields, slug });
  shop.addOrder(2);
  expect(await erp.importedIds()).toEqual(["2"]);
});

test("stock for a product that does not exist stays visible, and is applied once it does", async () => {
  const { shop, erp, outbox } = await connect();
  expect(await erp.stock("NEW", 7)).toBe(1);
  await gateway.deliver();
  expect(await outbox()).toMatchObject([
    { key: "NEW", state: "pending", lastError: expect.stringContaining("no product") },
  ]);
  const product = shop.addProduct("NEW");
  await gateway.deliver(MINUTE);
  expect([product.stock_quantity, await outbox()]).toEqual([7, []]);
});

test("after a cancellation the shop has the ERP's figure, not that plus the returned goods", async () => {
  const { shop, erp } = await connect();
  const product = shop.addProduct("TASSE-01");
  shop.addOrder(1, { date_created_gmt: shop.now() });
  await erp.run();
  await erp.stock("TASSE-01", 10);
  await gateway.deliver();
  await erp.cancel("1");
  await gateway.deliver();
  await gateway.deliver();
  expect([shop.orders.get(1).status, product.stock_quantity]).toEqual(["cancelled", 10]);
});

test("a cancellation does not bring back a figure from before the order", async () => {
  const { shop, erp } = await connect();
  const product = shop.addProduct("TASSE-01");
  await erp.stock("TASSE-01", 0);
  await gateway.deliver();
  product.manage_stock = false;
  shop.addOrder(1, { date_created_gmt: shop.now() });
  await erp.run();
  await erp.cancel("1");
  await gateway.deliver();
  await gateway.deliver();
  expect([shop.orders.get(1).status, product.manage_stock]).toEqual(["cancelled", false]);
});

test("the archive job by number gets finished orders held, and without the time that makes it skip them", async () => {
  const { shop, erp } = await connect();
  for (const [index, status] of ["completed", "cancelled", "processing", "completed"].entries())
    shop.addOrder(index + 1, { status });
  const numbers = { ab_nummer: 1, bis_nummer: "3" };
  expect(await erp.call("getauftraegeanzahl", numbers)).toBe(3);
  const carts = (await erp.call("getauftrag", { ...numbers, stornierte_abholen: null })).map(cartOf);
  expect(carts.map((cart) => [cart.auftrag, cart.autoversand, cart.zeitstempel])).toEqual([
    ["1", "0", undefined],
    ["3", undefined, undefined],
  ]);
  expect(await erp.call("getauftrag", { ...numbers, stornierte_abholen: "1" })).toHaveLength(3);
  expect(await erp.call("getauftrag", { ...numbers, ab_nummer: 4 })).toBeNull();
});

test("the archive job does not revive an order that the ERP has cancelled", async () => {
  const { shop, erp } = await connect();
  shop.addOrder(1);
  await erp.run();
  await erp.cancel("1");
  const numbers = { ab_nummer: 1, bis_nummer: "1" };
  expect(await erp.call("getauftrag", numbers)).toBeNull();
  expect((await erp.call("getauftrag", { ...numbers, stornierte_abholen: 1 })).map(cartOf)).toMatchObject([
    { autoversand: "0" },
  ]);
});

test("the archive job by date gets its period in the ERP's local time, both ends included", async () => {
  const { shop, erp } = await connect();
  const times = ["2026-06-30T21:59:59", "2026-06-30T22:00:00", "2026-07-01T10:00:00", "2026-07-01T10:00:01"];
  for (const [index, time] of times.entries())
    shop.addOrder(index + 1, { status: "completed", date_created_gmt: time });
  const period = { datumvon: "2026-07-01 00:00:00", datumbis: "2026-07-01 12:00:00", anzgleichzeitig: 50, archive: 1 };
  const carts = (await erp.call("getauftrag", period)).map(cartOf);
  expect(carts.map((cart) => cart.zeitstempel)).toEqual(["2026-07-01 00:00:00", "2026-07-01 12:00:00"]);
});

test("no key, secret or buyer gets into the log, whatever fails", async () => {
  const { shop, erp } = await connect();
  shop.addOrder(1);
  shop.addOrder(2, { total: "Anna Beispiel" });
  await erp.run();
  shop.intercept = ({ query }) => htmlPage(403, JSON.stringify({ key: query.oauth_consumer_key }));
  expect(await erp.call("auth", true)).toMatch(/^error: .*HTML page/);
  await gateway.deliver();
  const log = gateway.logs.join("");
  expect(log).toContain("delivery failed");
  expect(log).not.toMatch(/ck_read|cs_read|recorded-token|0123456789abc|Beispiel/);
});
