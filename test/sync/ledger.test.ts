import { describe, expect, test } from "vitest";
import { DAY, MINUTE, SECOND } from "../../src/commerce/time.js";
import { TryAgainError } from "../../src/shops/contract.js";
import { eraseExpiredData } from "../../src/sync/retention.js";
import { cartOf } from "../support/erp.js";
import { useGateway } from "../support/gateway.js";
import { line, order } from "../support/orders.js";

const gateway = useGateway();
const idsOf = (entries) => entries.map(({ id }) => id);
const historyOf = ({ history }) => history.map(({ type }) => type);

describe("an order", () => {
  test("is offered until it is acknowledged and never again, across restarts", async () => {
    const { erp, shop, order: show } = await gateway.addMemoryShop([order("1"), order("2")]);
    expect([await erp.count(), (await erp.next()).id, (await erp.next()).id]).toEqual([2, "1", "1"]);
    await erp.acknowledge("1");
    await erp.acknowledge("1");
    await gateway.restart();
    expect([await erp.importedIds(), await erp.count(), await erp.next()]).toEqual([["2"], 0, null]);
    await gateway.deliver();
    expect(shop.received("acknowledge")).toEqual(["1", "2"]);
    expect(historyOf(await show("1"))).toEqual([
      "waiting",
      "offered",
      "offered",
      "imported",
      "acknowledgement-delivered",
    ]);
  });

  test("is offered whatever the ERP's cursors say, oldest first and in batches of the asked size", async () => {
    const { erp } = await gateway.addMemoryShop([
      order("3"),
      order("2"),
      order("1", { placedAt: "2020-01-01T00:00:00Z" }),
    ]);
    const cursors = { ab_nummer: "500", datumvon: "2030-01-01 00:00:00", datumbis: "2029-01-01 00:00:00" };
    expect(await erp.call("getauftraegeanzahl", cursors)).toBe(3);
    expect(idsOf(await erp.call("getauftrag", { ...cursors, anzgleichzeitig: "0" }))).toEqual(["1"]);
    expect(idsOf(await erp.call("getauftrag", { ...cursors, anzgleichzeitig: "2" }))).toEqual(["1", "3"]);
  });

  test("that is never acknowledged lets the others pass, and stays on offer", async () => {
    const { erp } = await gateway.addMemoryShop([order("stuck"), order("2")]);
    const offered = [];
    for (let call = 0; call < 5; call++) {
      offered.push((await erp.next()).id);
      if (offered.at(-1) === "2") await erp.acknowledge("2");
    }
    expect(offered).toEqual(["stuck", "stuck", "stuck", "2", "stuck"]);
  });

  test("that is bad is set aside with its reason, blocks nothing, and follows once it is mended", async () => {
    const unwritable = order("2", { lines: [line({ quantity: "0", gross: "0" })], total: "0" });
    const {
      erp,
      shop,
      order: show,
    } = await gateway.addMemoryShop([order("1", { total: "n/a" }), unwritable, order("3", { buyerNote: "a\0\ud83c" })]);
    expect(await erp.importedIds()).toEqual(["3"]);
    expect(await show("1")).toMatchObject({
      state: "set-aside",
      reason: expect.stringContaining("total: must be a decimal"),
    });
    expect(await show("2")).toMatchObject({ state: "set-aside", reason: "No line of the order has a quantity." });
    shop.put(order("1"));
    expect(await erp.importedIds()).toEqual(["1"]);
    expect(historyOf(await show("2"))).toEqual(["set-aside"]);
  });

  test("goes out as the shop has it now, but with the SKUs first seen", async () => {
    const { erp, shop } = await gateway.addMemoryShop([order("1")]);
    await erp.count();
    shop.put(order("1", { refunded: "1.00", lines: [line({ id: "1", sku: undefined })] }));
    expect(await erp.run()).toMatchObject([{ autoversand: "0", articlelist: [{ articleid: "MUG" }] }]);
  });

  test("whose line now holds other goods takes their SKU", async () => {
    const { erp, shop } = await gateway.addMemoryShop([order("1")]);
    await erp.count();
    shop.put(order("1", { lines: [line({ id: "1", sku: "PLATE", name: "Plate" })] }));
    expect(await erp.run()).toMatchObject([{ articlelist: [{ articleid: "PLATE" }] }]);
  });

  test("gets an id of its own where the ERP would confuse or choke on the shop's", async () => {
    const ids = ["ab-1", "AB-1", "it's #5", "ü", "u"];
    const { erp, shop } = await gateway.addMemoryShop(ids.map((id) => order(id)));
    const references = await erp.importedIds();
    expect(new Set(references.map((reference) => reference.toLowerCase())).size).toBe(5);
    expect(references.join("")).toMatch(/^[\w.-]+$/);
    await gateway.deliver();
    expect(shop.received("acknowledge")).toEqual(ids);
  });

  test("waits for its minimum age", async () => {
    const { erp } = await gateway.addMemoryShop([order("1", { placedAt: gateway.clock().toISOString() })], {
      minimumAgeSeconds: 120,
    });
    expect([await erp.count(), await erp.next()]).toEqual([0, null]);
    gateway.clock.advance(2 * MINUTE);
    expect(await erp.importedIds()).toEqual(["1"]);
  });

  test("before the start date, in the merchant's zone, is skipped until that date is moved", async () => {
    const orders = [order("1", { placedAt: "2026-02-28T22:59:59Z" }), order("2", { placedAt: "2026-02-28T23:00:00Z" })];
    const { erp, admin, order: show } = await gateway.addMemoryShop(orders, { startDate: "2026-03-01" });
    expect(await erp.importedIds()).toEqual(["2"]);
    expect(await show("1")).toMatchObject({ state: "skipped", reason: expect.stringContaining("start date") });
    expect((await admin("GET")).body.status.orders.skipped).toBe(1);
    await admin("PATCH", "", { options: { startDate: "2026-02-28T23:59" } });
    expect(await erp.importedIds()).toEqual(["1"]);
  });

  test("that the ERP ships counts as acknowledged", async () => {
    const { erp } = await gateway.addMemoryShop([order("1")]);
    await erp.ship((await erp.next()).id);
    expect(await erp.count()).toBe(0);
  });
});

describe("an order cancelled in the shop", () => {
  test.each([
    ["at the next count", async (erp) => (await erp.count()) || (await erp.next())],
    ["in the next batch", async (erp) => (await erp.batch())[0] ?? null],
    ["by its number", (erp) => erp.call("getauftrag", { nummer: "1" })],
    [
      "later in a long run",
      (erp) => {
        gateway.clock.advance(31 * SECOND);
        return erp.next();
      },
    ],
  ])("is not offered %s, but again once it is reopened", async (_when, fetchIt) => {
    const { erp, shop } = await gateway.addMemoryShop([order("1")]);
    expect(await erp.count()).toBe(1);
    shop.setState("1", "cancelled");
    expect(await fetchIt(erp)).toBeNull();
    shop.setState("1", "open");
    expect(await erp.importedIds()).toEqual(["1"]);
  });

  test("is not offered a second time, but a late acknowledgement still counts", async () => {
    const { erp, shop } = await gateway.addMemoryShop([order("1")]);
    await erp.next();
    shop.setState("1", "cancelled");
    expect(await erp.next()).toBeNull();
    await erp.acknowledge("1");
    shop.setState("1", "open");
    expect(await erp.count()).toBe(0);
  });
});

test("while the shop is down, only orders that it confirmed a moment ago go out, and none is lost", async () => {
  const { erp, shop, admin } = await gateway.addMemoryShop([order("1")]);
  await erp.count();
  shop.failWith(new TryAgainError("Down."));
  expect([await erp.count(), (await erp.next()).id]).toEqual([1, "1"]);
  gateway.clock.advance(11 * MINUTE);
  expect([await erp.count(), await erp.next()]).toEqual([0, null]);
  expect((await admin("GET")).body.status).toMatchObject({ lastReadError: "Down.", orders: { waiting: 1 } });
  shop.recover();
  expect(await erp.importedIds()).toEqual(["1"]);
});

test("a slow answer of the shop does not undo an acknowledgement", async () => {
  const { erp, shop } = await gateway.addMemoryShop([order("1")]);
  await erp.next();
  shop.before = async (method) => {
    if (method === "readOrders") await erp.acknowledge("1");
  };
  expect([await erp.count(), await erp.next()]).toEqual([0, null]);
});

test("an id that the shop gives out twice is neither dropped nor imported unasked", async () => {
  const { erp, shop, admin, order: show } = await gateway.addMemoryShop();
  shop.put(order("1"), { fingerprint: "first installation" });
  await erp.run();
  shop.put(order("1", { email: "new@example.com" }), { fingerprint: "second installation" });
  expect([await erp.run(), await erp.run()]).toEqual([[], []]);
  expect(await show("1")).toMatchObject({
    state: "set-aside",
    reason: expect.stringContaining("another order with this id"),
  });
  await admin("POST", "/orders/1/resend");
  expect(await erp.run()).toMatchObject([{ auftrag: "1-r2", email: "new@example.com" }]);
  await erp.ship("1", "FOR-THE-OLD-BUYER");
  await gateway.deliver();
  expect(shop.received("ship")).toEqual([]);
});

test("an id that is reused before its first order reached the ERP simply belongs to the new one", async () => {
  const { erp, shop } = await gateway.addMemoryShop();
  shop.put(order("1"), { fingerprint: "before the restore" });
  await erp.count();
  shop.put(order("1", { lines: [line({ id: "1", sku: "OTHER" })] }), { fingerprint: "after the restore" });
  const [cart] = await erp.run();
  expect([cart.articlelist[0].articleid, await erp.run()]).toEqual(["OTHER", []]);
  await erp.ship(cart.auftrag, "A1");
  await gateway.deliver();
  expect(shop.received("ship")).toMatchObject([{ orderId: "1" }]);
});

test("one order by number is that order, even after its import, and null if there is none", async () => {
  const { erp } = await gateway.addMemoryShop([order("1"), order("2", { number: "WC-2" })]);
  await erp.run();
  const fetchOne = async (nummer) => [
    await erp.call("getauftraegeanzahl", { nummer }),
    await erp.call("getauftrag", { nummer }),
  ];
  expect(await fetchOne("WC-2")).toMatchObject([1, [{ id: "2" }]]);
  expect([await fetchOne("9"), await erp.count()]).toEqual([[0, null], 0]);
});

describe("sending again", () => {
  test("offers a new id each time, whose reports reach the same order in the shop", async () => {
    const { erp, shop, admin } = await gateway.addMemoryShop([order("1", { number: "1001" })]);
    await erp.run();
    for (const id of ["1-r2", "1-r3"]) {
      await admin("POST", "/orders/1001/resend");
      await admin("POST", "/orders/1001/resend");
      await erp.acknowledge("1");
      expect(await erp.run()).toMatchObject([{ auftrag: id, onlinebestellnummer: "1001" }]);
    }
    await erp.ship("1-R3", "A1");
    await gateway.deliver();
    expect(shop.received("ship")).toMatchObject([{ orderId: "1" }]);
  });

  test("takes a new id after an offer that crashed the ERP, and outlasts a shipment of the old copy", async () => {
    const { erp, admin } = await gateway.addMemoryShop([order("1")]);
    await erp.next();
    await admin("POST", "/orders/1/resend");
    await erp.ship("1", "A1");
    expect(await erp.importedIds()).toEqual(["1-r2"]);
  });

  test("is not undone by cancelling the old copy in the ERP", async () => {
    const { erp, shop, admin } = await gateway.addMemoryShop([order("1")]);
    await erp.run();
    await erp.cancel("1");
    await admin("POST", "/orders/1/resend");
    await erp.cancel("1");
    await gateway.deliver();
    expect([shop.received("cancel"), await erp.importedIds()]).toEqual([[], ["1-r2"]]);
  });

  test("takes a mended SKU, holds an order that the shop has closed, and refuses a cancelled one", async () => {
    const { erp, shop, admin } = await gateway.addMemoryShop([order("1"), order("2")]);
    await erp.run();
    shop.put(order("1", { lines: [line({ id: "1", sku: "MENDED" })] }));
    shop.setState("1", "closed");
    shop.setState("2", "cancelled");
    await admin("POST", "/orders/1/resend");
    expect(await admin("POST", "/orders/2/resend")).toMatchObject({ status: 409 });
    expect(await erp.run()).toMatchObject([
      { autoversand: "0", internebemerkung: "It is closed in the shop.", articlelist: [{ articleid: "MENDED" }] },
    ]);
  });
});

test("buyers' data is removed after its time, while the id stays and a waiting order keeps all", async () => {
  const { erp, admin, order: show } = await gateway.addMemoryShop([order("1"), order("2")], { retentionDays: 30 });
  const eraseAfter = async (days) => {
    gateway.clock.advance(days * DAY);
    await eraseExpiredData(gateway.gateway.sync, await gateway.gateway.shops.list());
  };
  await erp.ship((await erp.next()).id, "TRACK-1");
  await gateway.deliver();
  await eraseAfter(29);
  expect(JSON.stringify(await show("1"))).toMatch(/Erika.*TRACK-1/);
  await eraseAfter(2);
  expect(await show("1")).toMatchObject({ state: "shipped", order: null });
  expect(JSON.stringify(await show("1"))).not.toMatch(/Erika|TRACK-1/);
  expect((await show("2")).order.billing.name).toBe("Erika Mustermann");
  expect(await erp.importedIds()).toEqual(["2"]);
  await admin("POST", "/orders/1/resend");
  expect(cartOf(await erp.next()).name).toBe("Erika Mustermann");
});
