import { describe, expect, test } from "vitest";
import { fixture } from "../../support/fixtures.js";
import { connect, listAll } from "./connect.js";
import { ApiError } from "./fake/lists.js";
import { shopTime } from "./fake/orders.js";

const states = async (driver, ...ids) => (await driver.readOrders(ids)).map(({ state }) => state);

describe("listing", () => {
  test("a poll that finds nothing takes one request", async () => {
    const { shop, driver, requests } = await connect();
    for (const orderStatusId of [1, 2, 4]) shop.addOrder({ orderStatusId });
    expect([await listAll(driver), requests.length]).toEqual([[], 1]);
  });

  test("no order is skipped when earlier ones leave the list between two pages", async () => {
    const { shop, driver } = await connect();
    for (let count = 0; count < 260; count++) shop.addOrder();
    const ids = [];
    for await (const { orders } of driver.listOrders({})) {
      ids.push(...orders.map(({ id }) => Number(id)));
      for (const order of shop.orders.slice(0, 50)) order.orderStatusId = 1;
    }
    expect(ids).toEqual(shop.orders.map(({ id }) => id));
  });

  test("an abandoned checkout is never listed, found or read, whatever its status", async () => {
    const { shop, driver } = await connect();
    shop.orders.push(
      { ...fixture("shopware5/abandoned"), id: 1 },
      { ...fixture("shopware5/abandoned"), id: 2, orderStatusId: 0 },
    );
    const always = { by: "date", from: new Date(0), to: new Date("2100-01-01"), includeCancelled: true };
    expect([await listAll(driver), (await driver.findOrders(always, 10)).ids]).toEqual([[], []]);
    expect(await states(driver, "1", "2")).toEqual(["cancelled", "cancelled"]);
  });

  test("the settings choose subshops and payment statuses, and say why an order is left out", async () => {
    const { shop, driver } = await connect({ subshops: [2], importPaymentStatuses: [12] });
    shop.addOrder({ paymentStatusId: 12 });
    const unpaid = shop.addOrder({}, "subshop");
    expect([await listAll(driver), await states(driver, "1", "2")]).toEqual([[], ["excluded", "closed"]]);
    unpaid.paymentStatusId = 12;
    expect([await listAll(driver), await states(driver, "2")]).toEqual([["2"], ["open"]]);
  });

  test("the start date leaves out old orders, but none of its first hours in any zone", async () => {
    const { shop, driver } = await connect();
    for (const orderTime of ["2026-06-01T12:00:00+0200", "2026-06-30T17:00:00-0500"]) shop.addOrder({ orderTime });
    expect(await listAll(driver, { placedFrom: new Date("2026-06-30T22:00:00Z") })).toEqual(["2"]);
  });
});

describe("reading", () => {
  test("listing and reading give one fingerprint, which changes only with the order", async () => {
    const { shop, driver } = await connect();
    const order = shop.addOrder();
    const read = async () => (await driver.readOrders(["1"]))[0].fingerprint;
    const { value: page } = await driver.listOrders({}).next();
    await driver.acknowledge(["1"]);
    expect(await read()).toBe(page.orders[0].fingerprint);
    order.orderTime = "2027-01-05T08:00:00+0100";
    expect(await read()).not.toBe(page.orders[0].fingerprint);
  });

  test("the source is the shop's record, without the buyer's password hash and session", async () => {
    const { shop, driver } = await connect();
    const { attribute, customer } = shop.addOrder();
    const [reading] = await driver.readOrders(["1"]);
    expect(reading.source).toMatchObject({ attribute, customer: { number: customer.number } });
    expect(JSON.stringify(reading)).not.toMatch(/a-password-hash|a-session-id/);
  });

  test("an order that is still being saved waits, and is held if it stays without a delivery address", async () => {
    const { shop, driver, clock } = await connect();
    shop.addOrder({ orderTime: shopTime(clock()), shipping: null });
    expect(await driver.readOrders(["1"])).toMatchObject([{ state: "closed", reason: "The shop is still saving it." }]);
    clock.advance(6 * 60_000);
    expect((await driver.readOrders(["1"]))[0].order.warnings).toEqual(["The shop has no delivery address for it."]);
  });

  test("a mark that was copied from another order or left by another connection does not count", async () => {
    const { shop, driver } = await connect();
    for (const mark of ["sw5/1", "sw5/1", "other/3"]) shop.addOrder({ internalComment: `[shopimporter ${mark}]` });
    expect(await states(driver, "1", "2", "3")).toEqual(["acknowledged", "open", "open"]);
  });

  test.each([
    [500, "Error message: out of memory"],
    [404, "Resource not found"],
  ])("an order that is answered with %i is set aside alone, not taken for deleted", async (status, message) => {
    const { shop, driver } = await connect();
    shop.addOrder();
    shop.addOrder();
    shop.intercept = (call) => {
      if (call === "GET orders/1") throw new ApiError(status, message);
    };
    expect(await states(driver, "1", "2", "3")).toEqual(["unreadable", "open", "cancelled"]);
  });
});

describe("finding", () => {
  test("numbers are compared as numbers, and an exact one is no pattern", async () => {
    const { shop, driver } = await connect();
    for (const number of ["998", "999", "1000", "1001", "9985"])
      shop.addOrder({ number, orderStatusId: number === "1000" ? 4 : 2 });
    const find = (range, limit = 10) => driver.findOrders({ by: "number", includeCancelled: false, ...range }, limit);
    expect(await find({ from: 999, to: 1001 })).toEqual({ ids: ["2", "4"], total: 2 });
    expect(await find({ from: 999, includeCancelled: true }, 3)).toEqual({ ids: ["2", "3", "4"], total: 4 });
    expect((await driver.findOrders({ by: "exact-number", number: "99_" }, 1)).ids).toEqual([]);
  });

  test.each([
    ["2026-03-29", "+0100", "+0200"],
    ["2026-10-25", "+0200", "+0100"],
  ])("the day of the clock change on %s has both its ends and nothing more", async (day, early, late) => {
    const { shop, driver } = await connect();
    const [from, to] = [new Date(`${day}T00:00:00${early}`), new Date(`${day}T23:59:59${late}`)];
    for (const time of [from - 1000, +from, +to, +to + 1000]) shop.addOrder({ orderTime: shopTime(time) });
    expect(await driver.findOrders({ by: "date", from, to, includeCancelled: false }, 10)).toEqual({
      ids: ["2", "3"],
      total: 2,
    });
    expect((await driver.readOrders(["2", "3"])).map(({ order }) => order.placedAt)).toEqual([
      from.toISOString(),
      to.toISOString(),
    ]);
  });
});
