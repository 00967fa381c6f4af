import fc from "fast-check";
import { expect, test } from "vitest";
import { orderSchema } from "../../../src/commerce/order.js";
import { writeCart } from "../../../src/importer/cart/write-cart.js";
import { encodePhp } from "../../../src/importer/wire/encoding.js";
import { shopOptionsSchema } from "../../../src/sync/shop-options.js";
import { erpArithmetic } from "../../support/erp-arithmetic.js";
import { order } from "../../support/orders.js";
import { hasPhp, runPhp } from "../../support/php.js";

const runs = { seed: 20_261_220, numRuns: 1000 };
const options = shopOptionsSchema.parse({});
const money = (cents) => (cents / 100).toFixed(2);
const cartOf = (fields) => writeCart(orderSchema.parse(order("1", fields)), "1", options).cart;

/** Orders whose figures agree, with the rates of the country that they go to. */
const soundOrder = fc
  .constantFrom(
    { country: "DE", rates: [19, 7, 0] },
    { country: "AT", rates: [20, 10, 13] },
    { country: "FR", rates: [20, 5.5, 2.1] },
    { country: "FI", rates: [25.5, 14] },
    { country: "NL", rates: [0] },
    { country: "CH", rates: [0] },
    { country: "CH", rates: [8.1, 2.6] },
    { country: "US", rates: [8.875] },
  )
  .chain(({ country, rates }) => {
    const charge = (kind, min, max, quantity = fc.constant("1")) =>
      fc.record({
        kind: fc.constant(kind),
        cents: fc.integer({ min, max }),
        rate: fc.constantFrom(...rates),
        quantity,
      });
    const quantity = fc.oneof(
      fc.integer({ min: 1, max: 5000 }).map(String),
      fc.constantFrom("0.333333", "2.5", "0.0625"),
    );
    const others = fc.oneof(charge("shipping", 0, 5000), charge("fee", 1, 1000), charge("discount", -3000, -1));
    return fc.record({
      country: fc.constant(country),
      goods: fc.array(charge("product", 0, rates[0] === 8.875 ? 9000 : 5_000_000, quantity), {
        minLength: 1,
        maxLength: 12,
      }),
      others: fc.array(others, { maxLength: 5 }),
      vatId: fc.constantFrom(undefined, "XX123"),
      elsewhere: fc.boolean(),
    });
  })
  .map(({ country, goods, others, vatId, elsewhere }) => {
    const charges = [...goods, ...others];
    const total = charges.reduce((sum, { cents }) => sum + cents, 0);
    const tax = Math.round(charges.reduce((sum, { cents, rate }) => sum + (cents * rate) / (100 + rate), 0));
    const lines = charges.map(({ kind, cents, rate, quantity }) => ({
      kind,
      sku: kind === "product" ? "SKU" : undefined,
      name: kind,
      quantity,
      gross: money(cents),
      taxRate: String(rate),
    }));
    const delivery = elsewhere ? { name: "Warehouse", country } : undefined;
    const fields = {
      lines,
      vatId,
      delivery,
      billing: { name: "Buyer", country },
      total: money(total),
      taxTotal: money(tax),
    };
    return { fields, total, tax };
  });

test("the ERP arrives at the paid total and the shop's tax, and nothing is held, even with a cent of rounding", () => {
  fc.assert(
    fc.property(soundOrder, fc.integer({ min: -1, max: 1 }), ({ fields, total, tax }, rounding) => {
      const cart = cartOf({ ...fields, total: money(total + rounding) });
      const erp = erpArithmetic(cart);
      expect(erp.total).toBe(BigInt(total + rounding));
      // The ERP keeps two decimals of a rate such as 8.875.
      expect(Math.abs(Number(erp.tax) - tax)).toBeLessThanOrEqual(
        fields.billing.country === "US" ? fields.lines.length : 1,
      );
      expect([cart.autoversand, cart.articlelist.length]).toEqual([undefined, fields.lines.length]);
    }),
    runs,
  );
});

test("with up to two rates, that holds even where the ERP ignores the lines' own rates", () => {
  fc.assert(
    fc.property(soundOrder, ({ fields, total }) => {
      fc.pre(new Set(fields.lines.map(({ taxRate }) => taxRate).filter((rate) => rate !== "0")).size <= 2);
      expect(erpArithmetic(cartOf(fields), { lineRates: false }).total).toBe(BigInt(total));
    }),
    runs,
  );
});

test("whatever the buyer paid beyond rounding, the ERP arrives there and holds the order", () => {
  fc.assert(
    fc.property(
      soundOrder,
      fc.integer({ min: 18, max: 100_000 }),
      fc.constantFrom(1, -1),
      ({ fields, total }, gap, sign) => {
        const cart = cartOf({ ...fields, total: money(total + sign * gap) });
        expect([erpArithmetic(cart).total, cart.autoversand]).toEqual([BigInt(total + sign * gap), "0"]);
      },
    ),
    runs,
  );
});

const fragment = fc.constantFrom(
  ..."'\"<>\\%_;&“\0\n\t🎉ü",
  "\ud83c",
  "&#39;",
  "&apos;",
  "&amp;",
  "#39;",
  "&lt;",
  "x".repeat(200),
);
const hostile = fc
  .array(fc.oneof(fragment, fc.string({ unit: "binary", maxLength: 3 })), { maxLength: 8 })
  .map((parts) => parts.join(""));
const all = (...keys) => fc.record(Object.fromEntries(keys.map((key) => [key, hostile])));
const address = all(
  ..."name company street addition postcode city state phone parcelLocker carrierCustomerNumber".split(" "),
);
const hostileOrder = fc
  .tuple(
    all("email", "vatId", "buyerNote", "language", "number"),
    address,
    address,
    all("id", "sku", "name", "description"),
    all("method", "title", "transactionId"),
  )
  .map(([texts, billing, delivery, item, { method, title, transactionId }]) => ({
    ...texts,
    number: `1${texts.number}`.slice(0, 200),
    billing,
    delivery,
    lines: [{ ...order("1").lines[0], ...item }],
    payment: { method, transactionId, paid: false },
    shipping: { method, title, pickup: false },
  }));

test("no text that a buyer or a shop controls can break the ERP's SQL or HTML", () => {
  const notes = ["freitext", "internebemerkung", "options"];
  fc.assert(
    fc.property(hostileOrder, (fields) => {
      const { articlelist, ...header } = cartOf(fields);
      for (const [key, value] of [header, ...articlelist].flatMap(Object.entries)) {
        expect(value).not.toBe("");
        expect(notes.includes(key) ? value.replaceAll("\n", "") : value).not.toMatch(
          /['"<>\\\p{Cc}\p{Cs}\u{10000}-\u{10FFFF}]|&.*;/u,
        );
        expect(value.length).toBeLessThanOrEqual(
          notes.includes(key) ? 20_000 : /^(ort|plz|telefon|ustid)$/.test(key) ? 64 : 255,
        );
      }
      expect(header.name).toBeDefined();
      expect(header.name + (header.ort ?? "")).not.toMatch(/[%_]/);
      expect(header.email ?? "").toMatch(/^[\w.+@-]*$/);
    }),
    runs,
  );
});

test.skipIf(!hasPhp)("real PHP reads the same cart from both encodings", () => {
  const orders = [...fc.sample(hostileOrder, runs), ...fc.sample(soundOrder, runs).map(({ fields }) => fields)];
  const entries = orders
    .map(cartOf)
    .map((cart) => [encodePhp(cart), Buffer.from(JSON.stringify(cart)).toString("base64")]);
  const php = `function each($entry) {
    $cart = unserialize(base64_decode($entry[0]));
    return is_array($cart) && $cart === json_decode(base64_decode($entry[1]), true);
  }`;
  expect(runPhp(php, entries)).toEqual(Array(orders.length).fill(true));
});
