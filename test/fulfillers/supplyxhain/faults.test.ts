import { expect, test } from "vitest";
import { MINUTE } from "../../../src/commerce/time.js";
import { useDispatchingGateway } from "../dispatching.js";
import { fakeVendor, TOKEN } from "./fake-vendor.js";
import { withFakeVendor } from "./ordering.js";

const gateway = useDispatchingGateway();
const saying = (text) => expect.stringContaining(text);

test.each([
  [200, { error: `No credit for ${TOKEN}` }, "refused", saying("No credit for ***")],
  [422, { error: "Sold out" }, "refused", saying("Sold out")],
  [200, Buffer.from("\ufeff/status.php?id=1\n"), "handed-over", saying("HTTP 404")],
  [502, { error: "Bad gateway" }, "held", saying("not known")],
  [503, { error: "Busy" }, "held", saying("not known")],
  [409, { error: "Exists" }, "held", saying("not known")],
  [200, { error: "No mail was sent", id: 7 }, "held", saying("not known")],
  [403, Buffer.from("<h1>Blocked</h1>"), "held", saying("not known")],
  [303, Buffer.from(""), "held", saying("not known")],
  [200, Buffer.from("OK"), "held", saying("not known")],
])("an order that is answered with %i and %j is %s, and is sent once", async (status, body, state, reason) => {
  const { vendor, dispatch } = await withFakeVendor(gateway);
  vendor.answers = { "/order.php": () => [status, body], "/status.php": () => [404, {}] };
  const delivery = await dispatch();
  await gateway.pass(3 * MINUTE, 3 * MINUTE);
  expect([await delivery.now(), vendor.calls("/order.php").length]).toMatchObject([{ state, reason }, 1]);
});

test.each([
  ["/order.php", 429],
  ["/quote.php", 500],
  ["/quote.php", 401],
  ["/catalog.php", 200],
])("after an error from %s with %i it is tried again by itself", async (path, status) => {
  const { vendor, dispatch } = await withFakeVendor(gateway);
  vendor.answers[path] = () => [status, { error: "Not now" }];
  const delivery = await dispatch();
  expect(await delivery.now()).toMatchObject({ state: "waiting", outbox: [{ lastError: saying("Not now") }] });
  vendor.answers = {};
  await gateway.pass(30 * MINUTE);
  expect([(await delivery.now()).state, vendor.orders.length]).toEqual(["handed-over", 1]);
});

test("a lost answer waits for a person, who can confirm it with its status URL, without one, or close it", async () => {
  const { vendor, xentral, dispatch } = await withFakeVendor(gateway);
  vendor.answers["/order.php"] = (usual) => usual() && null;
  const deliveries = [await dispatch(), await dispatch(), await dispatch()];
  await deliveries[0].decide("confirm", { reference: `${vendor.origin}/status.php?id=1` });
  await deliveries[1].decide("confirm");
  await deliveries[2].decide("close");
  for (const order of vendor.orders) order.state = "delivered";
  await gateway.pass(3 * MINUTE);
  expect(await Promise.all(deliveries.map(({ now }) => now()))).toMatchObject([
    { state: "shipped" },
    { state: "handed-over", reason: saying("status URL is not known") },
    { state: "closed" },
  ]);
  expect([vendor.orders.length, xentral.shipments.length]).toEqual([3, 1]);
});

test("one bad order stops no other from being followed", async () => {
  const { vendor, fulfiller, dispatch } = await withFakeVendor(gateway);
  const deliveries = [];
  for (const state of ["broken", "on-hold", "canceled", "delivered"]) {
    deliveries.push(await dispatch());
    vendor.orders.at(-1).state = state;
  }
  vendor.answers["/status.php"] = (usual, { query }) => (query.id === "1" ? [500, {}] : usual());
  await gateway.pass(3 * MINUTE);
  expect(await Promise.all(deliveries.map(({ now }) => now()))).toMatchObject([
    { state: "handed-over", reason: "The vendor failed with HTTP 500." },
    { state: "handed-over", reason: 'The vendor calls its state "on-hold".' },
    { state: "refused" },
    { state: "shipped" },
  ]);
  expect((await fulfiller.admin("GET")).body.status.failure.cause).toContain("HTTP 500");
});

test("a vendor that is down is not asked for each order", async () => {
  const { vendor, dispatch } = await withFakeVendor(gateway);
  const deliveries = [await dispatch(), await dispatch()];
  vendor.requests.length = 0;
  vendor.answers = { "/status.php": () => [500, {}], "/api.php": () => [500, {}] };
  await gateway.pass(3 * MINUTE, 3 * MINUTE);
  expect(vendor.calls("/status.php")).toHaveLength(1);
  for (const { now } of deliveries) expect((await now()).reason).toContain("HTTP 500");
});

test.each(["quote_url", "order_url"])("%s on another origin gets nothing", async (endpoint) => {
  const [{ vendor, fulfiller, dispatch }, stranger] = [await withFakeVendor(gateway), await fakeVendor()];
  vendor.base[endpoint] = `${stranger.origin}/order.php`;
  expect(await (await dispatch()).now()).toMatchObject({
    state: "waiting",
    outbox: [{ lastError: saying(stranger.origin) }],
  });
  expect((await fulfiller.admin("POST", "/check")).body).toMatchObject({ ok: false, error: saying(stranger.origin) });
  expect([stranger.requests, vendor.orders]).toEqual([[], []]);
});

test("a catalog and a status on another origin are read without the token", async () => {
  const [{ vendor, dispatch }, stranger] = [await withFakeVendor(gateway), await fakeVendor()];
  vendor.base.catalog_url = `${stranger.origin}/catalog.php`;
  vendor.answers["/order.php"] = () => [201, `${stranger.origin}/status.php`];
  stranger.answers["/catalog.php"] = () => [200, { items: vendor.articles }];
  const delivery = await dispatch();
  await gateway.pass(3 * MINUTE);
  expect(await delivery.now()).toMatchObject({ state: "handed-over", reason: saying("another origin") });
  stranger.answers["/status.php"] = () => [200, { id: 1, state: "delivered" }];
  await gateway.pass(3 * MINUTE);
  expect((await delivery.now()).state).toBe("shipped");
  expect(JSON.stringify(stranger.requests)).not.toMatch(new RegExp(`${TOKEN}|Muster`));
});
