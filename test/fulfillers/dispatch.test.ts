import { json } from "node:stream/consumers";
import { afterEach, describe, expect, test, vi } from "vitest";
import { DAY, HOUR, MINUTE } from "../../src/commerce/time.js";
import { files } from "../../src/fulfillers/files/driver.js";
import { TryAgainError } from "../../src/shops/errors.js";
import { markFulfillersRestored } from "../../src/store/fulfiller-rows.js";
import { eraseExpiredData } from "../../src/sync/retention.js";
import { serve } from "../support/http-server.js";
import { FakeXentral } from "../xentral-api/fake/xentral.js";
import { dropAnswer, failNext } from "../xentral-api/linked.js";
import { dispatched, SHIP, useDispatchingGateway } from "./dispatching.js";

const gateway = useDispatchingGateway();
const warehouses = new Map();
afterEach(() => vi.restoreAllMocks());

/** A fulfiller that cannot tell a repeat. `answer` stands in for its request, after the commit. */
async function addWarehouse(shop, options = { projects: ["STANDARD"] }) {
  vi.spyOn(files, "connect").mockImplementation((_settings, { slug }) => ({
    check: async () => [],
    async handOver(delivery, { commit, key }) {
      const own = warehouses.get(slug);
      await own.before();
      await commit();
      own.got.push({ ...delivery, key });
      return own.answer();
    },
    follow: async (_open, report) => void (await report(warehouses.get(slug).progress.splice(0))),
  }));
  const own = { got: [], progress: [], before() {}, answer: () => ({ status: "accepted", reference: "R-1" }) };
  const added = await gateway.addFulfiller("files", { apiUrl: "file:///unused" }, { shop: shop.slug, ...options });
  warehouses.set(added.slug, own);
  return Object.assign(own, added, {
    numbers: () => own.got.map(({ number }) => number),
    report: ({ id }, state, ...numbers) =>
      own.progress.push({
        delivery: { by: "id", value: id },
        state,
        parcels: numbers.map((trackingNumber) => ({ trackingNumber })),
      }),
  });
}

async function withNote(options) {
  const linked = await gateway.addLinkedShop();
  const warehouse = await addWarehouse(linked, options);
  return { ...linked, warehouse, note: dispatched(linked.xentral, [[linked.mug, 1]]) };
}

const numbersOf = (...notes) => notes.map(({ documentNumber }) => documentNumber);
const trackingOf = (xentral) => xentral.shipments.map(({ tracking }) => tracking.number);
const outage = () => {
  throw new TryAgainError("No answer.");
};

describe("a delivery note", () => {
  test("goes to one fulfiller: by project and method, else by method, else by project", async () => {
    const linked = await gateway.addLinkedShop([], { project: "1" });
    const { xentral, mug } = linked;
    xentral.projects.push({ id: "2", keyName: "B2B", name: "B2B" }, { id: "3", keyName: "OWN", name: "Own" });
    const byProject = await addWarehouse(linked, { projects: ["STANDARD", "b2b"] });
    const byMethod = await addWarehouse(linked, { shippingMethods: ["DHL"] });
    const byBoth = await addWarehouse(linked, { projects: ["B2B"], shippingMethods: ["DHL Paket"] });
    const notes = ["1/20", "1/21", "2/21", "3/20"].map((ids) =>
      dispatched(xentral, [[mug, 1]], { project: { id: ids[0] }, shippingMethod: { id: ids.slice(2) } }),
    );
    await gateway.pass(10 * MINUTE);
    expect([byProject, byMethod, byBoth].map(({ numbers }) => numbers())).toEqual(
      notes.slice(0, 3).map((note) => numbersOf(note)),
    );
  });

  test("is found by polling, once, across repeated webhooks and a restart", async () => {
    const { xentral, mug, warehouse, note, notify } = await withNote();
    await gateway.pass();
    const later = dispatched(xentral, [[mug, 1]]);
    await gateway.restart();
    await gateway.pass(3 * MINUTE);
    expect(warehouse.numbers()).toEqual(numbersOf(note, later));
    await notify("salesOrder.dispatched", {
      salesOrderId: Number(later.salesOrder.id),
      project: { id: 1 },
      updatedAt: later.updatedAt,
    });
    xentral.change(note, { status: "sent" });
    await gateway.pass(HOUR);
    expect(warehouse.numbers()).toEqual(numbersOf(note, later));
  });

  test("is left alone if it is older than the fulfiller or its rule, a draft, cancelled, shipped or without goods", async () => {
    const linked = await gateway.addLinkedShop();
    const { xentral, mug } = linked;
    const older = dispatched(xentral, [[mug, 1]]);
    gateway.clock.advance(MINUTE);
    const warehouse = await addWarehouse(linked, { shippingMethods: ["DHL"] });
    const underOtherRule = dispatched(xentral, [[mug, 1]], { shippingMethod: { id: "20" } });
    dispatched(xentral, [[mug, 1]], { status: "draft" });
    const [cancelled, shipped, empty] = [[[mug, 1]], [[mug, 1]], []].map((goods) => dispatched(xentral, goods));
    xentral.salesOrders.at(-3).status = "cancelled";
    xentral.ship(shipped, "OWN");
    await gateway.pass(6 * MINUTE);
    const justBefore = dispatched(xentral, [[mug, 1]]);
    await warehouse.admin("PATCH", "", { options: { shippingMethods: ["DHL", "20"] } });
    for (const note of [older, underOtherRule]) xentral.change(note);
    await gateway.pass(6 * MINUTE);
    expect(warehouse.numbers()).toEqual(numbersOf(justBefore));
    for (const note of [cancelled, shipped, empty]) expect((await warehouse.delivery(note)).state).toBe("closed");
  });

  test("waits while the fulfiller is down, and goes out as Xentral has it then", async () => {
    const { warehouse, note } = await withNote();
    warehouse.before = outage;
    await gateway.pass();
    expect(await warehouse.delivery(note)).toMatchObject({
      state: "waiting",
      outbox: [{ kind: "handover", lastError: "No answer." }],
    });
    note.effectiveAddresses.shipTo.city = "Bonn";
    warehouse.before = () => {};
    await gateway.pass(MINUTE);
    expect(warehouse.got).toMatchObject([{ recipient: { city: "Bonn" } }]);
  });

  test("that is cancelled after its handover waits for a person", async () => {
    const { xentral, warehouse, note } = await withNote();
    await gateway.pass();
    xentral.change(note, { status: "cancelled" });
    await gateway.pass(3 * MINUTE);
    expect(await warehouse.delivery(note)).toMatchObject({
      state: "held",
      reason: expect.stringContaining("Stop it there"),
    });
    expect((await warehouse.admin("DELETE")).status).toBe(409);
    await warehouse.decide(note, "close");
    expect((await warehouse.admin("DELETE")).status).toBe(204);
  });

  test("names its goods by the product's number, whatever the line says", async () => {
    const { warehouse, note } = await withNote();
    const [line] = note.lineItems;
    line.product.number = "MUG";
    note.lineItems = ["Buyer's 7", null].map((number) => ({ ...line, number }));
    await gateway.pass();
    expect(warehouse.got[0].lines.map(({ sku }) => sku)).toEqual(["MUG", "MUG"]);
  });

  test("goes to no second fulfiller when the first is removed", async () => {
    const linked = await withNote({ shippingMethods: ["DHL"] });
    const { xentral, mug, warehouse, note } = linked;
    const other = await addWarehouse(linked);
    await gateway.pass();
    await gateway.gateway.fulfillers.remove(await gateway.gateway.fulfillers.get(warehouse.slug), { force: true });
    const later = dispatched(xentral, [[mug, 1]]);
    await gateway.pass(3 * MINUTE);
    expect([warehouse.numbers(), other.numbers()]).toEqual([numbersOf(note), numbersOf(later)]);
  });

  test("that another fulfiller has passed over is not forgotten with one that cannot look", async () => {
    const linked = await withNote({ shippingMethods: ["DHL", "Gone"] });
    const other = await addWarehouse(linked);
    await gateway.pass();
    expect([linked.warehouse.numbers(), other.numbers()]).toEqual([numbersOf(linked.note), []]);
    expect((await linked.warehouse.admin("DELETE")).status).toBe(409);
  });

  test("is held when it turns up again under another address of Xentral", async () => {
    const linked = await withNote();
    const { xentral, warehouse, note } = linked;
    await gateway.pass();
    const alias = Object.assign(await FakeXentral.start(gateway.clock), {
      salesOrders: xentral.salesOrders,
      deliveryNotes: xentral.deliveryNotes,
    });
    await gateway.link(linked, alias);
    await gateway.pass(3 * MINUTE);
    expect([warehouse.numbers(), (await warehouse.delivery(note)).state]).toEqual([numbersOf(note), "held"]);
  });

  test("is left alone if it is older than the fulfiller's move to its shop", async () => {
    const { warehouse } = await withNote();
    const { xentral, mug, slug } = await gateway.addLinkedShop();
    xentral.nextId();
    dispatched(xentral, [[mug, 1]]);
    await gateway.pass(6 * MINUTE);
    await warehouse.admin("PATCH", "", { options: { shop: slug } });
    const later = dispatched(xentral, [[mug, 1]]);
    await gateway.pass();
    expect(warehouse.numbers().slice(1)).toEqual(numbersOf(later));
  });

  test("is not read again and again while others show that the fulfiller is down", async () => {
    const { xentral, mug, warehouse } = await withNote();
    for (let count = 1; count < 8; count++) dispatched(xentral, [[mug, 1]]);
    warehouse.before = outage;
    await gateway.pass(6 * MINUTE);
    expect(xentral.calls("GET v3/deliveryNotes/*").length).toBeLessThan(16);
    warehouse.before = () => {};
    await gateway.pass(2 * MINUTE);
    expect(warehouse.got.length).toBe(8);
  });

  test("is held after a restore, as the backup may not know of its handover", async () => {
    const { xentral, mug, warehouse, note } = await withNote();
    await markFulfillersRestored(gateway.gateway.sync.db, gateway.clock());
    gateway.clock.advance(MINUTE);
    const later = dispatched(xentral, [[mug, 1]]);
    await gateway.pass();
    expect([warehouse.numbers(), (await warehouse.delivery(note)).state]).toEqual([numbersOf(later), "held"]);
    await warehouse.decide(note, "hand-over");
    await gateway.pass();
    expect(warehouse.numbers()).toEqual(numbersOf(later, note));
  });
});

describe("a handover whose outcome is unknown", () => {
  test("is never repeated until a person says so, and then under the same key", async () => {
    const { warehouse, note } = await withNote();
    warehouse.answer = outage;
    await gateway.pass(HOUR);
    const { state, reason, version } = await warehouse.delivery(note);
    expect([state, reason, warehouse.got.length]).toEqual([
      "held",
      expect.stringMatching(/^No answer. It is not known/),
      1,
    ]);
    await warehouse.decide(note, "hand-over", { version });
    await gateway.pass();
    expect((await warehouse.decide(note, "hand-over", { version })).status).toBe(409);
    expect(warehouse.got.map(({ key }) => key)).toEqual([warehouse.got[0].key, warehouse.got[0].key]);
  });

  test("is held by the gateway that takes over from one that died in it", async () => {
    const { warehouse, note } = await withNote();
    const database = gateway.gateway.sync.db;
    // Nothing after the request reaches the database.
    warehouse.answer = () => {
      vi.spyOn(database, "transaction").mockRejectedValueOnce(new Error("killed"));
      return { status: "accepted" };
    };
    await gateway.pass(10 * MINUTE);
    expect([(await warehouse.delivery(note)).state, warehouse.got.length]).toEqual(["held", 1]);
    expect((await warehouse.decide(note, "confirm", { reference: "R-9" })).body).toMatchObject({
      state: "handed-over",
      reference: "R-9",
    });
  });

  test("shows that Xentral has cancelled the note meanwhile", async () => {
    const { xentral, warehouse, note } = await withNote();
    warehouse.answer = outage;
    await gateway.pass();
    xentral.change(note, { status: "cancelled" });
    await gateway.pass(3 * MINUTE);
    const { reason, version } = await warehouse.delivery(note);
    expect(reason).toContain("Stop it there");
    await gateway.pass(3 * MINUTE);
    expect((await warehouse.delivery(note)).version).toBe(version);
  });

  test("is not followed by the reference of an order that was cancelled before", async () => {
    const { warehouse, note } = await withNote();
    await gateway.pass();
    warehouse.report(note, "cancelled");
    await gateway.pass(3 * MINUTE);
    warehouse.answer = outage;
    await warehouse.decide(note, "hand-over");
    await gateway.pass();
    expect((await warehouse.decide(note, "confirm")).body).toMatchObject({ state: "handed-over", reference: null });
  });

  test("can be confirmed first, and get its reference later", async () => {
    const { warehouse, note } = await withNote();
    warehouse.answer = outage;
    await gateway.pass();
    await warehouse.decide(note, "confirm");
    expect((await warehouse.decide(note, "confirm", { reference: "R-9" })).body.reference).toBe("R-9");
  });

  test("is not one that the fulfiller has put off or refused, and after a refusal the key is new", async () => {
    const { warehouse, note } = await withNote();
    const answers = [
      { status: "retry", reason: "Busy." },
      { status: "refused", reason: "Sold out." },
      { status: "accepted" },
    ];
    warehouse.answer = () => answers.shift();
    await gateway.pass(10 * MINUTE);
    expect(await warehouse.delivery(note)).toMatchObject({ state: "refused", reason: "Sold out." });
    await warehouse.decide(note, "hand-over");
    await gateway.pass();
    expect(warehouse.got.map(({ key }) => key === warehouse.got[0].key)).toEqual([true, true, false]);
  });
});

describe("tracking", () => {
  async function shippedWith(fault, ...numbers) {
    const linked = await withNote();
    await gateway.pass();
    if (fault) failNext(linked.xentral, SHIP, fault);
    linked.warehouse.report(linked.note, "shipped", ...numbers);
    await gateway.pass(3 * MINUTE, 20_000);
    return linked;
  }

  test.each([
    ["its answer is lost", dropAnswer],
    ["the request is lost", () => null],
    ["Xentral asks for a pause", () => ({ status: 429, headers: { "retry-after": "20" } })],
  ])("has every parcel once although %s", async (_what, fault) => {
    const { xentral } = await shippedWith(fault, "001", "002");
    await gateway.pass(6 * MINUTE);
    expect(trackingOf(xentral)).toEqual(["001", "002"]);
  });

  test("is not written again while Xentral may still be at it", async () => {
    let finish;
    const late = (proceed) => {
      finish = proceed;
      return { status: 504 };
    };
    const { xentral } = await shippedWith(late, "001");
    finish();
    await gateway.pass(10 * MINUTE);
    expect([trackingOf(xentral), xentral.calls(SHIP).length]).toEqual([["001"], 1]);
  });

  test("waits for the last parcel, and marks a delivery without any as shipped once", async () => {
    const { xentral, mug, warehouse, note } = await withNote();
    const untracked = dispatched(xentral, [[mug, 1]]);
    await gateway.pass();
    warehouse.report(note, "open", "001");
    warehouse.report(untracked, "shipped");
    failNext(xentral, SHIP, dropAnswer);
    await gateway.pass(10 * MINUTE);
    expect(trackingOf(xentral)).toEqual([""]);
    warehouse.report(note, "shipped", "002");
    await gateway.pass(3 * MINUTE);
    expect(trackingOf(xentral)).toEqual(["", "001", "002"]);
  });

  test("that cannot be read holds up no other", async () => {
    const { xentral, mug, warehouse, note } = await withNote();
    const other = dispatched(xentral, [[mug, 1]]);
    await gateway.pass();
    warehouse.report(note, "shipped", "9".repeat(300));
    warehouse.report(other, "shipped", "001");
    await gateway.pass(3 * MINUTE);
    expect(trackingOf(xentral)).toEqual(["001"]);
    expect(await warehouse.delivery(note)).toMatchObject({
      state: "handed-over",
      reason: expect.stringContaining("cannot be read"),
    });
  });

  test("that Xentral refuses stays visible until it is retried, and is erased only after that", async () => {
    const { xentral, warehouse, note } = await shippedWith(
      () => ({ status: 400, body: { title: "The note is locked." } }),
      "001",
    );
    const afterRetention = async () => {
      gateway.clock.advance(100 * DAY);
      await eraseExpiredData(gateway.gateway.sync, await gateway.gateway.shops.list());
      return warehouse.delivery(note);
    };
    expect(await afterRetention()).toMatchObject({
      parcels: [{}],
      outbox: [{ state: "failed", lastError: expect.stringContaining("The note is locked.") }],
    });
    await warehouse.admin("POST", "/outbox/retry");
    await gateway.pass();
    expect([trackingOf(xentral), (await afterRetention()).parcels]).toEqual([["001"], []]);
  });
});

test("a fulfiller needs a linked shop, and a rule that Xentral knows", async () => {
  const { slug } = await gateway.addMemoryShop();
  const add = (options) =>
    gateway.api("POST", "/fulfillers", { slug: "a", driver: "files", settings: { apiUrl: "file:///a" }, options });
  for (const options of [{ projects: ["1"] }, { shop: slug }])
    expect((await add(options)).body.error.message).toContain("must name a shop that is linked");
  const { warehouse, admin } = await withNote({ shippingMethods: ["UPS"] });
  expect((await warehouse.admin("POST", "/check")).body).toMatchObject({
    ok: false,
    error: expect.stringMatching(/no shipping method "UPS".*DHL/),
  });
  expect((await admin("DELETE")).body.error.message).toContain(`The fulfiller ${warehouse.slug} uses`);
  await admin("DELETE", "?force=true");
  await gateway.pass();
  expect((await warehouse.admin("GET")).body.status.failure.cause).toContain("has no link to Xentral");
});

test("a refusal and a lasting fault are each reported once", async () => {
  const alerts = [];
  await gateway.api("PATCH", "/alerts", {
    webhookUrl: await serve(async (request, response) => response.end(String(alerts.push(await json(request))))),
  });
  const { xentral, mug, warehouse, note } = await withNote();
  warehouse.answer = () => ({ status: "refused", reason: "Sold out." });
  await gateway.pass();
  warehouse.before = outage;
  dispatched(xentral, [[mug, 1]]);
  for (let round = 0; round < 3; round++) {
    await gateway.pass(12 * MINUTE);
    await gateway.gateway.alerts.run();
  }
  await gateway.api("PATCH", "/alerts", { webhookUrl: null });
  expect(alerts).toMatchObject([
    {
      event: "deliveries-held",
      fulfiller: warehouse.slug,
      deliveryNotes: numbersOf(note),
      text: expect.stringContaining("Sold out."),
    },
    { event: "fulfiller-failing", url: `https://gateway.example/admin/fulfillers/${warehouse.slug}` },
  ]);
});
