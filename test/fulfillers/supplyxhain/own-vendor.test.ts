import { expect, onTestFinished, test, vi } from "vitest";
import { MINUTE } from "../../../src/commerce/time.js";
import { addVendor, RESELLER_ADDRESS, tokenOf } from "../../shops/supplyxhain/vendor.js";
import { useGateway } from "../../support/gateway.js";
import { order } from "../../support/orders.js";
import { dispatched, useDispatchingGateway } from "../dispatching.js";

const gateway = useDispatchingGateway();
const vendorsGateway = useGateway();

async function withVendor(orders = []) {
  const vendor = await addVendor(vendorsGateway, {
    acme: { discountPercent: 10 },
    shipping: [{ name: "DHL", price: "4.90", countries: ["DE"] }],
  });
  await vendor.export({ nummer: "SKU-1" }, { nummer: "TEA", artikel: "2" });
  const linked = await gateway.addLinkedShop(orders);
  const billing = { company: "Acme", email: "ap@acme.example", ...RESELLER_ADDRESS };
  const fulfiller = await gateway.addFulfiller(
    "supplyxhain",
    { apiUrl: vendor.url(), apiKey: tokenOf("Acme"), productIds: { MUG: "SKU-1" }, maxShipping: "4.90", billing },
    { shop: linked.slug, projects: ["STANDARD"] },
  );
  return { ...linked, vendor, fulfiller };
}

/** The vendor gets the next order, and its answer never arrives. */
function loseNextAnswer() {
  const realFetch = fetch;
  const spy = vi.spyOn(globalThis, "fetch").mockImplementation(async (url, request) => {
    const response = await realFetch(url, request);
    if (!request?.headers?.["idempotency-key"] || !String(url).endsWith("/orders")) return response;
    spy.mockRestore();
    throw new TypeError("fetch failed");
  });
  onTestFinished(() => spy.mockRestore());
}

test("a shop's order goes through Xentral to the vendor's ERP, and its parcels come back to the shop", async () => {
  const { xentral, shop, vendor, fulfiller } = await withVendor([order("1")]);
  expect((await fulfiller.admin("POST", "/check")).body).toEqual({ ok: true, warnings: [] });
  await gateway.pass();
  const note = xentral.dispatch(xentral.salesOrders[0]);
  await gateway.pass(3 * MINUTE);

  const carts = await vendor.erp.run();
  expect(carts).toMatchObject([
    { gesamtsumme: "16.54", name: "Acme", lieferadresse_name: "Erika Mustermann", lieferadresse_plz: "10115" },
  ]);
  expect(JSON.stringify(carts)).not.toContain("erika@");
  await vendor.erp.ship(carts[0].auftrag, "P1", "P2");
  await gateway.pass(3 * MINUTE);
  expect(shop.received("ship")).toMatchObject([
    { orderId: "1", parcels: [{ trackingNumber: "P1" }, { trackingNumber: "P2" }] },
  ]);
  expect(await fulfiller.delivery(note)).toMatchObject({ state: "shipped", outbox: [] });
  expect(await vendor.erp.run()).toEqual([]);
});

test("the parcels of a partial delivery wait for the rest", async () => {
  const { xentral, mug, vendor, fulfiller } = await withVendor();
  const note = dispatched(xentral, [
    [mug, 1],
    [xentral.addProduct("TEA"), 2],
  ]);
  await gateway.pass();
  const [{ auftrag, articlelist }] = await vendor.erp.run();
  async function ship(tracking, { webid, quantity }) {
    await vendor.erp.call("updateauftrag", { auftrag, versandart: "DHL", tracking, itemlist: [{ webid, quantity }] });
    await gateway.pass(3 * MINUTE);
    return xentral.shipments.map(({ tracking }) => tracking.number);
  }
  expect(await ship("P1", articlelist[0])).toEqual([]);
  expect(await fulfiller.delivery(note)).toMatchObject({ reason: "The vendor has shipped a part of it." });
  expect(await ship("P2", articlelist[1])).toEqual(["P1", "P2"]);
});

test("what the vendor cancels or will not ship is refused, and a cancelled one can be ordered anew", async () => {
  const { xentral, mug, vendor, fulfiller } = await withVendor();
  const note = dispatched(xentral, [[mug, 1]]);
  const abroad = dispatched(xentral, [[mug, 1]], { effectiveAddresses: { shipTo: { name: "Jo", country: "US" } } });
  await gateway.pass();
  expect(await fulfiller.delivery(abroad)).toMatchObject({
    state: "refused",
    reason: expect.stringContaining("does not ship to US"),
  });
  await vendor.erp.cancel((await vendor.erp.importedIds())[0]);
  await gateway.pass(3 * MINUTE);
  expect(await fulfiller.delivery(note)).toMatchObject({ state: "refused", reason: "The fulfiller has cancelled it." });
  await fulfiller.decide(note, "hand-over");
  await gateway.pass();
  expect(await vendor.erp.run()).toHaveLength(1);
});

test.each([
  ["is found by its key", 1, "handed-over"],
  ["is not doubled although it took the stock that a new quote lacks", 20, "held"],
  ["is not doubled although it took all stock", 25, "held"],
])("an order whose answer was lost %s", async (_what, quantity, state) => {
  loseNextAnswer();
  const { xentral, mug, vendor, fulfiller } = await withVendor();
  const note = dispatched(xentral, [[mug, quantity]]);
  await gateway.pass(3 * MINUTE);
  expect(await fulfiller.delivery(note)).toMatchObject({ state: "held", reason: expect.stringContaining("not known") });
  for (let tries = 0; tries < 4; tries++) {
    await fulfiller.decide(note, "hand-over");
    await gateway.pass();
    expect((await fulfiller.delivery(note)).state).toBe(state);
  }
  expect(await vendor.erp.run()).toHaveLength(1);
});
