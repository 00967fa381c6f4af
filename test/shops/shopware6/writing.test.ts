import { describe, expect, test } from "vitest";
import { DAILY_PRIVILEGES } from "../../../src/shops/shopware6/privileges.js";
import { connect, DONE, idsOf, times } from "./connect.js";
import { ApiError } from "./fake/api-error.js";
import { price } from "./fake/orders.js";
import { newId, VERSIONS } from "./fake/shop.js";

const shipment = ({ id }, ...codes) => ({ orderId: id, parcels: codes.map((trackingNumber) => ({ trackingNumber })) });
const writes = (shop) => shop.takeRequests().filter((path) => path.startsWith("/_action"));

describe.each(VERSIONS)("on %s", (version) => {
  test("an order goes through its life with the listed privileges, and a repeat writes nothing", async () => {
    const { shop, driver } = await connect({}, version);
    shop.grantOnly(DAILY_PRIVILEGES);
    const order = shop.addOrder();
    order.customFields = { gift: true };
    const report = async () => [
      ...(await driver.acknowledge([order.id])),
      ...(await driver.markPaid([order.id])),
      ...(await driver.ship([shipment(order, "A")])),
    ];
    expect(await report()).toEqual([DONE, DONE, DONE]);
    expect(shop.view(order)).toEqual({
      order: "completed",
      deliveries: ["shipped"],
      trackingCodes: [["A"]],
      payments: ["paid"],
    });
    expect(order.customFields.gift).toBe(true);
    expect(shop.mails).toEqual([{ about: "order_delivery shipped", trackingCodes: ["A"] }]);
    shop.takeRequests();
    expect(await report()).toMatchObject([DONE, DONE, DONE]);
    expect(writes(shop)).toEqual([]);
  });

  test("cancels, but not what has left the house", async () => {
    const { shop, driver } = await connect({ completeOnShipment: false }, version);
    const orders = [shop.addOrder(), shop.addOrder({ state: "completed" }), shop.addOrder()];
    await driver.ship([shipment(orders[2])]);
    const results = await driver.cancel([...idsOf(orders), orders[0].id]);
    expect(results.map(({ status }) => status)).toEqual(["done", "failed", "failed", "done"]);
    expect(orders.map((order) => shop.view(order).order)).toEqual(["cancelled", "completed", "open"]);
    expect(shop.view(orders[0]).payments).toEqual(["open"]);
  });
});

test("acknowledging takes two requests and one for each order, and an unknown order fails alone", async () => {
  const { shop, driver } = await connect();
  const results = await driver.acknowledge([...idsOf(times(3, () => shop.addOrder())), newId()]);
  expect(results.map(({ status }) => status)).toEqual(["done", "done", "done", "failed"]);
  const transitions = times(3, () => "/_action/order/{id}/state/process");
  expect(shop.takeRequests()).toEqual(["/oauth/token", "/search/order", "/_action/sync", ...transitions]);
});

test("a missing privilege fails a call that ships, rather than each order", async () => {
  const { shop, driver } = await connect();
  shop.grantOnly(DAILY_PRIVILEGES.filter((privilege) => privilege !== "order_delivery:update"));
  const shipments = times(2, () => shipment(shop.addOrder(), "A"));
  await expect(driver.ship(shipments)).rejects.toThrow("lacks these privileges: order_delivery:update.");
});

test("an order that is cancelled between the read and the transition stays cancelled", async () => {
  const { shop, driver } = await connect();
  const order = shop.addOrder();
  shop.intercept = ({ path }) => path.endsWith("/process") && shop.setState(order, "cancelled");
  expect(await driver.acknowledge([order.id])).toMatchObject([DONE]);
  expect(shop.view(order).order).toBe("cancelled");
});

test("tracking codes join the merchant's on the real delivery, and the buyer gets one mail", async () => {
  const { shop, driver } = await connect();
  const order = shop.addOrder({ shipping: [price(-4), price(4), price(-0.5)] });
  shop.rows("order_delivery")[1].trackingCodes = ["BY-HAND"];
  expect(await driver.ship([shipment(order, "A", "A"), shipment(order, "A", "B")])).toEqual([DONE, DONE]);
  expect(shop.view(order)).toMatchObject({
    deliveries: ["open", "shipped", "open"],
    trackingCodes: [[], ["BY-HAND", "A", "B"], []],
  });
  expect(shop.mails).toEqual([{ about: "order_delivery shipped", trackingCodes: ["BY-HAND", "A"] }]);
});

test("a shipment that broke off goes on where it ended", async () => {
  const { shop, driver } = await connect();
  const order = shop.addOrder();
  shop.intercept = ({ path }) => {
    if (path.endsWith("/complete")) throw new ApiError(500, "0", "Deadlock found");
  };
  expect(await driver.ship([shipment(order, "A")])).toMatchObject([{ status: "retry" }]);
  shop.intercept = () => {};
  shop.takeRequests();
  expect(await driver.ship([shipment(order, "A")])).toEqual([DONE]);
  expect(writes(shop)).toEqual(["/_action/order/{id}/state/complete"]);
});

test("a cancelled order is not shipped, and one of downloads is completed", async () => {
  const { shop, driver } = await connect();
  const [cancelled, download] = [shop.addOrder({ state: "cancelled" }), shop.addOrder({ shipping: [] })];
  expect(await driver.ship([shipment(cancelled, "A"), shipment(download)])).toMatchObject([{ status: "failed" }, DONE]);
  expect(shop.view(cancelled)).toMatchObject({ order: "cancelled", deliveries: ["open"], trackingCodes: [[]] });
  expect(shop.view(download).order).toBe("completed");
});

test.each([
  [
    ["failed", "open"],
    ["failed", "paid"],
  ],
  [
    ["paid", "open"],
    ["paid", "open"],
  ],
  [["reminded"], ["paid"]],
  [["paid_partially"], ["paid"]],
  [["chargeback"], ["chargeback"]],
  [["refunded"], ["refunded"]],
])("a payment turns %j into %j", async (before, after) => {
  const { shop, driver } = await connect();
  const order = shop.addOrder({ payments: before.map((state) => ({ method: "prepayment", state })) });
  expect(await driver.markPaid([order.id])).toMatchObject([DONE]);
  expect(shop.view(order).payments).toEqual(after);
});

test("mailOn decides what the buyer hears of", async () => {
  const { shop, driver } = await connect({ mailOn: ["process", "paid", "cancel"] });
  const [kept, dropped] = [shop.addOrder(), shop.addOrder()];
  await driver.acknowledge([kept.id]);
  await driver.markPaid([kept.id]);
  await driver.ship([shipment(kept)]);
  await driver.cancel([dropped.id]);
  expect(shop.mails.map(({ about }) => about)).toEqual([
    "order in_progress",
    "order_transaction paid",
    "order cancelled",
  ]);
});
