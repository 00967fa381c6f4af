import { describe, expect, test } from "vitest";
import { TryAgainError } from "../../src/shops/contract.js";
import { erpArticle } from "../support/articles.js";
import { useGateway } from "../support/gateway.js";
import { line, order } from "../support/orders.js";

const gateway = useGateway();

test("while orders are off the ERP gets none and the shop is not asked, and none is lost", async () => {
  const { erp, shop, admin } = await gateway.addMemoryShop([order("1")], { flows: { orders: false } });
  shop.failWith(new Error("The shop was asked."));
  expect([await erp.call("auth"), await erp.count(), await erp.batch()]).toEqual(["success", 0, []]);
  shop.recover();
  expect((await admin("POST", "/poll")).body.carts).toHaveLength(1);
  await admin("PATCH", "", { options: { flows: { orders: true } } });
  expect(await erp.importedIds()).toEqual(["1"]);
});

test.each([
  ["stock", "updateStock", (erp) => erp.stock("MUG", 5), 1],
  ["articles", "sendArticles", (erp) => erp.call("sendlist", [erpArticle({ anzahl_lager: "" })]), 1],
  ["shipments", "ship", (erp) => erp.ship("1", "P1"), "ok"],
  ["cancellations", "cancel", (erp) => erp.cancel("1"), "ok"],
  [
    "payments",
    "markPaid",
    (erp) => erp.call("updatezahlungsstatus", { auftrag: "1", zahlungsstatus: "bezahlt" }),
    "ok",
  ],
])("what comes while %s are off waits in sight until they are on", async (flow, method, report, success) => {
  const { erp, shop, admin, outbox } = await gateway.addMemoryShop([order("1")], { flows: { [flow]: false } });
  await erp.run();
  expect(await report(erp)).toBe(success);
  await gateway.deliver();
  await admin("PATCH", "", { options: { flows: { orders: false } } });
  await admin("POST", "/outbox/retry");
  await gateway.deliver();
  expect([shop.received(method), shop.received("acknowledge")]).toEqual([[], ["1"]]);
  expect((await outbox()).map(({ state }) => state)).toEqual(["paused"]);
  expect((await admin("DELETE")).status).toBe(409);

  await admin("PATCH", "", { options: { flows: { [flow]: true } } });
  await gateway.deliver();
  expect([shop.received(method).length, await outbox()]).toEqual([1, []]);
});

describe("orders that the ERP has not fetched", () => {
  const mugs = (id, quantity, sku = "MUG") => order(id, { lines: [line({ sku, quantity: String(quantity) })] });
  const deducting = (...orders) => gateway.addMemoryShop(orders, { deductWaitingOrders: true });

  test("stay in the stock by default", async () => {
    const { erp, shop } = await gateway.addMemoryShop([mugs("1", 2)]);
    await erp.count();
    await erp.stock("MUG", 10);
    await gateway.deliver();
    expect(shop.stock.get("MUG")).toBe(10);
  });

  test("are deducted on request, even before a poll, under any of the article's numbers, and down to zero", async () => {
    const { erp, shop, admin } = await deducting(mugs("1", 2), mugs("2", 1.5, "shop-mug"), mugs("3", 9, "PEN"));
    await erp.stock("MUG", 10, { fremdnummer: "SHOP-MUG" });
    await erp.stock("PEN", 4);
    await gateway.deliver();
    expect([...shop.stock]).toEqual([
      ["MUG", 6],
      ["PEN", 0],
    ]);
    expect((await admin("GET", "/stock")).body.items[0]).toMatchObject({ quantity: 10, deliveredQuantity: 6 });
  });

  test("count against a figure from before their import, but not against one from after it", async () => {
    const { erp, shop } = await deducting(mugs("1", 2));
    await erp.stock("MUG", 10);
    await erp.run();
    await gateway.deliver();
    expect(shop.stock.get("MUG")).toBe(8);
    await erp.stock("MUG", 7);
    await gateway.deliver();
    expect(shop.stock.get("MUG")).toBe(7);
  });

  test("are given back when the buyer cancels", async () => {
    const { erp, shop } = await deducting(mugs("1", 2));
    await erp.stock("MUG", 10);
    await gateway.deliver();
    shop.setState("1", "cancelled");
    await erp.run();
    await gateway.deliver();
    expect(shop.received("updateStock").map(({ quantity }) => quantity)).toEqual([8, 10]);
  });

  test("stay deducted when they are set aside, but not while orders are switched off", async () => {
    const { erp, shop, admin } = await deducting(mugs("1", 2));
    await erp.count();
    shop.put({ ...mugs("1", 2), currency: "Euro" });
    await erp.count();
    await erp.stock("MUG", 10);
    await gateway.deliver();
    await admin("PATCH", "", { options: { flows: { orders: false } } });
    await erp.stock("MUG", 10);
    await gateway.deliver();
    expect(shop.received("updateStock").map(({ quantity }) => quantity)).toEqual([8, 10]);
  });

  test("hold a figure back while they cannot be read", async () => {
    const { erp, shop, outbox } = await deducting(mugs("1", 2));
    shop.before = async (method) => {
      if (method === "listOrders") throw new TryAgainError("Down.");
    };
    await erp.stock("MUG", 10);
    await gateway.deliver();
    expect([shop.stock.size, await outbox()]).toMatchObject([0, [{ lastError: "Down." }]]);
  });
});
