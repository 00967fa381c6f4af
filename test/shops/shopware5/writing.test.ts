import { describe, expect, test } from "vitest";
import { article, articleCases } from "./article-cases.js";
import { connect } from "./connect.js";
import { ApiError } from "./fake/lists.js";
import { USERS } from "./fake/shop.js";
import { writeBackCases } from "./write-back-cases.js";

test("a missing privilege fails the call, not each item", async () => {
  const { shop, driver } = await connect(USERS.reader);
  shop.addOrder();
  await expect(driver.acknowledge(["1"])).rejects.toThrow(/lacks the privilege update on order/);
  await expect(driver.sendArticles([article("A")])).rejects.toThrow(/lacks the privilege create on article/);
});

describe("orders", () => {
  writeBackCases(async (settings) => {
    const connection = await connect(settings);
    return { ...connection, id: String(connection.shop.addOrder({}, "mixed-rates-voucher").id) };
  });
});

describe("articles", () => {
  articleCases(connect);

  test("an article that crashes the shop is tried again, and the next one arrives", async () => {
    const { shop, driver } = await connect();
    shop.addProduct("CRASH");
    shop.intercept = (call) => {
      if (/^PUT articles\/\d/.test(call)) throw new ApiError(500, "Error message: out of memory");
    };
    expect(await driver.sendArticles([article("CRASH"), article("NEXT")])).toMatchObject([
      { status: "retry" },
      { status: "done" },
    ]);
  });

  test("a slow export gives way after a while, but always gets further", async () => {
    const { shop, driver, clock } = await connect();
    shop.intercept = () => void clock.advance(30_000);
    expect(await driver.sendArticles([article("A"), article("B")])).toEqual([
      { status: "done" },
      { status: "unfinished" },
    ]);
  });
});

describe("stock", () => {
  const level = (sku, quantity = 5) => ({ sku, foreignNumbers: [], quantity });

  test("a refused row of a successful batch is noticed", async () => {
    const { shop, driver } = await connect();
    Object.assign(shop.addProduct("OLD"), { number: "OLD 1" });
    const good = shop.addProduct("NEW").id;
    expect(await driver.updateStock([level("OLD 1"), level("NEW")])).toEqual([
      { status: "retry", reason: 'The shop refused the change: "Validation error".' },
      { status: "done" },
    ]);
    expect(shop.variants.find(({ id }) => id === good).inStock).toBe(5);
  });

  test("a figure that a plugin overrides is noticed", async () => {
    const { shop, driver } = await connect();
    shop.addProduct("A");
    shop.intercept = (call) =>
      call === "PUT variants" ? { data: [{ success: true, data: { inStock: 0 } }] } : undefined;
    expect(await driver.updateStock([level("A")])).toEqual([
      { status: "retry", reason: "The shop ignored the figure." },
    ]);
  });

  test("a hundred figures take three requests", async () => {
    const { shop, driver, requests } = await connect();
    const skus = Array.from({ length: 100 }, (_, index) => `A-LONG-ARTICLE-NUMBER-OF-THE-USUAL-KIND-${index}`);
    for (const sku of skus) shop.addProduct(sku);
    await driver.updateStock(skus.map((sku) => level(sku)));
    expect(requests.map(({ call }) => call)).toEqual(["GET variants", "GET variants", "PUT variants"]);
    expect(shop.variants.filter(({ inStock }) => inStock === 5)).toHaveLength(100);
  });
});
