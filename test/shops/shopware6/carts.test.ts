import { describe, expect, test } from "vitest";
import { orderSchema } from "../../../src/commerce/order.js";
import { writeCart } from "../../../src/importer/cart/write-cart.js";
import { shopOptionsSchema } from "../../../src/sync/shop-options.js";
import { cents, erpArithmetic } from "../../support/erp-arithmetic.js";
import { connect } from "./connect.js";
import { item, price } from "./fake/orders.js";
import { VERSIONS } from "./fake/shop.js";

// The figures follow Shopware's calculators: an amount without a rate of its own is split by the goods' shares,
// each tax is rounded by itself, and the total is rounded last.

const MUGS = item("MUG", 2, price(23.8, [19, 23.8, 3.8]));
const BOOK = item("BOOK", 1, price(21.4, [7, 21.4, 1.4]));
const other = (type, label, itemPrice, fields) => item(undefined, 1, itemPrice, { type, label, ...fields });

/** Reads an order, writes its cart, and checks that the ERP's own arithmetic arrives at what the buyer paid. */
async function imported(options, settings = {}, version = undefined) {
  const { shop, driver } = await connect(settings, version);
  const source = shop.addOrder(options);
  const [reading] = await driver.readOrders([source.id]);
  expect(reading.state).toBe("open");
  const order = orderSchema.parse(reading.order);
  const { cart, holds } = writeCart(order, order.id, shopOptionsSchema.parse({}));
  const { total, tax } = erpArithmetic(cart);
  expect(total).toBe(cents(source.price.totalPrice.toFixed(2)));
  const lines = order.lines.map(
    ({ kind, sku, quantity, gross, taxRate }) => `${quantity} ${sku ?? kind} ${gross} @${taxRate}`,
  );
  return { order, cart, holds, tax, lines };
}

describe("prices", () => {
  test.each(VERSIONS)("gross, with a promotion and shipping over two rates, on %s", async (version) => {
    const { lines, holds, tax } = await imported(
      {
        items: [MUGS, BOOK, other("promotion", "Ten off", price(-10, [19, -5.27, -0.84], [7, -4.73, -0.31]))],
        shipping: [price(4.9, [19, 2.58, 0.41], [7, 2.32, 0.15])],
        total: price(40.099999999999994, [19, 21.11, 3.37], [7, 18.99, 1.24]),
      },
      {},
      version,
    );
    expect(lines).toEqual([
      ...["2 MUG 23.8 @19", "1 BOOK 21.4 @7", "1 discount -5.27 @19", "1 discount -4.73 @7"],
      ...["1 shipping 2.58 @19", "1 shipping 2.32 @7"],
    ]);
    expect([holds, tax]).toEqual([[], 461n]);
  });

  test("net prices reach the ERP as they were agreed", async () => {
    const { cart, holds, tax } = await imported({
      taxStatus: "net",
      items: [item("SCREW", 7, price(58.31, [19, 58.31, 11.08]))],
      shipping: [price(4.12, [19, 4.12, 0.78])],
      total: price(74.29, [19, 62.43, 11.86]),
    });
    expect(cart.articlelist.map(({ price_netto }) => price_netto)).toEqual(["8.33000000", "4.12000000"]);
    expect([holds, tax]).toEqual([[], 1186n]);
  });

  test.each([
    ["each line", 3.75, 0.6],
    ["the sum", 3.74, 0.59],
  ])("net, with the tax rounded on %s", async (_how, total, tax) => {
    const items = ["A", "B", "C"].map((sku) => item(sku, 1, price(1.05, [19, 1.05, 0.2])));
    const { holds, cart } = await imported({ taxStatus: "net", items, total: price(total, [19, 3.15, tax]) });
    expect([holds, cart.articlelist.length]).toEqual([[], 3]);
  });

  test("tax-free, whatever rates the lines still carry", async () => {
    const { cart, holds, tax } = await imported({
      ...{ taxStatus: "tax-free", vatIds: ["ATU12345678"], billing: { country: "AT", company: "Alpen GmbH" } },
      items: [item("MUG", 3, price(30, [19, 30, 5.7]))],
      shipping: [price(9)],
      total: price(39),
    });
    expect(cart).toMatchObject({ ust_befreit: "1", ustid: "ATU12345678" });
    expect([holds, tax]).toEqual([[], 0n]);
  });

  test("cash rounding is a line of its own, without tax", async () => {
    const { lines, holds, cart } = await imported({
      ...{ currency: "CHF", rawTotal: 10.82, items: [item("MUG", 1, price(10.82, [8.1, 10.82, 0.81]))] },
      total: price(10.8, [8.1, 10.82, 0.81]),
    });
    expect([lines, holds, cart.waehrung]).toEqual([["1 MUG 10.82 @8.1", "1 discount -0.02 @0"], [], "CHF"]);
  });

  test("a discount on shipping comes from its delivery, once, under the promotion's name", async () => {
    const { lines, holds, order } = await imported({
      items: [MUGS, other("promotion", "Free shipping", price(0), { payload: { discountScope: "delivery" } })],
      shipping: [price(5.95, [19, 5.95, 0.95]), price(-5.95, [19, -5.95, -0.95])],
      total: price(23.8, [19, 23.8, 3.8]),
    });
    expect([lines, holds]).toEqual([["2 MUG 23.8 @19", "1 shipping 5.95 @19", "1 discount -5.95 @19"], []]);
    expect(order.lines[2].name).toBe("Free shipping");
  });

  test("a credit is a discount, a plugin's surcharge a fee, and a custom line holds the order", async () => {
    const { lines, holds } = await imported({
      items: [
        MUGS,
        other("credit", "Goodwill", price(-5, [19, -5, -0.8])),
        other("payment-surcharge", "Surcharge", price(1.19, [19, 1.19, 0.19])),
        other("custom", "Engraving", price(11.9, [19, 11.9, 1.9])),
      ],
      total: price(31.89, [19, 31.89, 5.09]),
    });
    expect(lines.slice(1)).toEqual(["1 discount -5 @19", "1 fee 1.19 @19", "1 product 11.9 @19"]);
    expect(holds).toEqual(["Engraving has no SKU."]);
  });

  test("a line whose one share is only its net price is still taxed as a whole", async () => {
    const total = price(23.8, [19, 20, 3.8]);
    const { lines, holds } = await imported({ items: [item("MUG", 2, total)], total });
    expect([lines, holds]).toEqual([["2 MUG 23.8 @19"], []]);
  });

  test("shipping for free goods has no rate to share, and stays untaxed", async () => {
    const postage = price(4.9, [19, 0, 0]);
    const { lines, holds } = await imported({
      items: [item("SAMPLE", 1, price(0, [19, 0, 0]))],
      shipping: [postage],
      total: postage,
    });
    expect([lines, holds]).toEqual([["1 SAMPLE 0 @19", "1 shipping 4.9 @0"], []]);
  });

  test("the part of a discount that falls on an untaxed line stays untaxed", async () => {
    const { lines, holds } = await imported({
      items: [MUGS, item("GIFT", 1, price(23.8)), other("promotion", "Ten off", price(-10, [19, -5, -0.8]))],
      total: price(37.6, [19, 18.8, 3]),
    });
    expect([lines.slice(1), holds]).toEqual([["1 GIFT 23.8 @0", "1 discount -5 @19", "1 discount -5 @0"], []]);
  });
});

describe("bundles", () => {
  const both = price(45.2, [19, 23.8, 3.8], [7, 21.4, 1.4]);
  const set = (children, setPrice = both) => ({ items: [item("SET", 1, setPrice, { children })], total: setPrice });
  const cheap = price(20, [19, 20, 3.19]);

  test.each([
    ["as parts", set([MUGS, BOOK]), "parts", ["2 MUG 23.8 @19", "1 BOOK 21.4 @7"]],
    ["as a whole, which ships once", set([MUGS, BOOK]), "container", ["1 SET 23.8 @19", "1 fee 21.4 @7"]],
    [
      "with free parts",
      set([item("A", 2, price(0, [19, 0, 0])), item("B", 1, price(0, [19, 0, 0]))], cheap),
      "parts",
      ["2 A 13.33 @19", "1 B 6.67 @19"],
    ],
    ["with parts at their list prices", set([MUGS], cheap), "parts", ["2 MUG 20 @19"]],
    ["whose children are no goods", set([other("option", "Blue", price(0))], cheap), "parts", ["1 SET 20 @19"]],
    [
      "in a container without a SKU",
      { items: [other("container", "Set", both, { children: [MUGS, BOOK] })], total: both },
      "container",
      ["2 MUG 23.8 @19", "1 BOOK 21.4 @7"],
    ],
  ])("%s", async (_what, options, bundles, expected) => {
    const { lines, holds } = await imported(options, { bundles });
    expect([lines, holds]).toEqual([expected, []]);
  });
});

describe("payments", () => {
  const paypal = (state, fields) => ({ method: "paypal", state, ...fields });

  test.each([
    ["a paid attempt after a failed one", [{ method: "klarna", state: "failed" }, paypal("paid")], "paypal", "1"],
    ["a paid attempt before an open one", [paypal("paid"), { method: "prepayment" }], "paypal", "1"],
    ["a change of method", [paypal("cancelled"), { method: "invoice" }], "rechnung", "0"],
    ["a live attempt before a failed one", [{ method: "prepayment" }, paypal("failed")], "vorkasse", "0"],
    ["a direct debit that rests in progress", [{ method: "debit", state: "in_progress" }], "lastschrift", "0"],
    ["an invoice that a provider has paid", [{ method: "klarna", state: "paid" }], "klarna_invoice", "1"],
  ])("%s", async (_what, payments, zahlungsweise, vorabbezahltmarkieren) => {
    const { cart, holds } = await imported({ payments }, {}, VERSIONS[2]);
    expect(cart).toMatchObject({ zahlungsweise, vorabbezahltmarkieren });
    expect(holds).toEqual([]);
  });

  test.each([
    ["only authorized", [paypal("authorized")], /is not paid/],
    ["partly refunded", [paypal("refunded_partially")], /refunded_partially/],
    ["edited after its payment", [paypal("paid", { amount: 9.9 })], /payments come to 9.90 EUR/],
    ["paid twice", [paypal("paid"), paypal("paid")], /payments come to 23.80 EUR/],
  ])("an order that is %s is held", async (_what, payments, reason) => {
    expect((await imported({ payments })).holds.join()).toMatch(reason);
  });

  test("authorized can count as paid, and the provider's id comes along", async () => {
    const payments = [paypal("authorized", { customFields: { swag_paypal_resource_id: "8AB12" } })];
    const { cart, holds } = await imported({ payments }, { paidStates: ["paid", "authorized"] });
    expect([cart.vorabbezahltmarkieren, cart.transaktionsnummer, holds]).toEqual(["1", "8AB12", []]);
  });

  test("on 6.5 methods go by their names", async () => {
    const { order } = await imported({}, {}, VERSIONS[0]);
    expect([order.payment.method, order.shipping.method]).toEqual(["Vorkasse", "Standard"]);
  });
});

test("addresses, channel, variant and note", async () => {
  const payload = { productNumber: "MUG-RED", options: [{ group: "Farbe", option: "Rot" }] };
  const { order, cart } = await imported({
    ...{ channel: "B2B", comment: "Please ring", placedAt: new Date("2026-03-28T23:30:00Z") },
    items: [item("MUG-RED", 1, price(11.9, [19, 11.9, 1.9]), { payload })],
    billing: { title: "Dr.", company: "Nord GmbH", department: "Einkauf", state: "DE-BY" },
    deliverTo: [{ salutation: "mr", street: "Packstation 123", additionalAddressLine1: "987654321" }],
  });
  expect(order).toMatchObject({
    billing: { salutation: "ms", name: "Dr. Erika Mustermann", addition: "Einkauf", state: "BY", country: "DE" },
    delivery: { salutation: "mr", parcelLocker: "123", carrierCustomerNumber: "987654321" },
    lines: [{ sku: "MUG-RED", description: "Farbe: Rot" }],
    language: "de",
  });
  expect(cart).toMatchObject({ subshop: "B2B", freitext: "Please ring", bestelldatum: "2026-03-29" });
});

test("an order of downloads has no delivery, and one to two addresses is held", async () => {
  expect((await imported({ shipping: [] })).order).toMatchObject({ delivery: undefined, shipping: undefined });
  const { holds } = await imported({ shipping: [price(0), price(0)], deliverTo: [{}, { city: "Bonn" }] });
  expect(holds).toEqual([expect.stringContaining("several addresses")]);
});
