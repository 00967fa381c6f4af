import { expect, test } from "vitest";
import { connect, idsOf, listAll, times } from "./connect.js";
import { ApiError } from "./fake/api-error.js";
import { newId } from "./fake/shop.js";

const paypal = (state) => ({ payments: [{ method: "paypal", state }] });
const statesOf = async (driver, orders) => (await driver.readOrders(idsOf(orders))).map(({ state }) => state);

test("listing and reading 100 orders take two requests, and a poll that finds nothing one", async () => {
  const { shop, driver } = await connect();
  await listAll(driver);
  expect(shop.takeRequests()).toEqual(["/oauth/token", "/search/order"]);
  const orders = times(100, () => shop.addOrder());
  const readings = await driver.readOrders((await listAll(driver)).ids);
  expect(readings.map(({ order }) => order.number)).toEqual(orders.map(({ orderNumber }) => orderNumber));
  expect(readings[0].source.orderCustomer.email).toBe("erika@example.com");
  expect(shop.takeRequests()).toEqual(["/search/order", "/search/order"]);
});

test("no order is skipped when earlier ones leave the list between two pages", async () => {
  const { shop, driver } = await connect();
  const orders = times(260, () => shop.addOrder());
  const listed = [];
  for await (const page of driver.listOrders({})) {
    listed.push(...idsOf(page.orders));
    for (const { id } of page.orders) shop.setState(shop.byId("order", id), "in_progress");
  }
  expect(listed).toEqual(idsOf(orders));
});

test("goes by importStates and the start date", async () => {
  const { shop, driver, reconnect } = await connect();
  const old = shop.addOrder({ placedAt: new Date("2025-12-31T22:59:59Z") });
  const [open, started] = ["open", "in_progress", "completed", "cancelled"].map((state) => shop.addOrder({ state }));
  expect((await listAll(driver)).ids).toEqual([old.id, open.id]);
  const since = { placedFrom: new Date("2025-12-31T23:00:00Z") };
  expect((await listAll(reconnect({ importStates: ["open", "in_progress"] }), since)).ids).toEqual([
    open.id,
    started.id,
  ]);
});

test("an order with a failed payment is listed once for its reason, and again when it is paid", async () => {
  const { shop, clock, driver } = await connect();
  const order = shop.addOrder(paypal("failed"));
  const { ids, cursor } = await listAll(driver);
  expect(await driver.readOrders(ids)).toMatchObject([
    { state: "closed", reason: expect.stringContaining('"failed"') },
  ]);
  clock.advance(30 * 24 * 3_600_000);
  expect(await listAll(driver, { cursor })).toEqual({ ids: [], cursor });
  shop.setState(shop.rows("order_transaction")[0], "paid");
  expect((await listAll(driver, { cursor })).ids).toEqual([order.id]);
  expect(await statesOf(driver, [order])).toEqual(["open"]);
});

test("an online payment that is under way gets an hour, and then its order is not kept back", async () => {
  const { shop, clock, driver } = await connect();
  const orders = ["open", "in_progress", "unconfirmed"].map((state) => shop.addOrder(paypal(state)));
  const { cursor } = await listAll(driver);
  clock.advance(59 * 60_000);
  expect(await statesOf(driver, orders)).toEqual(["closed", "closed", "closed"]);
  clock.advance(2 * 60_000);
  expect((await listAll(driver, { cursor })).ids).toEqual(idsOf(orders));
  expect(await statesOf(driver, orders)).toEqual(["open", "open", "open"]);
});

test("says of each order why it is not open", async () => {
  const { shop, driver } = await connect({ salesChannels: ["Storefront"] });
  const options = [{}, { state: "in_progress" }, { state: "cancelled" }, { channel: "B2B" }, paypal("refunded")];
  const orders = [...options.map((order) => shop.addOrder(order)), { id: newId() }];
  await driver.acknowledge([orders[0].id]);
  expect(await statesOf(driver, orders)).toEqual([
    "acknowledged",
    "closed",
    "cancelled",
    "excluded",
    "closed",
    "cancelled",
  ]);
});

test("a mark that was copied from another order does not count", async () => {
  const { shop, driver } = await connect();
  const [original, copy] = [shop.addOrder(), shop.addOrder()];
  await driver.acknowledge([original.id]);
  copy.customFields = original.customFields;
  expect(await statesOf(driver, [copy])).toEqual(["open"]);
});

test("an order that crashes the shop's search is set aside alone", async () => {
  const { shop, driver } = await connect();
  const orders = times(3, () => shop.addOrder());
  shop.intercept = ({ body }) => {
    if (body?.ids?.includes(orders[1].id)) throw new ApiError(500, "0", "Allowed memory size exhausted");
  };
  expect(await statesOf(driver, orders)).toEqual(["open", "unreadable", "open"]);
});

test("an unreadable order is set aside only as long as it is open", async () => {
  const { shop, driver } = await connect();
  const orders = ["open", "completed", "cancelled"].map((state) => shop.addOrder({ state, taxStatus: "unheard-of" }));
  expect(await statesOf(driver, orders)).toEqual(["unreadable", "closed", "cancelled"]);
});

test("finds a range of numbers across a change in their length", async () => {
  const { shop, driver } = await connect();
  const orders = times(8, (index) => shop.addOrder({ number: String(99_996 + index) }));
  shop.setState(orders[4], "cancelled");
  const find = (range, limit) => driver.findOrders({ by: "number", includeCancelled: false, ...range }, limit);
  expect(await find({ from: 99_998 }, 3)).toEqual({ ids: idsOf([orders[2], orders[3], orders[5]]), total: 5 });
  const two = await find({ from: 99_999, to: 100_000, includeCancelled: true }, 100);
  expect(two).toEqual({ ids: idsOf(orders.slice(3, 5)), total: 2 });
  expect(await find({ from: 200_000 }, 3)).toEqual({ ids: [], total: 0 });
  shop.addOrder({ number: "B2B-100001" });
  await expect(find({ from: 200_000 }, 3)).rejects.toThrow(/by date/);
});

test("finds a period with both ends, and only in the chosen channels", async () => {
  const { shop, driver } = await connect({ salesChannels: ["Storefront"] });
  const day = (number) => new Date(Date.UTC(2026, 0, number));
  const orders = [4, 3, 2, 1].map((number) => shop.addOrder({ placedAt: day(number) }));
  shop.addOrder({ channel: "B2B", placedAt: day(2), number: orders[0].orderNumber });
  const period = { by: "date", from: day(2), to: day(4), includeCancelled: false };
  expect(await driver.findOrders(period, 2)).toEqual({ ids: [orders[2].id, orders[1].id], total: 3 });
  const exact = { by: "exact-number", number: orders[0].orderNumber };
  expect(await driver.findOrders(exact, 1)).toEqual({ ids: [orders[0].id], total: 1 });
});
