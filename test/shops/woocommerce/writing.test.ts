import { describe, expect, test } from "vitest";
import { connect, range } from "./connect.js";
import { htmlPage } from "./fake/shop.js";

const DONE = { status: "done" };
const shipment = (orderId, ...numbers) => ({ orderId, parcels: numbers.map((trackingNumber) => ({ trackingNumber })) });
const statusesOf = (results) => results.map(({ status }) => status);

describe("an acknowledgement", () => {
  test("leaves a private mark on 100 orders in one request, and changes nothing else", async () => {
    const { shop, driver } = await connect();
    for (const id of range(1, 100)) shop.addOrder(id, { status: "on-hold" });
    expect(await driver.acknowledge(range(1, 100).map(String))).toEqual(Array(100).fill(DONE));
    expect(shop.requests).toHaveLength(1);
    expect(shop.orders.get(7).meta_data).toContainEqual({ key: "_shopimporter_imported", value: "woo/7" });
    expect([shop.orders.get(7).status, shop.mails, shop.recalculated]).toEqual(["on-hold", [], []]);
  });

  test("moves only orders that are still open to the named status, and reports each", async () => {
    const { shop, driver } = await connect({ acknowledgedStatus: "in-fulfilment" });
    for (const [index, status] of ["processing", "cancelled", "completed"].entries())
      shop.addOrder(index + 1, { status });
    expect(statusesOf(await driver.acknowledge(["1", "2", "3", "4"]))).toEqual(["done", "done", "done", "failed"]);
    expect([...shop.orders.values()].map(({ status }) => status)).toEqual(["in-fulfilment", "cancelled", "completed"]);
  });

  test("never sends a status that the shop lacks, which would drop the order to pending", async () => {
    const { shop, driver } = await connect({ acknowledgedStatus: "packed" });
    const order = shop.addOrder(1);
    await expect(driver.acknowledge(["1"])).rejects.toThrow(/packed/);
    expect(order.status).toBe("processing");
  });
});

describe("a shipment", () => {
  test("gives one note with all numbers, meta data and completed, however often it is reported", async () => {
    const { shop, driver } = await connect();
    const order = shop.addOrder(1);
    const parcels = [
      { trackingNumber: "A1", trackingUrl: "https://t.example/?x=1&n=A1", carrier: "DHL" },
      { trackingNumber: "<B2>" },
    ];
    for (const _repeat of [1, 2]) expect(statusesOf(await driver.ship([{ orderId: "1", parcels }]))).toEqual(["done"]);
    expect(shop.notesOf(1)).toMatchObject([
      {
        customer_note: true,
        note: 'Sendungsverfolgung / Tracking:\n<a href="https://t.example/?x=1&amp;n=A1">A1</a> (DHL)\n&lt;B2&gt;',
      },
    ]);
    expect(order.meta_data).toContainEqual({ key: "_shopimporter_shipment", value: { orderId: "1", parcels } });
    expect([order.status, shop.mails.map(({ kind }) => kind), shop.recalculated]).toEqual([
      "completed",
      ["note", "completed"],
      [],
    ]);
  });

  test("without a parcel only completes the order, and a later parcel gets a note of its own", async () => {
    const { shop, driver } = await connect({ trackingNote: "On its way:" });
    shop.addOrder(1);
    await driver.ship([shipment("1")]);
    expect([shop.orders.get(1).status, shop.notes]).toEqual(["completed", []]);
    await driver.ship([shipment("1", "1234"), shipment("1", "1234", "123")]);
    expect(shop.notes.map(({ note }) => note)).toEqual(["On its way:\n1234", "On its way:\n123"]);
  });

  test.each([
    ["drops the answer to the note", "POST", null],
    ["garbles the answer to the note", "POST", htmlPage(200, "Oops")],
    ["drops the answer to the status", "PUT", null],
  ])("mails nothing twice when the shop %s", async (_fault, method, answer) => {
    const { shop, driver } = await connect();
    shop.addOrder(1);
    shop.intercept = (request, proceed) => [proceed(), answer][request.method === method ? 1 : 0];
    expect(statusesOf(await driver.ship([shipment("1", "A&1")]))).toEqual(["retry"]);
    shop.intercept = (_request, proceed) => proceed();
    expect(statusesOf(await driver.ship([shipment("1", "A&1")]))).toEqual(["done"]);
    expect(shop.mails.map(({ kind }) => kind)).toEqual(["note", "completed"]);
  });

  test("sets the status once, and never takes an order back from completed", async () => {
    const { shop, driver } = await connect({ shippedStatus: "in-fulfilment" });
    const [first, second] = [shop.addOrder(1), shop.addOrder(2, { status: "completed" })];
    await driver.ship([shipment("1", "A1"), shipment("2", "B1")]);
    expect([first.status, second.status]).toEqual(["in-fulfilment", "completed"]);
    first.status = "on-hold";
    await driver.ship([shipment("1", "A1", "A2")]);
    expect([first.status, shop.notesOf(1).length]).toEqual(["on-hold", 2]);
  });

  test.each(["cancelled", "refunded", "trash"])("leaves a %s order alone and says so", async (status) => {
    const { shop, driver } = await connect();
    const order = shop.addOrder(1, { status });
    expect(await driver.ship([shipment("1", "A1")])).toEqual([
      { status: "failed", reason: expect.stringContaining(status) },
    ]);
    expect([order.status, shop.mails]).toEqual([status, []]);
  });

  test("is reported per order, and what is done stays done when the shop then refuses service", async () => {
    const { shop, driver } = await connect();
    for (const id of [1, 3, 4, 5]) shop.addOrder(id);
    const faults = {
      "orders/3": htmlPage(403, "Blocked by the firewall"),
      "orders/5": { status: 429, headers: { "retry-after": "60" } },
    };
    shop.intercept = ({ route }, proceed) => faults[route] ?? proceed();
    const results = await driver.ship(["1", "2", "3", "4", "1-A", "5", "1"].map((id) => shipment(id)));
    expect(statusesOf(results)).toEqual(["done", "failed", "retry", "done", "failed", "retry", "retry"]);
  });
});

test("a cancellation cancels an open order, but not a shipped or refunded one", async () => {
  const { shop, driver } = await connect();
  for (const [index, status] of ["processing", "completed", "refunded"].entries()) shop.addOrder(index + 1, { status });
  expect(statusesOf(await driver.cancel(["1", "2", "3"]))).toEqual(["done", "failed", "done"]);
  expect([...shop.orders.values()].map(({ status }) => status)).toEqual(["cancelled", "completed", "refunded"]);
});

test("a payment releases an order that waits for it, and no other", async () => {
  const { shop, driver } = await connect();
  shop.addOrder(1, {}, "net-simple-on-hold");
  shop.addOrder(2, { status: "on-hold" });
  shop.addOrder(3, { status: "cancelled", date_paid_gmt: null });
  expect(statusesOf(await driver.markPaid(["1", "2", "3"]))).toEqual(["done", "done", "done"]);
  expect([...shop.orders.values()].map(({ status }) => status)).toEqual(["processing", "on-hold", "cancelled"]);
});
