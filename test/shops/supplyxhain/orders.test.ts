import { sql } from "drizzle-orm";
import { describe, expect, onTestFinished, test } from "vitest";
import { DAY } from "../../../src/commerce/time.js";
import { driverValues } from "../../../src/store/schema.js";
import { eraseExpiredData } from "../../../src/sync/retention.js";
import { cartOf } from "../../support/erp.js";
import { useGateway } from "../../support/gateway.js";
import { BUYER, item, orderBody } from "./client.js";
import { addVendor, RESELLER_ADDRESS } from "./vendor.js";

const gateway = useGateway();

const mugs = (quantity = 1) => orderBody([item("SKU-1", quantity)]);

async function stockedVendor(settings, options) {
  const vendor = await addVendor(gateway, settings, options);
  await vendor.export({});
  return vendor;
}

async function expectNothingStored({ admin }) {
  expect((await admin("GET", "/orders")).body.items).toEqual([]);
  expect(await gateway.gateway.sync.db.$count(driverValues)).toBe(0);
}

describe("who is billed", () => {
  async function cartFor(body, acme = {}) {
    const vendor = await stockedVendor({ acme });
    await vendor.acme.order(body);
    return (await vendor.erp.run())[0];
  }

  test("is whom the order names, unless the customer's record says otherwise", async () => {
    const cart = await cartFor(orderBody([item("SKU-1")], { first_name: "Max", city: "Bonn" }));
    expect(cart).toMatchObject({
      name: "Erika Mustermann",
      email: "erika@example.com",
      telefon: "030 1234",
      lieferadresse_name: "Max Mustermann",
      lieferadresse_ort: "Bonn",
      internebezeichnung: "Reseller: Acme",
    });
    expect(cart).not.toHaveProperty("kundennummer");
  });

  test("is the recipient if the order names nobody", async () => {
    expect(await cartFor({ ...mugs(), billing: [] })).toMatchObject({
      name: "Erika Mustermann",
      strasse: "Musterweg 1",
    });
  });

  test("gets the goods if the shipping address is blank", async () => {
    const blank = Object.fromEntries(Object.keys(BUYER).map((key) => [key, ""]));
    const cart = await cartFor(orderBody([item("SKU-1")], { ...blank, country: "AT" }), { billing: RESELLER_ADDRESS });
    expect(cart).toMatchObject({ name: "Acme", lieferadresse_name: "Erika Mustermann", lieferadresse_land: "DE" });
  });

  test("is the reseller by its address, with nothing of the buyer that the ERP finds customers by", async () => {
    const cart = await cartFor(mugs(), {
      billing: { ...RESELLER_ADDRESS, company: "Acme KG", person: "Ida Einkauf" },
      payment: "prepayment",
    });
    expect(cart).toMatchObject({
      name: "Acme KG",
      ansprechpartner: "Ida Einkauf",
      ort: "Köln",
      zahlungsweise: "vorkasse",
    });
    expect(cart).not.toHaveProperty("email");
  });

  test("is the reseller by its ERP number, but held: the ERP does not fill in the address", async () => {
    const cart = await cartFor(mugs(), { erpCustomerNumber: "10042" });
    expect(cart).toMatchObject({
      kundennummer: "10042",
      name: "Acme",
      autoversand: "0",
      lieferadresse_name: "Erika Mustermann",
    });
    expect(cart).not.toHaveProperty("email");
  });

  test("keeps a name that would break the ERP as text", async () => {
    const cart = await cartFor(orderBody([item("SKU-1")], { last_name: "O'Brien <b>\0" }));
    expect(cart.lieferadresse_name).toBe("Erika O’Brien ‹b›");
  });
});

test.each([
  ["no JSON", "{", 400, "not JSON"],
  ["a list", "[]", 400, "expected object"],
  ["no items", { shipping: BUYER }, 400, "items: is required"],
  [
    "no address",
    { items: [item("SKU-1")] },
    400,
    "shipping address lacks last_name or company, address1, city, country",
  ],
  ["no street", orderBody([item("SKU-1")], { address1: " " }), 400, "shipping address lacks address1"],
  ["half a billing address", { ...mugs(), billing: { company: "X" } }, 400, "billing address lacks address1"],
  ["a country's name", orderBody([item("SKU-1")], { country: "Germany" }), 400, "shipping.country"],
  ["a code that is no country's", orderBody([item("SKU-1")], { country: "XX" }), 400, "shipping.country"],
  ["an endless name", orderBody([item("SKU-1")], { last_name: "x".repeat(256) }), 400, "shipping.last_name"],
  ["a quantity of zero", mugs(0), 400, "items.0.quantity: must be a whole number"],
  ["a negative quantity", mugs(-1), 400, "items.0.quantity"],
  ["half a mug", mugs(0.5), 400, "items.0.quantity"],
  ["too many lines", orderBody(Array(501).fill(item("SKU-1"))), 400, "may have 500 lines"],
  ["too many bytes", { ...mugs(), padding: "x".repeat(256 * 1024) }, 413, "larger than 256 KiB"],
  ["an unknown product among known ones", orderBody([item("SKU-1"), item("404")]), 422, "not in the catalog: 404"],
  [
    "only other vendors' goods",
    orderBody([item(""), item(0), item(null), item(false)]),
    422,
    "No line of the order names a product",
  ],
  ["more than is in stock", orderBody([item("SKU-1", 20), item("SKU-1", 6)]), 422, "26 ordered, 25 in stock"],
  ["a country without shipping", orderBody([item("SKU-1")], { country: "US" }), 422, "does not ship to US"],
])("an order with %s is refused with the cause, and nothing of it is stored", async (_case, body, status, cause) => {
  const vendor = await stockedVendor({ shipping: [{ name: "DHL", price: 5, countries: ["DE"] }] });
  const response = await vendor.acme.post("order_url", body);
  expect([response.status, await response.json()]).toEqual([status, { error: expect.stringContaining(cause) }]);
  await expectNothingStored(vendor);
});

test("an order that the ERP would never be offered is refused too", async () => {
  const early = await stockedVendor({}, { startDate: "2999-01-01" });
  expect(await early.acme.order(mugs())).toEqual({ error: expect.stringContaining("before the start date") });
  await expectNothingStored(early);
  const costly = await stockedVendor({ backorders: true });
  await costly.export({ preis: "999999" });
  expect(await costly.acme.order(mugs(1_000_000))).toEqual({ error: expect.stringContaining("cannot be taken") });
  await expectNothingStored(costly);
});

test("a database that fails half-way leaves nothing, and an answer that the client takes for an error", async () => {
  const vendor = await stockedVendor();
  const { db } = gateway.gateway.sync;
  await db.execute(sql`alter table driver_values add constraint broken check (key not like 'order-content/%')`);
  onTestFinished(() => db.execute(sql`alter table driver_values drop constraint broken`));
  expect(await vendor.acme.order(mugs())).toEqual({ error: "The shop cannot answer now. Try again later." });
  await expectNothingStored(vendor);
});

test("orders that come at once cannot share the last items", async () => {
  const { acme, erp } = await stockedVendor();
  const answers = await Promise.all(
    ["A", "B", "C", "D"].map((city) => acme.order(orderBody([item("SKU-1", 10)], { city }))),
  );
  expect(answers.filter((answer) => answer.error)).toHaveLength(2);
  expect(new Set(await erp.importedIds()).size).toBe(2);
});

test("with backorders, stock limits neither quotes nor orders", async () => {
  const { acme, erp } = await stockedVendor({ backorders: true });
  expect((await acme.quote({ "SKU-1": 99 })).items[0].quantity).toBe(99);
  await acme.order(mugs(99));
  expect((await erp.run()).map((cart) => [cart.gesamtsumme, cart.autoversand])).toEqual([["1178.10", undefined]]);
});

describe("a repeat", () => {
  const key = (value) => ({ "idempotency-key": value });

  test("with the same Idempotency-Key is the same order, even at the same moment or without stock", async () => {
    const { acme, erp } = await stockedVendor();
    const urls = await Promise.all([1, 2, 3].map(() => acme.order(mugs(25), key("a"))));
    expect(urls).toEqual(Array(3).fill(expect.stringMatching(/^http/)));
    expect(new Set(urls).size).toBe(1);
    expect(await erp.run()).toHaveLength(1);
    expect(await acme.order(mugs(2), key("a"))).toEqual({ error: "This Idempotency-Key was used for another order." });
  });

  test("with another key, or from another customer, is an order of its own", async () => {
    const { acme, beta, erp } = await stockedVendor();
    const urls = [
      await acme.order(mugs(), key("a")),
      await acme.order(mugs(), key("b")),
      await beta.order(mugs(), key("a")),
    ];
    expect(new Set(urls).size).toBe(3);
    expect((await erp.run()).map((cart) => cart.autoversand)).toEqual([undefined, undefined, undefined]);
  });

  test("without a key is accepted and held, though its first copy took the stock", async () => {
    const { acme, erp } = await stockedVendor();
    const urls = [await acme.order(mugs(25)), await acme.order(mugs(25))];
    expect(new Set(urls).size).toBe(2);
    const [first, second] = await erp.run();
    expect([first.autoversand, second.autoversand]).toEqual([undefined, "0"]);
    expect(second.internebemerkung).toContain(`Acme sent the same order before, as ${first.onlinebestellnummer}.`);
  });

  test("is no suspect from another customer, with other foreign goods, or after a week", async () => {
    const { acme, beta, erp } = await stockedVendor();
    await acme.order(mugs());
    await beta.order(mugs());
    await acme.order(orderBody([item("SKU-1"), item("")]));
    gateway.clock.advance(7 * DAY);
    await acme.order(mugs());
    expect((await erp.run()).map((cart) => cart.autoversand)).toEqual(Array(4).fill(undefined));
  });
});

test("order numbers do not come again in a shop that was set up anew", async () => {
  const numberAfter = async (milliseconds) => {
    gateway.clock.advance(milliseconds);
    const { acme } = await stockedVendor();
    return Number((await acme.status(await acme.order(mugs()))).id);
  };
  const earlier = await numberAfter(0);
  expect(await numberAfter(1000)).toBeGreaterThan(earlier);
});

describe("the status", () => {
  async function imported(quantity = 2) {
    const vendor = await stockedVendor();
    const url = await vendor.acme.order(mugs(quantity));
    const [id] = await vendor.erp.importedIds();
    const report = (trackinglist, shipped) =>
      vendor.erp.call("updateauftrag", { auftrag: id, trackinglist, itemlist: [{ webid: "1", quantity: shipped }] });
    return { ...vendor, id, url, report, status: () => vendor.acme.status(url) };
  }

  test("is for its customer alone", async () => {
    const { acme, beta, url } = await imported();
    const guessed = url.replace(/.$/, (digit) => (digit === "0" ? "1" : "0"));
    const answers = await Promise.all([acme.get(url), beta.get(url), acme.get(guessed), fetch(url)]);
    expect(answers.map(({ status }) => status)).toEqual([200, 404, 404, 401]);
    expect(await answers[1].text()).toBe(await answers[2].text());
  });

  test("follows a cancellation, after which the order cannot be sent again", async () => {
    const { erp, id, status, admin } = await imported();
    await erp.cancel(id);
    expect((await status()).state).toBe("cancelled");
    expect((await admin("POST", `/orders/${id}/resend`)).status).toBe(409);
  });

  test("is delivered after a report without lines or parcels", async () => {
    const { erp, id, status } = await imported();
    await erp.ship(id);
    expect(await status()).toMatchObject({ state: "delivered", tracking: [] });
  });

  test("does not count a report twice that comes again with a further parcel", async () => {
    const { report, status } = await imported();
    await report([], "1");
    await report(["P1"], "1");
    await report(["P1", "P2"], "1");
    expect(await status()).toMatchObject({
      state: "delivered-partially",
      tracking: [{ number: "P1" }, { number: "P2" }],
    });
    await report(["P3"], "1");
    expect((await status()).state).toBe("delivered");
  });

  test("counts the parts of a split order, however alike their reports are", async () => {
    const { erp, id, status } = await imported();
    const states = [];
    for (const orderId of [1, 1, 2]) {
      await erp.call("updateauftrag", { auftrag: id, orderId, itemlist: [{ webid: "1", quantity: "1" }] });
      states.push((await status()).state);
    }
    expect(states).toEqual(["delivered-partially", "delivered-partially", "delivered"]);
  });

  test("outlasts the buyer's data, without the tracking numbers", async () => {
    const { report, status, order, id } = await imported();
    await report(["P1"], "1");
    gateway.clock.advance(91 * DAY);
    await eraseExpiredData(gateway.gateway.sync, await gateway.gateway.shops.list());
    expect((await order(id)).order).toBeNull();
    expect(await status()).toMatchObject({ state: "delivered-partially", tracking: [] });
    await report(["P2"], "1");
    expect(await status()).toMatchObject({ state: "delivered", tracking: [{ number: "P2" }] });
  });

  test("follows the new copy of an order that was sent again", async () => {
    const { erp, id, status, admin } = await imported();
    await admin("POST", `/orders/${id}/resend`);
    expect(await erp.run()).toMatchObject([{ auftrag: `${id}-r2`, gesamtsumme: "23.80" }]);
    await erp.cancel(id);
    expect((await status()).state).toBe("pending");
    await erp.ship(`${id}-r2`, "P1");
    expect((await status()).state).toBe("delivered");
  });
});

test("an order keeps its prices, whatever changes before the import", async () => {
  const { acme, erp, admin, ...vendor } = await stockedVendor({ acme: { discountPercent: 50 } });
  await acme.order(mugs());
  await vendor.export({ preis: "99", inaktiv: "1" });
  await admin("PATCH", "", { settings: { customers: [] }, options: { startDate: "2999-01-01" } });
  expect(await erp.run()).toEqual([]);
  await admin("PATCH", "", { options: { startDate: null } });
  expect(await erp.run()).toMatchObject([{ gesamtsumme: "5.95" }]);
});

test("the archive job finds orders by date and number, and a shipped one goes out held", async () => {
  const { acme, erp } = await stockedVendor();
  for (const quantity of [1, 2, 3]) await acme.order(mugs(quantity));
  const [shipped, cancelled, open] = await erp.importedIds();
  await erp.ship(shipped, "P1");
  await erp.cancel(cancelled);
  const fetched = async (request) =>
    (await erp.call("getauftrag", { archive: 1, ...request }))
      .map(cartOf)
      .map((cart) => [cart.auftrag, cart.autoversand]);
  expect(await fetched({ datumvon: "2020-01-01 00:00:00", datumbis: "2999-01-01 00:00:00" })).toEqual([
    [shipped, "0"],
    [open, undefined],
  ]);
  expect(await fetched({ ab_nummer: cancelled, bis_nummer: "" })).toEqual([[open, undefined]]);
});
