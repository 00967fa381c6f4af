import { describe, expect, onTestFinished, test } from "vitest";
import { orderSchema } from "../../src/commerce/order.js";
import { writeCart } from "../../src/importer/cart/write-cart.js";
import { shopOptionsSchema } from "../../src/sync/shop-options.js";
import { article, articleCases } from "../shops/shopware5/article-cases.js";
import { connectTo, listAll } from "../shops/shopware5/connect.js";
import { writeBackCases } from "../shops/shopware5/write-back-cases.js";
import { cents, erpArithmetic } from "../support/erp-arithmetic.js";
import { liveShop } from "./shops.js";

const live = liveShop("shopware5");
const { apiUrl } = live.settings;
const connect = (settings = {}) => connectTo({ ...live.settings, ...settings });

async function openOrders(driver) {
  const ids = (await listAll(driver)).slice(-100);
  expect(ids.length, "the shop needs an open order").toBeGreaterThan(0);
  return ids;
}

describe.runIf(live.readable)("reading a real Shopware 5", () => {
  test("the connection check passes, and tells a wrong key from a wrong address", async () => {
    await connect().driver.check();
    await expect(connect({ apiKey: "wrong" }).driver.check()).rejects.toThrow(
      /does not accept the user or the API key/,
    );
    await expect(connect({ apiUrl: `${new URL(apiUrl).origin}/nowhere` }).driver.check()).rejects.toThrow(/address/);
  });

  test("the latest open orders give carts with the paid total", async () => {
    const { driver } = connect();
    for (const reading of await driver.readOrders(await openOrders(driver))) {
      const order = orderSchema.parse(reading.order ?? expect.unreachable(reading.reason));
      const { cart, holds } = writeCart(order, order.id, shopOptionsSchema.parse({}));
      expect(erpArithmetic(cart).total, `order ${order.number}`).toBe(cents(reading.source.invoiceAmount));
      expect(holds.join(" "), `order ${order.number}`).not.toMatch(/add up to|of tax/);
    }
  });

  test("an order is found by its number, its second and the shop's filters", async () => {
    const { driver } = connect();
    const [{ id, order, source }] = await driver.readOrders((await openOrders(driver)).slice(-1));
    const [number, placedAt] = [Number(order.number), new Date(order.placedAt)];
    const find = async (query) => (await driver.findOrders({ includeCancelled: false, ...query }, 100)).ids;
    expect(await find({ by: "exact-number", number: order.number })).toEqual([id]);
    expect(await find({ by: "number", from: number, to: number })).toEqual([id]);
    expect(await find({ by: "date", from: placedAt, to: placedAt })).toContain(id);
    expect((await driver.findOrders({ by: "number", from: 9, includeCancelled: true }, 1)).total).toBeGreaterThan(0);
    const chosen = connect({ subshops: [source.shopId], importPaymentStatuses: [source.paymentStatusId] }).driver;
    expect(await listAll(chosen, { placedFrom: placedAt })).toContain(id);
  });
});

// For a test shop with the stock taxes and customer groups. It leaves products, images and categories behind.
describe.runIf(live.writable)("writing to a real Shopware 5", () => {
  // Each case borrows an open order, and puts it back as it was.
  writeBackCases(async (settings) => {
    const connection = connect(settings);
    const id = (await openOrders(connection.driver)).at(-1);
    const path = `orders/${id}`;
    const { orderStatusId, paymentStatusId, trackingCode, internalComment, clearedDate } = await connection.api(
      "GET",
      path,
    );
    onTestFinished(() =>
      connection.api("PUT", path, { orderStatusId, paymentStatusId, trackingCode, internalComment, clearedDate }),
    );
    return { ...connection, id };
  });

  articleCases(connect);

  test("the storefront offers an article that has little more than a number and a price", async () => {
    const { driver, api } = connect();
    const sku = `T-${Date.now()}`;
    await driver.sendArticles([article(sku, { unstocked: true, mainCategory: "Test" })]);
    const { id } = await api("GET", `articles/${sku}?useNumberAsId=1`);
    const page = await fetch(new URL(`/detail/index/sArticle/${id}`, apiUrl));
    expect([page.status, /name="sAdd"\s+value="([^"]*)"/.exec(await page.text())?.[1]]).toEqual([200, sku]);
  });
});
