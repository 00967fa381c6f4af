import { expect, test } from "vitest";
import { woocommerce } from "../../src/shops/woocommerce/driver.js";
import { wrapShopDriver } from "../../src/shops/wrap.js";
import { testShopDriver } from "../../src/testing/index.js";
import { startShopUnderTest } from "../shops/woocommerce/shop-under-test.js";

let sabotage;
const cases = new Map();
testShopDriver((name, _options, run) => cases.set(name, run), {
  driver: wrapShopDriver(woocommerce, { connection: (inner, context) => sabotage(inner, context) }),
  start: startShopUnderTest,
});

const allDone = async (items) => items.map(() => ({ status: "done" }));

test.each([
  [
    "swallows an outage",
    "an outage",
    "A read succeeded",
    (inner) => ({
      async *listOrders(since) {
        try {
          yield* inner.listOrders(since);
        } catch {
          yield { orders: [] };
        }
      },
    }),
  ],
  [
    "puts its key in a message",
    "a wrong key",
    "apiKey is in a message",
    (inner, { settings }) => ({
      check: () => inner.check().catch((error) => Promise.reject(Object.assign(error, { message: settings.apiKey }))),
    }),
  ],
  [
    "reads only the first page",
    "many orders",
    "Expected values",
    (inner) => ({
      async *listOrders(since) {
        for await (const page of inner.listOrders(since)) return yield page;
      },
    }),
  ],
  ["drops shipments", "a shipment arrives", "Expected values", () => ({ ship: allDone })],
  [
    "hides unknown SKUs",
    "stock is set",
    "Expected values",
    (inner) => ({ updateStock: (levels) => inner.updateStock(levels).then(allDone) }),
  ],
])("the suite fails a driver that %s", async (_fault, start, complaint, change) => {
  sabotage = change;
  const [, run] = [...cases].find(([name]) => name.startsWith(`woocommerce: ${start}`));
  await expect(run({ skip() {} })).rejects.toThrow(complaint);
});

test("a case cannot be skipped without its name and a reason", () => {
  const declare = (skip) => () => testShopDriver(() => {}, { driver: woocommerce, start: startShopUnderTest, skip });
  expect(declare({ "no such case": "Why not." })).toThrow("no such case");
  expect(declare({ "the check passes": "" })).toThrow("a reason");
});
