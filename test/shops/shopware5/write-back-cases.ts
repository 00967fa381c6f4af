import { expect, test } from "vitest";

const DONE = [{ status: "done" }];
const parcels = (orderId, ...numbers) => [{ orderId, parcels: numbers.map((trackingNumber) => ({ trackingNumber })) }];

/** Runs against the fake and against a real shop alike. `place` gives a connection and the `id` of an open order. */
export function writeBackCases(place) {
  async function start(fields, settings = {}) {
    const shop = await place(settings);
    const edit = (changes) => shop.api("PUT", `orders/${shop.id}`, changes);
    if (fields) await edit(fields);
    const view = async () => (await shop.api("GET", `orders?filter[0][property]=id&filter[0][value]=${shop.id}`))[0];
    return { ...shop, edit, view };
  }

  test("acknowledging, paying and shipping change nothing but their own fields", async () => {
    const { driver, api, id } = await start();
    const before = await api("GET", `orders/${id}`);
    expect(await driver.acknowledge([id])).toEqual(DONE);
    expect(await driver.markPaid([id])).toEqual(DONE);
    expect(await driver.ship(parcels(id, "A1"))).toEqual(DONE);
    const { changed, orderStatus, paymentStatus, clearedDate, ...after } = await api("GET", `orders/${id}`);
    const own = {
      orderStatusId: 2,
      paymentStatusId: 12,
      trackingCode: "A1",
      internalComment: `[shopimporter sw5/${id}]`,
    };
    expect({ ...before, ...own }).toMatchObject(after);
    expect(after).toMatchObject({ ...own, details: before.details });
    expect(Math.abs(Date.parse(clearedDate) - Date.now())).toBeLessThan(60_000);
  });

  test("an acknowledgement keeps the merchant's comment, and is written once", async () => {
    const { driver, id, view, writes } = await start({ internalComment: "Anrufen" });
    await driver.acknowledge([id]);
    await driver.acknowledge([id]);
    expect(writes()).toHaveLength(1);
    expect(await view()).toMatchObject({ orderStatusId: 1, internalComment: `Anrufen\n[shopimporter sw5/${id}]` });
    expect(await driver.readOrders([id])).toMatchObject([{ state: "acknowledged" }]);
  });

  test.each([4, -1, 2])("an acknowledgement leaves the status %i alone", async (orderStatusId) => {
    const { driver, id, view } = await start({ orderStatusId });
    expect(await driver.acknowledge([id])).toEqual(DONE);
    expect((await view()).orderStatusId).toBe(orderStatusId);
  });

  test("an order that a person set to in process does not count as imported", async () => {
    const { driver, id } = await start({ orderStatusId: 1 });
    expect(await driver.readOrders([id])).toMatchObject([
      { state: "closed", reason: expect.stringContaining("in process") },
    ]);
  });

  test("tracking numbers join those of the shop, once each", async () => {
    const { driver, id, view, edit, writes } = await start({ trackingCode: "A12; B 2" });
    await driver.ship(parcels(id, "B 2"));
    expect(await view()).toMatchObject({ orderStatusId: 2, trackingCode: "A12; B 2" });
    await edit({ orderStatusId: 8 });
    for (let time = 0; time < 2; time++) await driver.ship(parcels(id, "B 2", "A1", "A1"));
    expect(await view()).toMatchObject({ orderStatusId: 8, trackingCode: "A12; B 2,A1" });
    expect(writes()).toHaveLength(2);
  });

  test("a cancelled order is not shipped, and a shipped one is not cancelled", async () => {
    const { driver, id, view, edit } = await start();
    expect(await driver.cancel([id])).toEqual(DONE);
    expect(await driver.cancel([id])).toMatchObject(DONE);
    expect(await driver.ship(parcels(id, "A1"))).toMatchObject([{ status: "failed" }]);
    expect(await view()).toMatchObject({ orderStatusId: 4, trackingCode: "" });
    await edit({ orderStatusId: 7 });
    expect(await driver.cancel([id])).toMatchObject([{ status: "failed" }]);
    expect((await view()).orderStatusId).toBe(7);
  });

  test("an order that is partly delivered is not cancelled", async () => {
    const { driver, id, view } = await start({ orderStatusId: 6 });
    expect(await driver.cancel([id])).toMatchObject([{ status: "failed" }]);
    expect((await view()).orderStatusId).toBe(6);
  });

  test("a payment does not undo a refund", async () => {
    const { driver, id, view } = await start({ paymentStatusId: 20 });
    expect(await driver.markPaid([id])).toMatchObject(DONE);
    expect((await view()).paymentStatusId).toBe(20);
  });

  test("an id that only starts like an order's touches nothing", async () => {
    const { driver, id, writes } = await start();
    expect(await driver.cancel([`${id}-A`, "999999999"])).toMatchObject([{ status: "failed" }, { status: "failed" }]);
    expect(writes()).toEqual([]);
  });

  test("a status that the shop lacks is named", async () => {
    const { driver, id } = await start(undefined, { acknowledgedStatus: 9999 });
    expect(await driver.acknowledge([id])).toMatchObject([
      { status: "retry", reason: expect.stringContaining("no order status 9999") },
    ]);
  });
}
