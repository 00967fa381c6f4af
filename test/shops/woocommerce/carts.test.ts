import { describe, expect, test } from "vitest";
import { orderSchema } from "../../../src/commerce/order.js";
import { writeCart } from "../../../src/importer/cart/write-cart.js";
import { shopOptionsSchema } from "../../../src/sync/shop-options.js";
import { cents, erpArithmetic } from "../../support/erp-arithmetic.js";
import { fixture, fixtureNames } from "../../support/fixtures.js";
import { connect } from "./connect.js";
import { recordedOrder } from "./fake/shop.js";

async function cartOf(name, changes = {}, settings = {}) {
  const { shop, driver } = await connect(settings);
  shop.addOrder(1, changes, name);
  const [{ order }] = await driver.readOrders(["1"]);
  return writeCart(orderSchema.parse(order), "1", shopOptionsSchema.parse({})).cart;
}

const summary = (cart) => cart.articlelist.map((line) => [line.articleid, line.quantity, line.steuersatz]);
const grossOf = (cart, index) => erpArithmetic({ ...cart, articlelist: [cart.articlelist[index]] }).total;
const meta = (entries) => ({ meta_data: Object.entries(entries).map(([key, value]) => ({ key, value })) });

describe("every recorded order", () => {
  const HELD = ["partial-refund", "product-without-sku", "pending-registered-customer"];

  test.each(fixtureNames("woocommerce/orders"))("%s has the paid total and the shop's tax in the ERP", async (name) => {
    const { order } = fixture(`woocommerce/orders/${name}`);
    const cart = await cartOf(name);
    expect([cart.gesamtsumme, cart.waehrung]).toEqual([order.total, order.currency]);
    for (const lineRates of [true, false]) {
      const erp = erpArithmetic(cart, { lineRates });
      expect(erp.total).toBe(cents(order.total));
      // The ERP derives its tax from the lines, where the shop adds up rounded amounts.
      expect(Math.abs(Number(erp.tax - cents(order.total_tax)))).toBeLessThanOrEqual(1);
    }
    const rateOf = (item) => order.tax_lines.find((tax) => tax.rate_id === item.taxes[0]?.id)?.rate_percent ?? 0;
    expect(summary(cart).slice(0, order.line_items.length)).toEqual(
      order.line_items.map((item) => [item.sku || "OHNE-SKU", String(item.quantity), String(rateOf(item))]),
    );
    expect(cart.autoversand).toBe(HELD.includes(name) ? "0" : undefined);
    expect(cart.bestelldatum).toBe(order.date_created.slice(0, 10));
  });

  test.each([
    ["austria-oss", { ust_befreit: "1", steuersatz_normal: "20", steuersatz_ermaessigt: "10", land: "AT" }],
    ["eu-b2b-vat-exempt", { ust_befreit: "1", steuerfrei: "1", ustid: "NL000099998B57", anrede: "firma" }],
    ["fee-cash-on-delivery", { zahlungsweise: "nachnahme", nachnahmepreisnetto: "0", vorabbezahltmarkieren: "0" }],
    ["net-simple-on-hold", { zahlungsweise: "vorkasse", vorabbezahltmarkieren: "0" }],
    ["gross-simple", { zahlungsweise: "testcard", vorabbezahltmarkieren: "1", lieferung: "DHL Paket" }],
    ["local-pickup", { lieferung: "selbstabholer" }],
    ["partial-refund", { internebemerkung: expect.stringContaining("12.90 EUR was refunded") }],
    ["placed-0030-local", { zeitstempel: "2026-12-01 00:30:00" }],
    [
      "company-different-delivery",
      {
        name: "Beispiel & Söhne GmbH",
        ansprechpartner: "Jonas Mustermann",
        lieferadresse_name: "Lager Süd",
        lieferadresse_ort: "München",
        lieferadresse_bundesstaat: "BY",
        internebezeichnung: "Delivery phone: 089 99998123",
      },
    ],
    [
      "special-characters",
      {
        name: "Müller & Söhne ”Süd”",
        ansprechpartner: "Zoë-Änne O’Brien-Weiß",
        freitext: "Bitte 2× klingeln & ”leise” sein.\nFalls ‹ 18 Uhr: Nachbar O’Neil ‹3",
        articlelist: [{ articleid: "Ü-ß/01", name: "Müller’s ”Spezial” Öl & Essig 5 ‹ 6" }, {}],
      },
    ],
    ["variations", { articlelist: [{}, { articleid: "SHIRT", options: "Größe: XL\nFarbe: Blau", webid: "120" }, {}] }],
  ])("%s carries its particulars", async (name, expected) => {
    expect(await cartOf(name)).toMatchObject(expected);
  });

  test.each(["gross-simple", "virtual-no-shipping"])("%s has no delivery address of its own", async (name) => {
    expect(Object.keys(await cartOf(name)).filter((key) => key.startsWith("lieferadresse"))).toEqual([]);
  });
});

describe("tax rates", () => {
  test("a negative fee is split over the rates in the basket", async () => {
    const cart = await cartOf("negative-fee");
    expect(summary(cart).slice(2, 4)).toEqual([
      ["RABATT", "1", "19"],
      ["RABATT", "1", "7"],
    ]);
    expect([grossOf(cart, 2), grossOf(cart, 3)]).toEqual([-296n, -269n]);
  });

  test("a fee of a few cents is split too, although its taxes would also fit one rate of 26 %", async () => {
    const taxes = [
      { id: 1, total: "-0.009448" },
      { id: 2, total: "-0.003519" },
    ];
    const fee = { id: 9, name: "Rebate", total: "-0.100000", total_tax: "-0.010000", taxes };
    const cart = await cartOf("negative-fee", { fee_lines: [fee], total: "104.68", total_tax: "12.01" });
    expect([cart.articlelist.map((line) => line.steuersatz), cart.autoversand]).toEqual([
      ["19", "7", "19", "7", "19"],
      undefined,
    ]);
  });

  test("shipping whose tax the shop rounded to whole units stays one taxed line", async () => {
    const [shipping] = recordedOrder("gross-simple").shipping_lines;
    const changes = { shipping_lines: [{ ...shipping, total_tax: "1.000000" }], total: "30.92", total_tax: "5.12" };
    expect(summary(await cartOf("gross-simple", changes)).slice(1)).toEqual([["PORTO", "1", "19"]]);
  });

  test("shipping with split tax becomes one line per rate", async () => {
    const [shipping] = recordedOrder("coupon-percent").shipping_lines;
    const taxes = [
      { id: 1, total: "0.570000" },
      { id: 2, total: "0.140000" },
    ];
    const cart = await cartOf("coupon-percent", {
      shipping_lines: [{ ...shipping, total: "5.000000", total_tax: "0.710000", taxes }],
      total: "64.170000",
      total_tax: "8.770000",
    });
    expect([grossOf(cart, 2), grossOf(cart, 3), cart.autoversand]).toEqual([357n, 214n, undefined]);
  });

  test("the share of a discount that falls on untaxed goods stays untaxed", async () => {
    const fee = {
      id: 9,
      name: "Voucher",
      total: "-10.000000",
      total_tax: "-0.950000",
      taxes: [{ id: 1, total: "-0.950000" }],
    };
    const cart = await cartOf("gross-simple", { fee_lines: [fee], total: "19.750000", total_tax: "3.950000" });
    expect(summary(cart).slice(1, 3)).toEqual([
      ["RABATT", "1", "19"],
      ["RABATT", "1", "0"],
    ]);
    expect([grossOf(cart, 1), grossOf(cart, 2), cart.autoversand]).toEqual([-595n, -500n, undefined]);
  });

  test.each([
    ["added", false, "12.000000", "7.000000", "12"],
    ["compounded", true, "12.350000", "7.350000", "12.35"],
  ])("two taxes on the whole amount are %s", async (_how, compound, tax, second, rate) => {
    const charge = {
      total: "100.000000",
      total_tax: tax,
      taxes: [
        { id: 1, total: "5.000000" },
        { id: 2, total: second },
      ],
    };
    const {
      line_items: [item],
      shipping_lines: [shipping],
    } = recordedOrder("gross-simple");
    const cart = await cartOf("gross-simple", {
      line_items: [{ ...item, ...charge }],
      shipping_lines: [{ ...shipping, ...charge }],
      tax_lines: [
        { rate_id: 1, rate_percent: 5, compound: false },
        { rate_id: 2, rate_percent: 7, compound },
      ],
      total: compound ? "224.70" : "224.00",
      total_tax: compound ? "24.70" : "24.00",
    });
    expect([...cart.articlelist.map((line) => line.steuersatz), cart.autoversand]).toEqual([rate, rate, undefined]);
  });

  test.each(["mixed-tax-round-per-line", "negative-fee", "austria-oss"])(
    "%s comes out the same without rate_percent",
    async (name) => {
      const tax_lines = recordedOrder(name).tax_lines.map((tax) => ({ ...tax, rate_percent: null }));
      expect(await cartOf(name, { tax_lines })).toEqual(await cartOf(name));
    },
  );
});

describe("plugin data", () => {
  const {
    shipping,
    billing,
    line_items: [item],
  } = recordedOrder("gross-simple");
  const locker = { ...shipping, address_1: "Packstation 123" };

  test.each([
    [
      "Shiptastic's fields",
      { shipping: locker, pickup_location_code: "123", pickup_location_customer_number: "12345678" },
    ],
    ["Shiptastic's meta data", { shipping: locker, ...meta({ _pickup_location_customer_number: "12345678" }) }],
    ["DHL's plugin", { shipping: locker, ...meta({ _shipping_dhl_postnum: 12345678 }) }],
    ["the merchant's own key", { shipping: locker, ...meta({ my_number: "12345678" }) }],
    ["the second address line", { shipping: { ...locker, address_2: "12345678" } }],
  ])("a Packstation's post number comes from %s", async (_source, changes) => {
    expect(await cartOf("gross-simple", changes, { postNumberKeys: ["my_number"] })).toMatchObject({
      packstation_nummer: "123",
      packstation_postidentnummer: "12345678",
      lieferadresse_strasse: "Packstation 123",
      lieferadresse_adresszusatz: "12345678",
    });
  });

  test("a post number left over on an order to the front door is ignored", async () => {
    expect(await cartOf("gross-simple", meta({ _shipping_dhl_postnumber: "12345678" }))).toEqual(
      await cartOf("gross-simple"),
    );
  });

  test("VAT id, salutation and language are read, past values that are not text", async () => {
    const changes = {
      billing: { ...billing, title: 2 },
      ...meta({ _vat_id: { a: 1 }, uid: "DE123", wpml_language: "en" }),
    };
    expect(await cartOf("gross-simple", changes, { vatIdKeys: ["_vat_id", "uid"] })).toMatchObject({
      ustid: "DE123",
      anrede: "frau",
      kunde_sprache: "englisch",
    });
  });

  test.each([
    [
      "parts",
      [
        ["CUP", "2", "19"],
        ["BOOK", "1", "7"],
      ],
    ],
    [
      "container",
      [
        ["SET", "1", "19"],
        ["GEBUEHR", "1", "7"],
      ],
    ],
  ])("a bundle goes out as its %s, with the total unchanged", async (bundles, expected) => {
    const priced = (id, sku, quantity, total, rate, total_tax) => ({
      ...item,
      id,
      sku,
      quantity,
      total,
      total_tax,
      taxes: [{ id: rate, total: total_tax }],
    });
    const line_items = [
      priced(1, "SET", 1, "10.000000", 1, "1.900000"),
      { ...priced(2, "CUP", 2, "20.000000", 1, "3.800000"), bundled_by: 1 },
      { ...priced(3, "BOOK", 1, "10.000000", 2, "0.700000"), bundled_by: 1 },
    ];
    const cart = await cartOf(
      "coupon-percent",
      { line_items, shipping_lines: [], total: "46.40", total_tax: "6.40" },
      { bundles },
    );
    expect([summary(cart), grossOf(cart, 0), grossOf(cart, 1), cart.autoversand]).toEqual([
      expected,
      3570n,
      1070n,
      undefined,
    ]);
  });

  test.each([
    ["an invoice that the shop dates as paid", { payment_method: "invoice" }, "0", undefined],
    ["a bank transfer that has arrived", { payment_method: "bacs" }, "1", undefined],
    ["a card payment that was put on hold", { status: "on-hold" }, "0", "0"],
  ])("%s", async (_case, changes, paid, autoversand) => {
    const cart = await cartOf("gross-simple", changes);
    expect([cart.vorabbezahltmarkieren, cart.autoversand]).toEqual([paid, autoversand]);
  });
});
