import { describe, expect, test } from "vitest";
import { writeCart } from "../../../src/importer/cart/write-cart.js";
import { shopOptionsSchema } from "../../../src/sync/shop-options.js";
import { cents, erpArithmetic } from "../../support/erp-arithmetic.js";
import { line, order } from "../../support/orders.js";

const write = (fields, options = {}) => writeCart(order("1", fields), "1", shopOptionsSchema.parse(options));
const cartOf = (fields, options) => write(fields, options).cart;
const { billing } = order("1");
const untaxed = { lines: [line({ taxRate: "0" })], taxTotal: "0" };

test("writes the cart that the real ERP was seen to total at 43.85", () => {
  const rows = [
    ["product", "A19", "3", "29.97", "19", "8.39495798", "normal"],
    ["product", "A7", "2", "13.98", "7", "6.53271028", "ermaessigt"],
    ["shipping", "PORTO", "1", "3.34", "19", "2.80672269", "normal"],
    ["shipping", "PORTO", "1", "1.56", "7", "1.45794393", "ermaessigt"],
    ["discount", "RABATT", "1", "-3.41", "19", "-2.86554622", "normal"],
    ["discount", "RABATT", "1", "-1.59", "7", "-1.48598131", "ermaessigt"],
  ];
  const lines = rows.map(([kind, sku, quantity, gross, taxRate]) =>
    line({ kind, sku: kind === "product" ? sku : undefined, quantity, gross, taxRate }),
  );
  const cart = cartOf({ lines, total: "43.85", taxTotal: "5.69" });
  expect(cart).toMatchObject({
    gesamtsumme: "43.85",
    ust_befreit: "0",
    steuersatz_normal: "19",
    steuersatz_ermaessigt: "7",
  });
  expect(cart.articlelist).toMatchObject(
    rows.map(([, articleid, quantity, , steuersatz, price_netto, umsatzsteuer]) => ({
      articleid,
      quantity,
      steuersatz,
      price_netto,
      umsatzsteuer,
    })),
  );
  expect(erpArithmetic(cart).total).toBe(4385n);
  expect(Object.keys(cart).filter((key) => /^(versandkosten|rabatt|autoversand|internebemerkung)/.test(key))).toEqual(
    [],
  );
});

describe("the tax case", () => {
  const abroad = (country) => ({ billing: { ...billing, country } });
  const at20 = { lines: [line({ taxRate: "20" })], taxTotal: "1.98" };

  test.each([
    ["OSS", { ...abroad("AT"), ...at20 }, { ust_befreit: "1", steuersatz_normal: "20" }],
    ["export", { ...abroad("CH"), ...untaxed }, { ust_befreit: "2", steuerfrei: "1" }],
    ["outside the EU with tax", { ...abroad("GB"), ...at20 }, { ust_befreit: "0", steuersatz_normal: "20" }],
    ["tax-free at home", untaxed, { ust_befreit: "3" }],
    ["at home with a VAT id", { vatId: "DE123" }, { ust_befreit: "0", ustid: "DE123" }],
    ["by the delivery country", { delivery: { ...billing, country: "US" }, ...untaxed }, { ust_befreit: "2" }],
    ["picked up by a buyer from abroad", { ...abroad("AT"), shipping: { pickup: true } }, { ust_befreit: "0" }],
    [
      "intra-EU B2B with a delivery address",
      { ...abroad("NL"), ...untaxed, vatId: "NL1", delivery: { ...billing, name: "Magazijn", country: "NL" } },
      { ust_befreit: "1", steuerfrei: "1", ustid: "NL1", lieferadresse_ustid: "NL1" },
    ],
    [
      "a high reduced rate alone",
      { ...abroad("HU"), lines: [line({ taxRate: "18", taxClass: "reduced" })], taxTotal: "1.82" },
      { steuersatz_ermaessigt: "18", articlelist: [{ umsatzsteuer: "ermaessigt" }] },
    ],
  ])("%s", (_case, fields, expected) => {
    const { cart, holds } = write(fields);
    expect(cart).toMatchObject(expected);
    expect([erpArithmetic(cart).total, holds]).toEqual([1190n, []]);
  });

  test("an EU buyer who paid VAT has the VAT id in a note, where it cannot switch the tax off", () => {
    const cart = cartOf({
      ...abroad("AT"),
      ...at20,
      vatId: "ATU1",
      delivery: { ...billing, name: "Lager", country: "AT" },
    });
    expect([cart.ustid, cart.lieferadresse_ustid, cart.autoversand]).toEqual([undefined, undefined, undefined]);
    expect(cart.internebemerkung).toContain("ATU1");
  });

  test("home is where the merchant says it is", () => {
    expect(cartOf({ ...abroad("AT"), ...at20 }, { homeCountry: "AT" }).ust_befreit).toBe("0");
    expect(cartOf(untaxed, { homeCountry: "CH" }).ust_befreit).toBe("2");
  });
});

describe("an order is delivered but held", () => {
  test.each([
    ["after a refund", { refunded: "5.00" }, /5.00 EUR was refunded/],
    ["with a line without SKU", { lines: [line({ sku: undefined })] }, /Mug has no SKU/],
    [
      "with a SKU that would have to be altered",
      { lines: [line({ sku: `12" PIPE` })] },
      /SKU that the ERP cannot take: 12” PIPE/,
    ],
    ["with a gap larger than rounding", { total: "6.90" }, /add up to 11.90 EUR, but the buyer paid 6.90 EUR/],
    ["with tax that the rates do not explain", { taxTotal: "0.78" }, /1.90 EUR of tax, but the shop charged 0.78/],
    ["with a price but no quantity", { lines: [line({ quantity: "0" })] }, /quantity of 0/],
    ["unpaid by card", { payment: { method: "stripe", kind: "card", paid: false } }, /not paid.*stripe/],
    ["unpaid by an unknown method", { payment: { method: "coins", paid: false } }, /not paid/],
    ["without a name", { billing: { name: "🎉" } }, /names no buyer/],
    ["with a driver's warning", { warnings: ["Look twice."] }, /Look twice/],
  ])("%s", (_case, fields, reason) => {
    const cart = cartOf(fields);
    expect(cart).toMatchObject({
      autoversand: "0",
      internebemerkung: expect.stringMatching(reason),
      name: expect.any(String),
    });
    expect(erpArithmetic(cart).total).toBe(cents(fields.total ?? "11.90"));
  });
});

describe("an order is not held", () => {
  const unpaid = (kind, method = "x") => ({ payment: { method, kind, paid: false } });

  test.each([
    ["over a cent of rounding", { total: "11.91" }, {}],
    [
      "over a yen of rounding",
      { currency: "JPY", total: "1190", taxTotal: "190", lines: [line({ gross: "1189.6" })] },
      {},
    ],
    ["over rounding to whole units, where the shop does so", { total: "12.00" }, { priceDecimals: 0 }],
    ["over a line that was set to zero", { lines: [line(), line({ sku: undefined, quantity: "0", gross: "0" })] }, {}],
    ["over the buyer's note", { buyerNote: "Ring twice" }, {}],
    ["over an email address that the ERP cannot take", { email: "o'neil@example.com" }, {}],
    [
      "when there is nothing to pay",
      { ...unpaid(undefined), total: "0", taxTotal: "0", lines: [line({ gross: "0" })] },
      {},
    ],
    ...["prepayment", "invoice", "cash-on-delivery", "direct-debit"].map((kind) => [
      `unpaid by ${kind}`,
      unpaid(kind),
      {},
    ]),
    ["unpaid by a method mapped to invoice", unpaid(undefined, "net30"), { paymentMethods: { net30: "rechnung" } }],
    [
      "unpaid by a type that the ERP is said to collect",
      unpaid(undefined, "raten"),
      { erpCollectedPayments: ["raten"] },
    ],
  ])("%s", (_case, fields, options) => {
    const cart = cartOf(fields, options);
    expect([cart.autoversand, cart.articlelist.length]).toEqual([undefined, 1]);
    expect(erpArithmetic(cart).total).toBe(cents(fields.total ?? "11.90"));
  });
});

test.each([
  ["an invoice under the merchant's own type", { kind: "invoice" }, { paymentMethods: { x: "net30" } }, "0", "0"],
  [
    "the same, if the ERP collects it",
    { kind: "invoice" },
    { paymentMethods: { x: "net30" }, erpCollectedPayments: ["net30"] },
    "0",
    undefined,
  ],
  ["an unknown method mapped to Rechnung", {}, { paymentMethods: { x: "Rechnung" } }, "0", undefined],
  ["an unknown method that the ERP collects", {}, { erpCollectedPayments: ["x"] }, "0", undefined],
  [
    "a prepayment that the ERP would wait for",
    { kind: "prepayment" },
    { paymentMethods: { x: "bank" }, erpCollectedPayments: ["bank"] },
    "1",
    undefined,
  ],
])("what the shop calls paid is believed only of money up front: %s", (_case, payment, options, paid, autoversand) => {
  const cart = cartOf({ payment: { method: "x", paid: true, ...payment } }, options);
  expect([cart.vorabbezahltmarkieren, cart.autoversand]).toEqual([paid, autoversand]);
});

test("a leftover cent goes to the largest line", () => {
  const lines = [line({ gross: "1.19" }), line({ gross: "11.90" }), line({ gross: "2.38" })];
  const { articlelist } = cartOf({ lines, total: "15.48", taxTotal: "2.47" });
  expect(articlelist.map((item) => item.price_netto)).toEqual(["1.00000000", "10.00840336", "2.00000000"]);
});

test("an order whose prices the ERP cannot hold is refused", () => {
  expect(() => cartOf({ lines: [line({ quantity: "0.0001", gross: "9999999.00" })], total: "9999999.00" })).toThrow(
    /cannot arrive/,
  );
});

test("stand-in articles are the merchant's, and are created without stock", () => {
  const kinds = ["product", "shipping", "fee", "discount"];
  const options = { noSkuArticle: "DIV", shippingArticle: "100001", feeArticle: "FEE", discountArticle: "OFF" };
  const { articlelist } = cartOf(
    { lines: kinds.map((kind) => line({ kind, sku: undefined })), total: "47.60" },
    options,
  );
  expect(articlelist.map((item) => [item.articleid, item.lagerartikel, item.artikeldaten])).toEqual([
    ["DIV", "0", undefined],
    ["100001", "0", { porto: "1" }],
    ["FEE", "0", undefined],
    ["OFF", "0", undefined],
  ]);
});

test.each([
  [{}, "DHL Paket"],
  [{ flat_rate: "DPD" }, "DPD"],
  [{ flat_rate: "DPD", "DHL Paket": "DHL" }, "DHL"],
  [{ "DHL Paket": "DHL", "flat_rate:3": "gls" }, "gls"],
])("the shipping mapping %j gives %s", (shippingMethods, expected) => {
  const shipping = { method: "flat_rate:3", title: "DHL Paket", pickup: false };
  expect(cartOf({ shipping }, { shippingMethods }).lieferung).toBe(expected);
});

test.each([
  ["2026-11-30T22:59:59Z", "Europe/Berlin", "2026-11-30 23:59:59"],
  ["2026-11-30T23:00:00Z", "Europe/Berlin", "2026-12-01 00:00:00"],
  ["2026-03-28T22:30:00Z", "Europe/Berlin", "2026-03-28 23:30:00"],
  ["2026-03-29T22:30:00Z", "Europe/Berlin", "2026-03-30 00:30:00"],
  ["2026-10-24T22:30:00Z", "Europe/Berlin", "2026-10-25 00:30:00"],
  ["2026-10-25T22:30:00Z", "Europe/Berlin", "2026-10-25 23:30:00"],
  ["2026-12-01T03:00:00Z", "America/New_York", "2026-11-30 22:00:00"],
])("an order at %s in %s is dated %s", (placedAt, timeZone, local) => {
  expect(cartOf({ placedAt }, { timeZone })).toMatchObject({ zeitstempel: local, bestelldatum: local.slice(0, 10) });
});

test.each([
  ["O'Brien", "O’Brien"],
  ["O&#39;Neil &apos;", "O’Neil ’"],
  ["O&amp;#39;Neil", "O’Neil"],
  ["O&\\#39;Neil", "O&#39,Neil"],
  ["A & B “C”", "A & B ”C”"],
  ["<script>x</script>", "‹script›x‹/script›"],
  ["100%_sure", "100 sure"],
  ["Łódź\n👩‍👩‍👧 Zoë", "Łódź Zoë"],
])("the name %j becomes %j", (name, expected) => {
  expect(cartOf({ billing: { ...billing, name } }).name).toBe(expected);
});
