import { expect, test } from "vitest";
import { MINUTE } from "../../src/commerce/time.js";
import { KEYS } from "../shops/woocommerce/fake/authentication.js";
import { FakeWooCommerce, recordedOrder } from "../shops/woocommerce/fake/shop.js";
import { diceFor } from "../simulation/dice.js";
import { fixtureNames } from "../support/fixtures.js";
import { FakeXentral } from "./fake/xentral.js";
import { dropAnswer, useLinkedGateway } from "./linked.js";

const gateway = useLinkedGateway();

async function connect() {
  const shop = await FakeWooCommerce.start({ clock: gateway.clock });
  const xentral = await FakeXentral.start(gateway.clock);
  shop.addProduct("TASSE-01");
  const mug = xentral.addProduct("TASSE-01", 200);
  const added = await gateway.addShop({
    driver: "woocommerce",
    settings: { apiUrl: shop.url, ...KEYS.readWrite },
    options: { paymentMethods: { testcard: "kreditkarte" } },
  });
  return {
    shop,
    mug,
    ...(await gateway.link(added, xentral, { shippingMethod: "versandunternehmen", paymentMethod: "vorkasse" })),
  };
}

const isAcknowledged = ({ meta_data: meta }) => meta.some(({ key }) => key.includes("imported"));
const parcelsTold = (shop, id) => shop.notesOf(id).flatMap(({ note }) => note.match(/(?<=>)PARCEL-[\d-]+/g));

test("a WooCommerce order, a stock change and a shipment go all the way, within seconds of each webhook", async () => {
  const { shop, xentral, mug, notify, order, status } = await connect();
  shop.addOrder(1001);
  await gateway.pass(6000);
  const [made] = xentral.salesOrders;
  expect(xentral.salesOrders).toHaveLength(1);
  expect(made).toMatchObject({
    externalOrderNumber: "1001",
    autoDispatch: true,
    totals: { gross: { amount: "30.70" } },
  });
  expect(made.sent).toMatchObject({
    date: "2026-12-20",
    financials: { paymentMethod: { id: "14" }, billingAddress: { name: "Anna Beispiel", zipCode: "10115" } },
    delivery: { shippingMethod: { id: "21" }, shippingCosts: [{ quantity: 1, tax: { vatCategory: "normal" } }] },
    positions: [{ product: { id: mug.id }, quantity: 2, price: { amount: "10.84033613" } }],
  });
  expect(xentral.customers).toMatchObject([
    {
      firstname: "Anna",
      lastname: "Beispiel",
      contactDetails: { email: "anna.beispiel@example.com" },
      address: { zip: "10115" },
    },
  ]);
  expect(isAcknowledged(shop.orders.get(1001))).toBe(true);
  expect(shop.product("TASSE-01").stock_quantity).toBe(198);

  const at = gateway.clock().toISOString();
  mug.stored[0].amount = 50;
  await notify("storageItem.movement", { productId: Number(mug.id), storageLocationId: 1, updatedAt: at });
  const note = xentral.dispatch(made);
  await notify("salesOrder.dispatched", { salesOrderId: Number(made.id), project: null, updatedAt: at });
  await gateway.pass();
  expect([shop.product("TASSE-01").stock_quantity, shop.orders.get(1001).status]).toEqual([48, "processing"]);

  const shipment = xentral.ship(note, "PARCEL-1", "PARCEL-2");
  const event = { shipmentId: Number(shipment.id), deliveryNoteId: Number(note.id), createdAt: at };
  for (let times = 0; times < 2; times++) {
    expect((await notify("shipment.created", event)).status).toBe(204);
    await gateway.pass(6000);
    expect([shop.orders.get(1001).status, parcelsTold(shop, 1001)]).toEqual(["completed", ["PARCEL-1", "PARCEL-2"]]);
  }
  expect(shop.notesOf(1001)[0].note).toContain("https://carrier.example/track?id=PARCEL-2");
  const { history } = await order("1001");
  expect(history.filter(({ type }) => ["imported", "shipped"].includes(type)).map(({ detail }) => detail)).toEqual([
    `It is Xentral's order ${made.documentNumber}.`,
    "PARCEL-1, PARCEL-2",
  ]);
  expect((await status()).health).toEqual({ level: "ok", troubles: [] });
});

test("every recorded checkout arrives with the total that the buyer paid", async () => {
  const { shop, xentral, order } = await connect();
  const names = fixtureNames("woocommerce/orders").filter((name) => name !== "pending-registered-customer");
  for (const [index, name] of names.entries()) shop.addOrder(index + 1, { status: "processing" }, name);
  const skus = names.flatMap((name) => recordedOrder(name).line_items.map(({ sku }) => sku));
  for (const sku of new Set(skus)) if (sku && sku !== "TASSE-01") xentral.addProduct(sku, 5);
  await gateway.pass(3 * MINUTE);

  const held = [];
  for (const [index, name] of names.entries()) {
    const made = xentral.salesOrders.find(({ externalOrderNumber }) => externalOrderNumber === String(index + 1));
    expect(Number(made?.totals.gross.amount), name).toBe(Number(recordedOrder(name).total));
    expect(made.autoDispatch, name).toBe((await order(index + 1)).holds.length === 0);
    if (!made.autoDispatch) held.push(name);
  }
  expect(held).toEqual(["partial-refund", "product-without-sku"]);
  expect(xentral.requests.filter(({ status }) => status === 429)).toEqual([]);
});

test("with dropped answers, failures, restarts and no webhook at all, nothing is lost or doubled", {
  timeout: 180_000,
}, async () => {
  const { shop, xentral, mug } = await connect();
  const dice = diceFor("link", "Xentral");
  const faults = [dropAnswer, () => null, () => ({ status: 500 }), (proceed) => ({ ...proceed(), status: 504 })];
  const struck = new Set();
  xentral.intercept = ({ route, method }, proceed) => {
    if (dice.roll(method === "GET" ? 10 : 2) > 0) return proceed();
    struck.add(route);
    return dice.pick(faults)(proceed);
  };
  const ids = Array.from({ length: 15 }, (_, index) => index + 1);
  const shipAll = () => {
    for (const made of xentral.salesOrders.filter(({ status }) => status === "released")) {
      xentral.ship(xentral.dispatch(made), `PARCEL-${made.externalOrderNumber}`);
    }
  };
  for (const id of ids) {
    shop.addOrder(id);
    if (id % 3 > 0) continue;
    await gateway.pass(4 * MINUTE, MINUTE / 2);
    await gateway.restart();
    shipAll();
  }
  xentral.intercept = (_request, proceed) => proceed();
  await gateway.pass(5 * MINUTE);
  shipAll();
  mug.stored[0].amount = 100;
  await gateway.pass(40 * MINUTE);

  expect([...struck]).toEqual(expect.arrayContaining(["POST v1/salesOrders/actions/import", "GET v3/salesOrders"]));
  expect(
    xentral.salesOrders.map(({ externalOrderNumber }) => Number(externalOrderNumber)).sort((a, b) => a - b),
  ).toEqual(ids);
  expect(xentral.customers).toHaveLength(1);
  for (const id of ids)
    expect([isAcknowledged(shop.orders.get(id)), parcelsTold(shop, id)]).toEqual([true, [`PARCEL-${id}`]]);
  expect(shop.product("TASSE-01").stock_quantity).toBe(70);
});
