import { expect, test, vi } from "vitest";
import { HOUR, MINUTE, SECOND } from "../../src/commerce/time.js";
import { ActionNeededError, TryAgainError } from "../../src/shops/contract.js";
import { repeatDoubtedStock } from "../../src/sync/late-writes.js";
import { useGateway } from "../support/gateway.js";
import { order } from "../support/orders.js";

const gateway = useGateway();
const articles = (count) =>
  Array.from({ length: count }, (_, index) => ({ nummer: `SKU-${index}`, anzahl_lager: index }));

test("single calls become batches of up to 100, with the newest figure of each SKU", async () => {
  const { erp, shop, outbox } = await gateway.addMemoryShop();
  await erp.call("sendlistlager", articles(150));
  await erp.stock("SKU-0", 41);
  await erp.stock("SKU-0", 42);
  await gateway.deliver();
  expect(shop.batches.map(({ items }) => items.length)).toEqual([100, 50]);
  expect([shop.stock.get("SKU-0"), shop.stock.size, await outbox()]).toEqual([42, 150, []]);
});

test("a figure that arrives while an older one is on its way is not lost", async () => {
  const { erp, shop } = await gateway.addMemoryShop();
  await erp.stock("MUG", 1);
  shop.before = async () => {
    shop.recover();
    await erp.stock("MUG", 2);
  };
  await gateway.deliver();
  await gateway.deliver();
  expect(shop.received("updateStock").map(({ quantity }) => quantity)).toEqual([1, 2]);
});

test("retries back off, at most a minute apart in the first hour, and never end", async () => {
  const { erp, shop, outbox } = await gateway.addMemoryShop();
  shop.failWith(new TryAgainError("Down."));
  await erp.ship("1", "A1");
  const pauses = [];
  let pause = 3 * SECOND;
  for (let elapsed = 0; elapsed < 2 * HOUR; elapsed += pause) {
    await gateway.deliver(pause);
    const [entry] = await outbox();
    pause = new Date(entry.nextAttemptAt) - gateway.clock();
    pauses.push({ age: gateway.clock() - new Date(entry.createdAt), pause });
  }
  expect(pauses[4].pause).toBeGreaterThan(4 * pauses[1].pause);
  expect(Math.max(...pauses.filter(({ age }) => age < HOUR).map((entry) => entry.pause))).toBeLessThan(MINUTE);
  expect(pause).toBeGreaterThan(MINUTE);
  expect(await outbox()).toMatchObject([{ state: "pending", lastError: "Down.", attempts: pauses.length }]);
  shop.recover();
  await gateway.deliver(pause);
  expect(shop.received("ship")).toHaveLength(1);
});

test("a shop that is down gets one call per round however much is waiting, and none while it asks for a pause", async () => {
  const { erp, shop } = await gateway.addMemoryShop();
  shop.before = vi.fn().mockRejectedValue(new TryAgainError("Busy.", 30 * SECOND));
  await erp.call("sendlistlager", articles(350));
  await gateway.deliver();
  await gateway.deliver(10 * SECOND);
  expect(shop.before).toHaveBeenCalledTimes(1);
});

test("a new entry does not take on the long pauses of an old one", async () => {
  const { erp, shop, outbox } = await gateway.addMemoryShop();
  shop.failWith(new TryAgainError("Down.", HOUR));
  await erp.stock("OLD", 1);
  await gateway.deliver();
  gateway.clock.advance(2 * HOUR);
  await erp.stock("NEW", 1);
  await gateway.deliver();
  const minutes = (await outbox()).map(({ key, nextAttemptAt }) => [
    key,
    Math.ceil((new Date(nextAttemptAt) - gateway.clock()) / MINUTE),
  ]);
  expect(minutes).toEqual([
    ["NEW", 1],
    ["OLD", 15],
  ]);
});

test("after a restart, retries begin at once", async () => {
  const { erp, shop, outbox } = await gateway.addMemoryShop();
  shop.failWith(new ActionNeededError("Wrong key.", "Mend it."));
  await erp.stock("MUG", 5);
  await gateway.deliver(2 * HOUR);
  for (let attempt = 0; attempt < 10; attempt++) await gateway.deliver(15 * MINUTE);
  expect(new Date((await outbox())[0].nextAttemptAt) - gateway.clock()).toBeGreaterThan(10 * MINUTE);
  shop.recover();
  await gateway.restart({ role: "server" });
  await expect.poll(() => shop.stock.get("MUG"), { timeout: 30_000 }).toBe(5);
  await gateway.restart();
});

test("an entry that fails for good stays visible, holds up no other, and can be retried or discarded", async () => {
  const { erp, shop, admin, outbox, order: show } = await gateway.addMemoryShop([order("1"), order("2"), order("3")]);
  await erp.run();
  shop.resultFor = (method, { orderId }) =>
    method === "ship" && orderId !== "3" ? { status: "failed", reason: "Locked." } : { status: "done" };
  for (const id of ["1", "2", "3"]) await erp.ship(id, `T${id}`);
  await gateway.deliver();
  await gateway.deliver(HOUR);
  const [second, first] = await outbox();
  expect([first, second]).toMatchObject(
    Array(2).fill({ state: "failed", attempts: 1, lastError: "Locked.", nextAttemptAt: null }),
  );

  shop.resultFor = () => ({ status: "done" });
  await admin("DELETE", `/outbox/${second.id}`);
  expect((await admin("POST", "/outbox/retry", { id: first.id })).body).toEqual({ retried: 1 });
  await gateway.deliver(0);
  expect(await outbox()).toEqual([]);
  expect((await show("1")).history.slice(-2)).toMatchObject([
    { type: "shipment-failed", detail: "Locked." },
    { type: "shipment-delivered" },
  ]);
  expect((await show("2")).history.at(-1).type).toBe("shipment-discarded");
});

test("the parts of a split order each keep their parcels, and a repeat adds nothing", async () => {
  const { erp, shop } = await gateway.addMemoryShop();
  for (const number of ["PART-1", "PART-2", "PART-2"]) await erp.ship("1", number);
  await gateway.deliver();
  expect(shop.received("ship").map(({ parcels }) => parcels[0].trackingNumber)).toEqual(["PART-1", "PART-2"]);
});

test("a shop that hangs delays no other", async () => {
  const [slow, fast] = [await gateway.addMemoryShop(), await gateway.addMemoryShop()];
  // Each waits for the other's call, so serving them one after the other would never end.
  const bothCalled = vi.fn(() => vi.waitUntil(() => bothCalled.mock.calls.length === 2, { timeout: 30_000 }));
  slow.shop.before = bothCalled;
  fast.shop.before = bothCalled;
  for (const { erp } of [slow, fast]) await erp.stock("MUG", 1);
  await gateway.deliver();
  expect([slow.shop.stock.size, fast.shop.stock.size]).toEqual([1, 1]);
});

test.each([
  ["acknowledge", 30, (erp, index) => erp.acknowledge(String(index))],
  ["updateStock", 10, (erp, index) => erp.stock(`SKU-${index}`, 1)],
])("a slow run of single calls to %s is gathered, for at most %i s", async (method, seconds, call) => {
  const { erp, shop } = await gateway.addMemoryShop(Array.from({ length: 40 }, (_, index) => order(String(index))));
  await erp.count();
  let calls = 0;
  while (shop.batches.length === 0) {
    await call(erp, calls++);
    await gateway.deliver(1000);
  }
  expect(shop.received(method)).toHaveLength(calls);
  // Real time passes too.
  expect(calls).toBeGreaterThan(seconds / 2);
  expect(calls).toBeLessThanOrEqual(seconds + 2);
});

test("an older figure that a slow shop applies after a newer one is put right", async () => {
  const { erp, shop } = await gateway.addMemoryShop();
  const later = async () => {
    gateway.clock.advance(3 * 60_000);
    await repeatDoubtedStock(gateway.gateway.sync, await gateway.gateway.shops.list());
    await gateway.deliver();
    return shop.batches.splice(0).flatMap(({ items }) => items.map(({ sku }) => sku));
  };
  for (const sku of ["CHANGED", "SAME"]) await erp.stock(sku, 1);
  shop.failWith(new TryAgainError("Timed out."));
  await gateway.deliver();
  shop.recover();
  await erp.stock("CHANGED", 2);
  await gateway.deliver();
  shop.batches.length = 0;
  shop.stock.set("CHANGED", 1);
  expect([await later(), shop.stock.get("CHANGED"), await later()]).toEqual([["CHANGED"], 2, []]);
});
