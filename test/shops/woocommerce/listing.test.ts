import { describe, expect, test } from "vitest";
import { HOUR, MINUTE } from "../../../src/commerce/time.js";
import { connect, listAll, range } from "./connect.js";
import { htmlPage } from "./fake/shop.js";

const statesOf = async (driver, ids) => (await driver.readOrders(ids.map(String))).map(({ state }) => state);

describe("listing open orders", () => {
  test("takes processing and on-hold by default", async () => {
    const { shop, driver } = await connect();
    const statuses = ["processing", "on-hold", "pending", "completed", "cancelled", "checkout-draft", "trash"];
    for (const [index, status] of statuses.entries()) shop.addOrder(index + 1, { status });
    expect((await listAll(driver)).ids).toEqual([1, 2]);
  });

  test("loses no order when the pages shift while they are read", async () => {
    const { shop, driver } = await connect();
    for (const id of range(1, 250)) shop.addOrder(id);
    shop.intercept = ({ query }, proceed) => {
      if (query.page === "2") shop.orders.get(1).status = "completed";
      return proceed();
    };
    expect((await listAll(driver)).ids.toSorted((a, b) => a - b)).toEqual(range(1, 250));
  });

  test("a large shop is asked for changes only, which include an old order that is paid late", async () => {
    const { shop, driver, clock } = await connect();
    shop.addOrder(1, { status: "pending" });
    for (const id of range(2, 250)) shop.addOrder(id);
    clock.advance(20 * MINUTE);
    const { cursor } = await listAll(driver);
    Object.assign(shop.orders.get(1), { status: "processing", date_modified_gmt: shop.now() });
    shop.requests.length = 0;
    expect((await listAll(driver, { cursor })).ids).toEqual([1]);
    expect(shop.requests).toHaveLength(2);
  });

  test.each([5, 60, 350])(
    "with %i open orders and no change, a listing is one request for at most ten, even hours later",
    async (count) => {
      const { shop, driver, clock } = await connect();
      for (const id of range(1, count)) shop.addOrder(id);
      clock.advance(2000);
      const { cursor } = await listAll(driver);
      for (const wait of [MINUTE, 5 * HOUR]) {
        clock.advance(wait);
        shop.requests.length = 0;
        await listAll(driver, { cursor });
        expect(shop.requests.map(({ query }) => query.per_page)).toEqual(["10"]);
      }
    },
  );

  test.each([0, 2000])(
    "an old order that opens while another leaves is found, %i ms after the last change",
    async (pause) => {
      const { shop, driver, clock } = await connect();
      shop.addOrder(1, { status: "pending" });
      for (const id of range(2, 60)) shop.addOrder(id);
      clock.advance(pause);
      const { cursor } = await listAll(driver);
      shop.orders.get(2).status = "completed";
      Object.assign(shop.orders.get(1), { status: "processing", date_modified_gmt: shop.now() });
      expect((await listAll(driver, { cursor })).ids).toContain(1);
    },
  );

  test("an order that appears with an old time is found at once in a small shop, and within the hour in a large one", async () => {
    const { shop, driver, clock } = await connect();
    const old = { date_modified_gmt: "2020-01-01T00:00:00" };
    const small = await listAll(driver);
    shop.addOrder(1, old);
    expect((await listAll(driver, small)).ids).toEqual([1]);

    for (const id of range(2, 150)) shop.addOrder(id);
    const large = await listAll(driver);
    shop.addOrder(151, old);
    clock.advance(HOUR + MINUTE);
    expect((await listAll(driver, large)).ids).toContain(151);
  });

  test("the start is compared in UTC and includes its own second", async () => {
    const { shop, driver } = await connect();
    shop.addOrder(1, { date_created_gmt: "2026-11-30T22:59:59", date_created: "2026-11-30T23:59:59" });
    shop.addOrder(2, { date_created_gmt: "2026-11-30T23:00:00", date_created: "2026-12-01T00:00:00" });
    expect((await listAll(driver, { placedFrom: new Date("2026-11-30T23:00:00Z") })).ids).toEqual([2]);
  });
});

describe("reading orders", () => {
  test("tells open, closed, cancelled, trashed, deleted and unreadable orders apart", async () => {
    const { shop, driver } = await connect();
    for (const [index, status] of ["processing", "completed", "refunded", "trash"].entries())
      shop.addOrder(index + 1, { status });
    shop.addOrder(6, { total: "many" });
    expect(await statesOf(driver, range(1, 6))).toEqual([
      "open",
      "closed",
      "cancelled",
      "cancelled",
      "cancelled",
      "unreadable",
    ]);
  });

  test.each([500, 502, 403])("orders that make the shop answer %i do not take the others with them", async (status) => {
    const { shop, driver } = await connect();
    for (const id of range(1, 8)) shop.addOrder(id);
    const hasBadOrder = (ids) => ids?.split(",").some((id) => id <= 6);
    shop.intercept = ({ query }, proceed) => (hasBadOrder(query.include) ? htmlPage(status, "Error") : proceed());
    expect(await statesOf(driver, range(1, 8))).toEqual([...Array(6).fill("unreadable"), "open", "open"]);
  });

  test("a shop that fails on every request is not blamed on its orders", async () => {
    const { shop, driver } = await connect();
    shop.intercept = () => htmlPage(500, "Critical error");
    await expect(statesOf(driver, range(1, 100))).rejects.toThrow(/HTTP 500/);
    expect(shop.requests).toHaveLength(2);
  });

  test("our mark counts on its own order, but not on one that a plugin copied it to", async () => {
    const { shop, driver } = await connect();
    const original = shop.addOrder(1);
    await driver.acknowledge(["1"]);
    shop.addOrder(2, { meta_data: original.meta_data });
    expect(await statesOf(driver, [1, 2])).toEqual(["acknowledged", "open"]);
  });

  test.each([
    ["parent", ["open", "excluded", "open"]],
    ["children", ["excluded", "open", "open"]],
    ["separate", ["open", "open", "open"]],
  ])("subOrders %s", async (subOrders, states) => {
    const { shop, driver } = await connect({ subOrders });
    shop.addOrder(1);
    shop.addOrder(2, { parent_id: 1 });
    shop.addOrder(3);
    expect(await statesOf(driver, [1, 2, 3])).toEqual(states);
  });

  test("bank details that a plugin adds are never fetched", async () => {
    const { shop, driver } = await connect();
    shop.addOrder(1, { direct_debit: { iban: "DE02120300000000202051" } });
    let sent;
    shop.intercept = async (_request, proceed) => {
      sent = await proceed();
      return sent;
    };
    expect(await statesOf(driver, [1])).toEqual(["open"]);
    expect(JSON.stringify(sent)).not.toContain("DE0212");
  });
});

describe("finding orders", () => {
  test("by a number that is not the id, even where it is another order's id", async () => {
    const { shop, driver } = await connect();
    shop.addOrder(7, { number: "170" });
    shop.addOrder(8, { number: "7" });
    shop.addOrder(9, { number: "WC-9" });
    const find = async (number) => (await driver.findOrders({ by: "exact-number", number }, 1)).ids;
    expect([await find("7"), await find("WC-9"), await find("17")]).toEqual([["8"], ["9"], []]);
  });

  test("by a range of numbers, with or without the cancelled ones", async () => {
    const { shop, driver } = await connect();
    for (const id of range(1, 300))
      shop.addOrder(id, { number: String(1000 + 2 * id), status: id === 101 ? "cancelled" : "completed" });
    const query = { by: "number", from: 1199, to: 1206 };
    expect(await driver.findOrders({ ...query, includeCancelled: false }, 2)).toEqual({
      ids: ["100", "102"],
      total: 3,
    });
    expect(await driver.findOrders({ ...query, includeCancelled: true }, 50)).toEqual({
      ids: ["100", "101", "102", "103"],
      total: 4,
    });
    expect((await driver.findOrders({ ...query, from: 1601, to: undefined }, 50)).total).toBe(0);
  });
});
