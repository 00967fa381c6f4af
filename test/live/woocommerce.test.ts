import { expect, test } from "vitest";
import { orderSchema } from "../../src/commerce/order.js";
import { writeCart } from "../../src/importer/cart/write-cart.js";
import { shopOptionsSchema } from "../../src/sync/shop-options.js";
import { connectTo, listAll } from "../shops/woocommerce/connect.js";
import { cents, erpArithmetic } from "../support/erp-arithmetic.js";
import { liveShop } from "./shops.js";

// Changes nothing in the shop.

const live = liveShop("woocommerce");
const connect = (settings = {}) => connectTo(undefined, { ...live.settings, ...settings });

test.runIf(live.readable)("the connection check passes, and tells an unknown key from a wrong secret", async () => {
  await connect().check();
  await expect(connect({ apiUser: "ck_unknown" }).check()).rejects.toThrow(/does not know this consumer key/);
  await expect(connect({ apiKey: "cs_wrong" }).check()).rejects.toThrow(/secret is wrong/);
});

test.runIf(live.readable)("the latest open orders give carts with the paid total", async () => {
  const driver = connect();
  const ids = (await listAll(driver)).ids.slice(-100).map(String);
  expect(ids.length, "the shop needs an open order").toBeGreaterThan(0);
  for (const reading of await driver.readOrders(ids)) {
    const order = orderSchema.parse(reading.order ?? expect.unreachable(reading.reason));
    const { cart, holds } = writeCart(order, order.id, shopOptionsSchema.parse({}));
    expect(erpArithmetic(cart).total, `order ${order.number}`).toBe(cents(order.total));
    expect(holds.join(" "), `order ${order.number}`).not.toMatch(/add up to|of tax/);
  }
});
