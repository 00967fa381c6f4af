import { describe, expect, test } from "vitest";
import { orderSchema } from "../../../src/commerce/order.js";
import { writeCart } from "../../../src/importer/cart/write-cart.js";
import { shopOptionsSchema } from "../../../src/sync/shop-options.js";
import { cents, erpArithmetic } from "../../support/erp-arithmetic.js";
import { fixtureNames } from "../../support/fixtures.js";
import { connect } from "./connect.js";
import { recordedOrder } from "./fake/shop.js";

async function read(name, changes = {}) {
  const { shop, driver } = await connect();
  shop.addOrder(changes, name);
  const order = orderSchema.parse((await driver.readOrders(["1"]))[0].order);
  return { order, ...writeCart(order, "1", shopOptionsSchema.parse({})) };
}

const charges = ({ lines }) =>
  lines.filter(({ kind }) => kind !== "product").map(({ kind, gross, taxRate }) => `${kind} ${gross} at ${taxRate}`);

describe("every recorded order", () => {
  /** Cents by which the shop's own tax is off, because it rounds each piece of a net order. */
  const TAX_DRIFT = { "net-customer-group": 2, "net-large-quantity": 32, "net-voucher": 1, "net-proportional": 1 };

  test.each(fixtureNames("shopware5/orders"))("%s has the paid total and the shop's tax in the ERP", async (name) => {
    const { invoiceAmount, invoiceAmountNet, currency, details, taxFree, orderTime } = recordedOrder(name);
    const { order, cart, holds } = await read(name);
    expect([cents(cart.gesamtsumme), cart.waehrung, holds]).toEqual([cents(invoiceAmount), currency, []]);
    // No cent is left for the cart writer to smooth over.
    expect(order.lines.reduce((total, { gross }) => total + cents(gross), 0n)).toBe(cents(invoiceAmount));
    for (const lineRates of [true, false]) {
      const erp = erpArithmetic(cart, { lineRates });
      expect(erp.total).toBe(cents(invoiceAmount));
      const shopsTax = cents(invoiceAmount) - cents(invoiceAmountNet);
      expect(Math.abs(Number(shopsTax - erp.tax) - (TAX_DRIFT[name] ?? 0))).toBeLessThanOrEqual(1);
    }
    const goods = details.filter(({ mode }) => mode === 0);
    expect(
      cart.articlelist.slice(0, goods.length).map((line) => [line.articleid, line.quantity, line.steuersatz]),
    ).toEqual(goods.map((item) => [item.articleNumber, String(item.quantity), String(taxFree ? 0 : item.taxRate)]));
    expect(cart.zeitstempel).toBe(orderTime.slice(0, 19).replace("T", " "));
  });

  test.each([
    ["austria", { ust_befreit: "1", steuersatz_normal: "20", steuersatz_ermaessigt: "10", land: "AT" }],
    [
      "eu-vat-id",
      { ust_befreit: "1", steuerfrei: "1", ustid: "NL999999999B99", anrede: "firma", zahlungsweise: "rechnung" },
    ],
    ["tax-free-export", { ust_befreit: "2", steuerfrei: "1", land: "CH" }],
    ["cod-surcharge", { zahlungsweise: "nachnahme", nachnahmepreisnetto: "0" }],
    [
      "gross-simple",
      { zahlungsweise: "vorkasse", vorabbezahltmarkieren: "0", lieferung: "Standard Versand", subshop: "1" },
    ],
    ["subshop", { subshop: "2", kunde_sprache: "deutsch", anrede: "herr", email: "subshop@example.com" }],
    [
      "different-delivery",
      {
        name: "Jörg O’Brien-Weiß",
        lieferadresse_name: "Müller & Söhne",
        lieferadresse_adresszusatz: "Tor 2, c/o Dvořák",
        lieferadresse_plz: "01067",
      },
    ],
  ])("%s has its header", async (name, header) => {
    expect((await read(name)).cart).toMatchObject(header);
  });

  test.each([
    [
      "mixed-rates-voucher",
      ["discount -5.91 at 7", "discount -4.09 at 19", "shipping 1.60 at 19", "shipping 2.30 at 7"],
    ],
    ["percent-voucher", ["discount -17.23 at 19", "shipping 3.90 at 19"]],
    [
      "net-proportional",
      ["fee 5.95 at 19", "discount -9.74 at 7", "discount -6.69 at 19", "shipping 1.49 at 19", "shipping 2.41 at 7"],
    ],
    ["tax-free-voucher", ["fee 5.00 at 0", "discount -10.00 at 0", "shipping 3.28 at 0"]],
  ])("%s has each charge at its rate", async (name, expected) => {
    expect(charges((await read(name)).order)).toEqual(expected);
  });
});

describe("a changed order", () => {
  const [position] = recordedOrder("gross-simple").details;

  test("of a shop that rounds net lines keeps its agreed prices", async () => {
    const { cart, holds } = await read("net-large-quantity", { invoiceAmount: 292.24 });
    expect([holds, cart.articlelist.slice(0, 2).map((line) => line.price_netto)]).toEqual([
      [],
      ["0.83000000", "4.66000000"],
    ]);
  });

  test.each([
    [{ invoiceShippingTaxRate: null }, "19"],
    [{ invoiceShippingTaxRate: null, invoiceShippingNet: 3.64 }, "7"],
    [{ invoiceShippingTaxRate: 19, invoiceShippingNet: 3.9 }, "0"],
  ])("with %o has its shipping taxed at %s", async (changes, rate) => {
    expect(charges((await read("gross-simple", changes)).order)).toEqual([`shipping 3.90 at ${rate}`]);
  });

  test("with a bundle and a free gift has the goods, and the bundle's discount beside them", async () => {
    const gift = { ...position, id: 101, mode: 1, articleNumber: "STIFT-01", price: 0, quantity: 1 };
    const discount = { ...position, id: 102, mode: 10, articleNumber: "BUNDLE-1", price: -5.95, quantity: 1 };
    const changes = { details: [discount, gift, position], invoiceAmount: 23.75, invoiceAmountNet: 19.96 };
    const { order, holds } = await read("gross-simple", changes);
    expect([holds, order.lines.map(({ sku, kind }) => sku ?? kind)]).toEqual([
      [],
      ["TASSE-01", "STIFT-01", "discount", "shipping"],
    ]);
  });

  test.each([
    [{ paymentStatusId: 35, payment: { name: "invoice" } }, /payment aborted/],
    [{ paymentStatusId: 20 }, /credited back/],
    [{ paymentStatusId: 18, payment: { name: "SwagPaymentPayPalUnified" } }, /not paid/],
    [{ details: [{ ...position, statusId: 2 }] }, /cancelled position/],
    [{ details: [{ ...position, quantity: 1 }] }, /add up to 16.80/],
    [{ details: [{ ...position, taxRate: 7 }] }, /of tax/],
  ])("is held (%#)", async (changes, reason) => {
    expect((await read("gross-simple", changes)).holds).toEqual([expect.stringMatching(reason)]);
  });

  test("that is paid says so, with its transaction", async () => {
    const changes = {
      paymentStatusId: 12,
      payment: { name: "SwagPaymentPayPalUnified" },
      transactionId: "TX1",
      dispatch: null,
      customer: null,
    };
    expect((await read("gross-simple", changes)).cart).toMatchObject({
      zahlungsweise: "paypal",
      vorabbezahltmarkieren: "1",
      transaktionsnummer: "TX1",
    });
  });

  test("to a Packstation has the locker and the post number", async () => {
    const shipping = {
      ...recordedOrder("gross-simple").shipping,
      street: "Packstation 123",
      additionalAddressLine1: "87654321",
    };
    expect((await read("gross-simple", { shipping })).cart).toMatchObject({
      packstation_nummer: "123",
      packstation_postidentnummer: "87654321",
    });
  });
});
