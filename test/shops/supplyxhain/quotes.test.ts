import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { DAY } from "../../../src/commerce/time.js";
import { cents, erpArithmetic } from "../../support/erp-arithmetic.js";
import { useGateway } from "../../support/gateway.js";
import { BUYER, item, orderBody } from "./client.js";
import { addVendor, RESELLER_ADDRESS } from "./vendor.js";

const gateway = useGateway();

const BOOK = { nummer: "BOOK", steuersatz: 7, umsatzsteuer: "ermaessigt" };
const goodsOf = (quote) => quote.items.filter(({ isShipping }) => !isShipping);
const shippingOf = (quote) =>
  quote.items.filter(({ isShipping }) => isShipping).map((line) => [line.name, line.single_net_price]);

test("a quote needs only a country, and marks shipping in both spellings", async () => {
  const vendor = await addVendor(gateway);
  await vendor.export({});
  const body = { shipping: { country: "de" }, items: [{ product: "SKU-1", quantity: "2" }] };
  expect(await (await vendor.acme.post("quote_url", body)).json()).toEqual({
    items: [
      {
        name: "Plain mug",
        product: "SKU-1",
        sku: "SKU-1",
        quantity: 2,
        single_net_price: 10,
        tax_rate: 19,
        isShipping: false,
        isShiping: false,
      },
      {
        name: "Versand",
        product: null,
        quantity: 1,
        single_net_price: 0,
        tax_rate: 19,
        isShipping: true,
        isShiping: true,
      },
    ],
    currency: "EUR",
    net_total: 20,
    gross_total: 23.8,
    left_out: [],
  });
});

test("tiers go by all lines of an article, after the cut to stock", async () => {
  const { acme, erp, replay } = await addVendor(gateway);
  await replay("openxe-1.12-sendlist-tiered-prices");
  const [{ id }] = await acme.sync();
  const unitPrice = async (goods) =>
    goodsOf(await acme.quote(goods)).map((line) => [line.quantity, line.single_net_price]);
  expect(await unitPrice({ [id]: 9 })).toEqual([[9, 2.5]]);
  expect(await unitPrice({ [id]: 9, "SKU-4": 1 })).toEqual([[10, 2.25]]);
  expect(await unitPrice({ [id]: 100 })).toEqual([[100, 1.99]]);
  await erp.stock("SKU-4", 99);
  expect(await unitPrice({ [id]: 100 })).toEqual([[99, 2.25]]);
});

test("unknown, inactive and sold-out articles are left out, and named", async () => {
  const vendor = await addVendor(gateway);
  await vendor.export({}, { nummer: "OFF", inaktiv: "1" }, { nummer: "NONE", anzahl_lager: 0 });
  const quote = await vendor.acme.quote({ "SKU-1": 30, OFF: 1, NONE: 2, NEVER: 3 });
  expect(goodsOf(quote)).toMatchObject([{ product: "SKU-1", quantity: 25 }]);
  expect(quote.left_out).toEqual([
    { product: "OFF", quantity: 1, reason: "unknown" },
    { product: "NEVER", quantity: 3, reason: "unknown" },
    { product: "SKU-1", quantity: 5, reason: "stock" },
    { product: "NONE", quantity: 2, reason: "stock" },
  ]);
  expect(await vendor.acme.quote({})).toMatchObject({ items: [], gross_total: 0 });
});

test("a discount is one customer's alone, and never shows in the catalog", async () => {
  const { acme, beta, ...vendor } = await addVendor(gateway, { acme: { discountPercent: "12,5" } });
  await vendor.export({});
  const unitPrice = async (client) => goodsOf(await client.quote({ "SKU-1": 1 }))[0].single_net_price;
  expect([await unitPrice(acme), await unitPrice(beta)]).toEqual([8.75, 10]);
  expect(await acme.sync()).toEqual(await beta.sync());
});

test("an article that the ERP exempts from discounts keeps its price", async () => {
  const vendor = await addVendor(gateway, { acme: { discountPercent: 10 } });
  await vendor.export({ keinrabatterlaubt: "1" });
  expect(goodsOf(await vendor.acme.quote({ "SKU-1": 1 }))).toMatchObject([{ single_net_price: 10 }]);
});

test("a quote for sold-out goods still has their shipping, which the client would otherwise give away", async () => {
  const vendor = await addVendor(gateway, { shipping: [{ name: "DHL", price: "4.90" }] });
  await vendor.export({ anzahl_lager: 0 });
  expect((await vendor.acme.quote({ "SKU-1": 1 })).items).toMatchObject([{ isShipping: true, single_net_price: 4.9 }]);
});

const billed = (fields) => ({ acme: { billing: RESELLER_ADDRESS, ...fields } });

test.each([
  ["at home", "DE", {}, [19, 7], "0"],
  ["at home, whatever the VAT id", "DE", billed({ vatId: "ATU12345678" }), [19, 7], "0"],
  ["to a consumer in the EU", "AT", { reducedTaxRates: { AT: 10 } }, [20, 10], "1"],
  [
    "with a rate of the vendor's own",
    "FI",
    { standardTaxRates: { FI: 26.5 }, reducedTaxRates: { FI: 13.5 } },
    [26.5, 13.5],
    "1",
  ],
  ["below the threshold for distance sales", "AT", { euTax: "home" }, [19, 7], "1"],
  ["to a reseller with a foreign VAT id", "AT", billed({ vatId: "atu 12345678" }), [0, 0], "1"],
  ["to a reseller with a Greek VAT id", "GR", billed({ vatId: "EL123456789" }), [0, 0], "1"],
  ["to a reseller with a VAT id from home", "AT", billed({ vatId: "DE123456789" }), [19, 7], "1"],
  ["to a reseller without a VAT id", "AT", billed(), [19, 7], "1"],
  ["outside the EU", "CH", {}, [0, 0], "2"],
  ["where the vendor is registered", "GB", { standardTaxRates: { GB: 20 }, reducedTaxRates: { GB: 0 } }, [20, 0], "0"],
])("tax %s is the same in the quote and in the ERP", async (_case, country, settings, rates, taxCase) => {
  const { acme, erp, ...vendor } = await addVendor(gateway, settings);
  await vendor.export({}, BOOK);
  const quote = await acme.quote({ "SKU-1": 1, BOOK: 1 }, country);
  expect(goodsOf(quote).map((line) => line.tax_rate)).toEqual(rates);
  await acme.order(orderBody([item("SKU-1"), item("BOOK")], { country }));
  const [cart] = await erp.run();
  expect([cart.ust_befreit, cart.autoversand]).toEqual([taxCase, undefined]);
  expect(erpArithmetic(cart).total).toBe(BigInt(2000 + 10 * (rates[0] + rates[1])));
});

test("reduced goods without a rate for the destination are taxed in full, and held", async () => {
  const { acme, erp, ...vendor } = await addVendor(gateway);
  await vendor.export(BOOK);
  await acme.order(orderBody([item("BOOK")], { country: "FR" }));
  expect(await erp.run()).toMatchObject([
    {
      gesamtsumme: "12.00",
      autoversand: "0",
      internebemerkung: expect.stringContaining("No reduced tax rate is set for FR"),
    },
  ]);
});

test("a vendor outside the EU exports to it", async () => {
  const vendor = await addVendor(gateway, {}, { homeCountry: "CH" });
  await vendor.export({ steuersatz: 8.1 });
  const rate = async (country) => goodsOf(await vendor.acme.quote({ "SKU-1": 1 }, country))[0].tax_rate;
  expect([await rate("CH"), await rate("DE")]).toEqual([8.1, 0]);
  await vendor.acme.order(orderBody([item("SKU-1")], { country: "CH" }));
  expect(await vendor.erp.run()).toMatchObject([
    { steuersatz_normal: "8.1", articlelist: [{ umsatzsteuer: "normal" }, {}] },
  ]);
});

describe("shipping", () => {
  const shipping = [
    { name: "World", price: 20, maxWeightKg: 5 },
    { name: "Europe", price: 12, countries: ["EU"] },
    { name: "Switzerland", price: 25, countries: ["CH"] },
    { name: "Parcel", price: 6.9, countries: ["DE"], maxWeightKg: 7, freeAbove: 100 },
    { name: "Letter", price: 2.5, countries: ["de"], maxWeightKg: "0.7" },
  ];

  // A mug weighs 0.35 kg and costs 10.00.
  test.each([
    ["DE", 2, [["Letter", 2.5]]],
    ["DE", 3, [["Parcel", 6.9]]],
    ["DE", 10, [["Parcel", 0]]],
    ["DE", 21, [["Europe", 12]]],
    ["FR", 1, [["Europe", 12]]],
    ["CH", 1, [["Switzerland", 25]]],
    ["US", 1, [["World", 20]]],
  ])("to %s for %i mugs is %j", async (country, mugs, expected) => {
    const vendor = await addVendor(gateway, { shipping });
    await vendor.export({});
    expect(shippingOf(await vendor.acme.quote({ "SKU-1": mugs }, country))).toEqual(expected);
  });

  test("is not discounted, and is free only from the discounted value", async () => {
    const vendor = await addVendor(gateway, { shipping, acme: { discountPercent: 1 } });
    await vendor.export({});
    expect(shippingOf(await vendor.acme.quote({ "SKU-1": 10 }))).toEqual([["Parcel", 6.9]]);
  });

  test("without a fitting rule is refused with the cause", async () => {
    const vendor = await addVendor(gateway, { shipping: shipping.slice(3) });
    await vendor.export({});
    expect(await vendor.acme.quote({ "SKU-1": 1 }, "US")).toEqual({ error: "Nordwerk GmbH does not ship to US." });
    expect(await vendor.acme.quote({ "SKU-1": 21 })).toEqual({ error: "Nordwerk GmbH does not ship 7.35 kg to DE." });
  });
});

test("for any prices, the ERP gets the quoted unit prices and arrives at the quoted total", async () => {
  const { acme, erp, ...vendor } = await addVendor(gateway, {
    acme: { discountPercent: "7.25" },
    shipping: [{ name: "DHL", price: "5.99" }],
    backorders: true,
  });
  const line = fc.record({
    price: fc.integer({ min: 10_000, max: 2 ** 31 }),
    quantity: fc.integer({ min: 1, max: 5000 }),
    reduced: fc.boolean(),
  });
  for (const [round, lines] of fc
    .sample(fc.array(line, { minLength: 1, maxLength: 6 }), { seed: 4, numRuns: 20 })
    .entries()) {
    const articles = lines.map(({ price, reduced }, index) => ({
      ...(reduced && BOOK),
      nummer: `R${round}-${index}`,
      preis: (price / 1e6).toFixed(6),
    }));
    await vendor.export(...articles);
    const goods = articles.map(({ nummer }, index) => [nummer, lines[index].quantity]);
    const quote = await acme.quote(Object.fromEntries(goods));
    await acme.order(orderBody(goods.map(([sku, quantity]) => item(sku, quantity))));
    const [cart] = await erp.run();
    expect(cart.autoversand).toBeUndefined();
    expect(cart.articlelist.map((cartLine) => Number(cartLine.price_netto))).toEqual(
      quote.items.map((quoted) => quoted.single_net_price),
    );
    expect([erpArithmetic(cart).total, cents(cart.gesamtsumme)]).toEqual([
      cents(quote.gross_total),
      cents(quote.gross_total),
    ]);
  }
});

describe("the PDF", () => {
  test("is in the customer's language, with any European name, and says what is missing", async () => {
    const settings = {
      acme: { language: "en" },
      vendorAddress: "Kai 1, 20457 Hamburg",
      quoteFooter: "VAT id DE123456789",
    };
    const vendor = await addVendor(gateway, settings);
    await vendor.export({ name_en: "Mug <large>" });
    const billing = { ...BUYER, first_name: "Łucja", last_name: "Žďárská", company: null };
    const quote = await vendor.acme.quote({ "SKU-1": 26, NEVER: 1 }, "CH", { billing, downloadPDF: true });
    expect(quote.url).toBe(quote.pdf_url);
    expect((await vendor.acme.get(quote.url)).headers.get("content-type")).toBe("application/pdf");
    const [page, ...rest] = await vendor.acme.pdfPages(quote.url);
    expect(rest).toEqual([]);
    for (const text of [
      "Kai 1 20457 Hamburg",
      "Łucja Žďárská Musterweg 1",
      "Delivery to: 10115, Switzerland",
      "Mug <large> SKU-1 25 €10.00 0% €250.00",
      "1 × NEVER: not in the catalog",
      "1 × Mug <large>: not in stock",
      "Tax-free export",
      "VAT id DE123456789",
    ]) {
      expect(page).toContain(text);
    }
  });

  test("runs over pages, each with its heading, and keeps the prices of its day", async () => {
    const vendor = await addVendor(gateway);
    const skus = Array.from({ length: 45 }, (_, index) => `A${index}`);
    await vendor.export(...skus.map((nummer) => ({ nummer })));
    const quote = await vendor.acme.quote(Object.fromEntries(skus.map((sku) => [sku, 1])), "DE", { downloadPDF: true });
    await vendor.export({ nummer: "A0", preis: "99" });
    const pages = await vendor.acme.pdfPages(quote.pdf_url);
    expect(pages.map((page) => /Einzelpreis.*(Seite \d von \d)/.exec(page)?.[1])).toEqual(
      [1, 2, 3].map((page) => `Seite ${page} von 3`),
    );
    expect(pages.join().match(/Plain mug A\d+ /g)).toHaveLength(45);
    expect(pages[2]).toContain("Summe netto 450,00 € USt. 19 % auf 450,00 € 85,50 € Gesamtbetrag 535,50 €");
  });

  test("is for its customer alone, for a week", async () => {
    const { acme, beta, ...vendor } = await addVendor(gateway);
    const neighbour = await addVendor(gateway);
    const { pdf_url: url } = await acme.quote({}, "DE", { downloadPDF: true });
    const answers = [acme.get(url), beta.get(url), fetch(url), acme.get(url.replace(vendor.url(), neighbour.url()))];
    expect((await Promise.all(answers)).map(({ status }) => status)).toEqual([200, 404, 401, 404]);
    gateway.clock.advance(7 * DAY);
    expect((await acme.get(url)).status).toBe(404);
  });

  test("can be switched off", async () => {
    const { acme } = await addVendor(gateway, { quotePdf: false });
    expect((await acme.api()).quote_pdf).toBe(false);
    expect(await acme.quote({}, "DE", { downloadPDF: true })).not.toHaveProperty("pdf_url");
  });
});
