import { expect, test } from "vitest";
import { german } from "../../../src/fulfillers/supplyxhain/german.js";
import { SentenceTranslator } from "../../../src/language/sentences.js";
import { useDispatchingGateway } from "../dispatching.js";
import { POSTAGE, withFirst } from "./fake-vendor.js";
import { withFakeVendor } from "./ordering.js";

const gateway = useDispatchingGateway();
const translator = new SentenceTranslator([german]);
const goodsOf = ({ items }) => items.map((item) => [item.product ?? item.name, item.quantity, item.single_net_price]);

test("a bundle's parts are ordered by the vendor's ids, with equal ones merged and list prices from any page", async () => {
  const billing = { company: "Acme", street: "Weg 5", city: "Köln", country: "de", email: "ap@acme.example" };
  const { vendor, xentral, mug, dispatch } = await withFakeVendor(gateway, { productIds: { TEA: "77" }, billing });
  vendor.pageSize = 1;
  const set = xentral.noteLine(xentral.addProduct("SET"), 1, { hasChildLineItems: true });
  const parts = [mug, xentral.addProduct("TEA")].map((part) =>
    xentral.noteLine(part, 1, { parentLineItem: { id: set.id } }),
  );
  const delivery = await dispatch({ lineItems: [set, ...parts, xentral.noteLine(mug, 2)] });
  expect(await delivery.now()).toMatchObject({ state: "handed-over", reference: `${vendor.origin}/status.php?id=1` });
  expect(vendor.orders.map(goodsOf)).toEqual([
    [
      ["MUG", 3, 10],
      ["77", 1, 2.5],
      ["Post", 1, 4.9],
    ],
  ]);
  expect(vendor.orders[0].billing).toMatchObject({ company: "Acme", country: "DE", email: "ap@acme.example" });
  expect(vendor.orders[0].shipping).toEqual({
    ...{ first_name: "Erika", last_name: "Mustermann", company: "", address1: "Musterweg 1", address2: "" },
    ...{ city: "Berlin", state: "", postcode: "10115", country: "DE" },
  });
});

const gift = { name: "Gift wrap", single_net_price: 0.5, isShiping: false };
const wanted = { desiredQualityControlAttributes: { batch: "L7", bestBeforeDate: "2027-05-01" } };

test.each([
  { reason: "The vendor offers 1 of MUG instead of 2.", quote: withFirst({ quantity: 1 }), ordered: ["MUG", 1, 10] },
  { reason: "The vendor offers 6 of MUG instead of 2.", quote: withFirst({ quantity: 6 }), ordered: ["MUG", 6, 10] },
  {
    reason: "The vendor leaves out MUG. The vendor adds 2 × Cup at 10.00.",
    quote: withFirst({ product: "CUP", name: "Cup" }),
    ordered: ["CUP", 2, 10],
  },
  {
    reason: "The vendor adds 1 × Gift wrap at 0.50.",
    quote: (items) => [gift, ...items],
    ordered: ["Gift wrap", 1, 0.5],
  },
  {
    reason: "The price of MUG is 10.001, above the listed 10.00.",
    quote: withFirst({ single_net_price: 10.001 }),
    ordered: ["MUG", 2, 10.001],
  },
  { reason: "The price of MUG is 10.00, above the agreed 9.99.", settings: { agreedPrices: { MUG: "9,99" } } },
  {
    reason: "The price of MUG is 1.00, and none is agreed or listed.",
    vendor: { articles: [{ id: "MUG", name: {} }] },
    ordered: ["MUG", 2, 1],
  },
  { reason: "Shipping costs 4.90, and the limit is 4.89.", settings: { maxShipping: 4.89 } },
  { reason: "The vendor's prices are in EUR, not in CHF.", settings: { currency: "chf" } },
  { reason: "The vendor names no currency.", vendor: { base: { currency: undefined } } },
  { reason: "Only whole units can be ordered: 2 of MUG instead of 1.5.", line: { quantity: 1.5 } },
  {
    reason:
      "The vendor cannot be asked for batch L7 of MUG. The vendor cannot be asked for the best-before date 2027-05-01 of MUG.",
    line: wanted,
  },
])("it waits for approval, and then orders as quoted: $reason", async ({ reason, settings, quote, line, ...more }) => {
  const { vendor, xentral, mug, dispatch } = await withFakeVendor(gateway, settings);
  Object.assign(vendor, more.vendor, quote && { changeQuote: quote });
  const delivery = await dispatch({ lineItems: [xentral.noteLine(mug, 2, line)] });
  expect([await delivery.now(), vendor.orders]).toMatchObject([{ state: "held", reason }, []]);
  expect(translator.translate(reason)).not.toMatch(/vendor|The |Only|Shipping/);
  expect((await delivery.decide("hand-over")).state).toBe("handed-over");
  expect(vendor.orders.map((order) => goodsOf(order)[0])).toEqual([more.ordered ?? ["MUG", 2, 10]]);
});

test.each([
  ["a lower price", withFirst({ single_net_price: 9 })],
  ["a float's noise", withFirst({ single_net_price: 10.000000000000002 })],
  ["amounts as text", withFirst({ single_net_price: "10.00", quantity: "2" })],
  ["a tax rate as a fraction", withFirst({ tax_rate: 0.19 })],
  ["a line that has only its name", withFirst({ product: undefined })],
  ["the client's spelling", ([mug]) => [mug, { ...POSTAGE, isShiping: undefined, isShipping: true }]],
  ["a split line", ([mug]) => [1, 1].map((quantity) => ({ ...mug, quantity }))],
])("%s is no difference", async (_what, changeQuote) => {
  const { vendor, dispatch } = await withFakeVendor(gateway, { maxShipping: "4.90" });
  vendor.changeQuote = changeQuote;
  expect((await (await dispatch()).now()).state).toBe("handed-over");
  expect(vendor.orders[0].items[0]).toMatchObject({ product: "MUG", tax_rate: 19 });
});

test("an approval does not hold for a quote that has changed since, even with the same differences", async () => {
  const { vendor, dispatch } = await withFakeVendor(gateway, { agreedPrices: { MUG: 9 } });
  const delivery = await dispatch();
  vendor.changeQuote = ([mug]) => [mug, { ...POSTAGE, single_net_price: 49 }];
  expect([(await delivery.decide("hand-over")).state, vendor.orders]).toEqual(["held", []]);
  expect((await delivery.decide("hand-over")).state).toBe("handed-over");
});

test("shipping alone is never ordered", async () => {
  const { vendor, dispatch } = await withFakeVendor(gateway);
  vendor.articles = [];
  const delivery = await dispatch();
  expect(await delivery.now()).toMatchObject({ state: "held", reason: "The vendor leaves out MUG." });
  expect([(await delivery.decide("hand-over")).state, vendor.orders]).toEqual(["refused", []]);
});
