import { describe, expect, test } from "vitest";
import { DAY, HOUR, MINUTE } from "../../src/commerce/time.js";
import { isSignedRecently } from "../../src/xentral-api/webhooks/signature.js";
import { order } from "../support/orders.js";
import { useLinkedGateway } from "./linked.js";

const gateway = useLinkedGateway();

async function imported(fields = {}) {
  const linked = await gateway.addLinkedShop([order("1", fields)], { pollSeconds: 1800 });
  await gateway.pass();
  const told = () =>
    linked.shop.received("ship").map(({ parcels }) => parcels.map(({ trackingNumber }) => trackingNumber));
  return { ...linked, made: linked.xentral.salesOrders[0], told };
}

test.each([
  ["keeps the shop's id", {}],
  ["has lost the shop's id", { externalOrderId: null }],
])("a split order is shipped when all parts are, also one that is a draft and %s", async (_what, fields) => {
  const { xentral, made, told } = await imported();
  const part = xentral.addSalesOrder({ ...made, status: "draft", ...fields });
  const dropped = xentral.addSalesOrder({ ...made, status: "cancelled" });
  const stranger = xentral.addSalesOrder({ ...made, externalOrderId: "other-shop/1" });
  xentral.ship(xentral.dispatch(made), "A");
  xentral.ship(xentral.dispatch({ ...dropped }), "NOT-OURS");
  xentral.ship(xentral.dispatch(stranger), "NOT-OURS");
  await gateway.pass(HOUR);
  const note = xentral.dispatch(part);
  await gateway.pass(HOUR);
  expect(told()).toEqual([]);
  xentral.ship(note, "B", "C");
  await gateway.pass(HOUR);
  expect(told()).toEqual([["A", "B", "C"]]);
});

test("all of a delivery note's shipments are read, however many pages they take", async () => {
  const { xentral, made, told } = await imported();
  const note = xentral.dispatch(made);
  const numbers = Array.from({ length: 51 }, (_, index) => `P${index}`);
  for (const number of numbers) xentral.ship(note, number);
  await gateway.pass(20 * MINUTE);
  expect(told()).toEqual([numbers]);
});

test("a parcel that is added the same day is found without a webhook, and then the order is left alone", async () => {
  const { xentral, made, told } = await imported();
  const note = xentral.dispatch(made);
  xentral.ship(note, "A");
  await gateway.pass(HOUR);
  xentral.ship(note, "B");
  await gateway.pass(4 * DAY, DAY / 2);
  expect(told()).toEqual([["A"], ["A", "B"]]);
  const looks = xentral.calls("GET v3/deliveryNotes").length;
  await gateway.pass(4 * DAY);
  expect(xentral.calls("GET v3/deliveryNotes")).toHaveLength(looks);
});

test.each([
  ["a shipment without a number", {}, (xentral, made) => xentral.ship(xentral.dispatch(made), ""), [[]]],
  ["a dispatched pickup", { shipping: { pickup: true } }, (xentral, made) => xentral.dispatch(made), [[]]],
  [
    "a completed order without a delivery note",
    {},
    (xentral, made) => xentral.change(made, { status: "completed" }),
    [[]],
  ],
  ["goods that wait in the warehouse", {}, (xentral, made) => xentral.dispatch(made), []],
])("what the shop is told of %s", async (_what, fields, act, expected) => {
  const { xentral, made, told } = await imported(fields);
  act(xentral, made);
  await gateway.pass(HOUR);
  expect(told()).toEqual(expected);
});

test.each(["draft", "cancelled"])("a completed order whose only delivery note is %s has not left", async (status) => {
  const { xentral, made, told } = await imported();
  xentral.dispatch(made).status = status;
  await gateway.pass(HOUR);
  expect(told()).toEqual([]);
  xentral.ship(xentral.dispatch(made), "A");
  await gateway.pass(HOUR);
  expect(told()).toEqual([["A"]]);
});

test.each([
  ["is followed under a number that was changed in Xentral", {}, [["A"]]],
  ["is not confused with another instance's that has its id", { externalOrderId: "7" }, []],
])("an order %s", async (_what, fields, expected) => {
  const { xentral, made, told } = await imported();
  xentral.change(made, { externalOrderNumber: "1 (urgent)", ...fields });
  xentral.ship(xentral.dispatch(made), "A");
  await gateway.pass(HOUR);
  expect(told()).toEqual(expected);
});

test("an adopted order gets no parcel of another shop's order with its number and id", async () => {
  const { xentral, shop } = await gateway.addLinkedShop([order("1")]);
  const [own, stranger] = ["erika", "max"].map((name, index) =>
    xentral.addSalesOrder({
      externalOrderNumber: "1",
      externalOrderId: "1",
      documentDate: "2026-03-01",
      address: { id: String(index + 1) },
      documentAddress: { name, email: `${name}@example.com` },
      totals: { gross: { amount: "11.90", currency: "EUR" } },
    }),
  );
  xentral.ship(xentral.dispatch(own), "A");
  xentral.ship(xentral.dispatch(stranger), "NOT-OURS");
  await gateway.pass(HOUR);
  expect(shop.received("ship")).toMatchObject([{ parcels: [{ trackingNumber: "A" }] }]);
});

test("an order that is cancelled in Xentral is cancelled in the shop, once", async () => {
  const { xentral, made, shop } = await imported();
  for (let times = 0; times < 2; times++) {
    xentral.change(made, { status: "cancelled" });
    await gateway.pass(HOUR);
  }
  expect(shop.received("cancel")).toEqual(["1"]);
});

describe("a webhook", () => {
  test("has the signature of Xentral's published example", () => {
    const body =
      '{"type":"com.xentral.salesOrder.protocolCreated.v1","body":{"createdAt":"2024-05-28T17:30:07+02:00","salesOrderId":169,"salesOrderProtocolId":586}}';
    const headers = new Headers({
      "xentral-signature": "67b9db5fbe8add6c5b073f42091f593e994de32c83741573015442c154214bcf",
      "xentral-request-timestamp": "1716910210",
    });
    const isSigned = (text) =>
      isSignedRecently(Buffer.from(text), headers, "e4nRJ04Ss2m3EkQxn19V", new Date(1_716_910_211_000));
    expect([isSigned(body), isSigned(body.replace("169", "170"))]).toEqual([true, false]);
  });

  test("is taken in the envelope of the guide to fulfillment too", async () => {
    const { xentral, made, told, post } = await imported();
    xentral.ship(xentral.dispatch(made), "A");
    await post(xentral.signed(JSON.stringify({ event: "salesOrder.dispatched", data: { salesOrderId: made.id } })));
    await gateway.pass(6000);
    expect(told()).toEqual([["A"]]);
  });

  test("that is forged, old, from the future or no event is refused, and an unknown one is ignored", async () => {
    const { xentral, made, post, told } = await imported();
    xentral.ship(xentral.dispatch(made), "A");
    const body = JSON.stringify({
      type: "com.xentral.salesOrder.dispatched.v1",
      body: { salesOrderId: Number(made.id) },
    });
    const cases = [
      [{ ...xentral.signed(body), body: `${body} ` }, 401],
      [{ method: "POST", body }, 401],
      [xentral.signed(body, gateway.clock() - 6 * MINUTE), 401],
      [xentral.signed(body, gateway.clock().getTime() + 6 * MINUTE), 401],
      [xentral.signed("[]"), 400],
      [xentral.signed(body.replace(made.id, '"1/../2"')), 400],
      [xentral.signed(" ".repeat(2 ** 20 + 1)), 413],
      [xentral.signed(body.replace("dispatched", "archived")), 204],
    ];
    for (const [request, status] of cases) expect((await post(request)).status).toBe(status);
    await gateway.pass(6000);
    expect(told()).toEqual([]);
  });

  test("is registered once, and gets a new key when the shop's keys are replaced", async () => {
    const { xentral, admin, post, slug } = await imported();
    const old = xentral.signed("{}");
    await admin("POST", "/import-credentials");
    await gateway.pass();
    expect(xentral.webhooks).toMatchObject([{ url: `https://gateway.example/webhooks/xentral/${slug}` }]);
    expect([(await post(old)).status, (await post(xentral.signed("{}"))).status]).toEqual([401, 400]);
  });
});
