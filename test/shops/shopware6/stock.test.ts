import { expect, test } from "vitest";
import { connect, DONE, times } from "./connect.js";
import { item, price } from "./fake/orders.js";
import { VERSIONS } from "./fake/shop.js";

const level = (sku, quantity, foreignNumbers = []) => ({ sku, quantity, foreignNumbers });

test("100 figures take one search and one write, which holds only those that differ", async () => {
  const { shop, driver } = await connect();
  const products = times(100, (index) => shop.addProduct(`P-${index}`, { stock: 5 }));
  const levels = times(100, (index) => level(`p-${index}`, index < 2 ? 9 : 5));
  expect(await driver.updateStock(levels)).toEqual(times(100, () => DONE));
  const payload = products.slice(0, 2).map(({ id }) => ({ id, stock: 9 }));
  expect(shop.requests.at(-1).body).toEqual([{ action: "upsert", entity: "product", payload }]);
  expect(shop.takeRequests()).toEqual(["/oauth/token", "/search/product", "/_action/sync"]);
  await driver.updateStock(levels);
  expect(shop.takeRequests()).toEqual(["/search/product"]);
});

test("one row that the shop refuses does not cost the others their figures", async () => {
  const { shop, driver } = await connect();
  const products = times(8, (index) => shop.addProduct(`P-${index}`));
  shop.vetoed.add(products[5].id);
  const results = await driver.updateStock(times(8, (index) => level(`P-${index}`, 3)));
  expect(shop.rows("product").map(({ stock }) => stock)).toEqual([3, 3, 3, 3, 3, 0, 3, 3]);
  expect(results.filter(({ status }) => status !== "done")).toEqual([results[5]]);
  expect(results[5]).toEqual({ status: "retry", reason: expect.stringContaining("stock: A plugin refuses") });
});

test("refused rows that lead a batch do not block it, however many they are", async () => {
  const { shop, driver } = await connect();
  const products = times(26, (index) => shop.addProduct(`P-${index}`));
  for (const { id } of products.slice(0, 25)) shop.vetoed.add(id);
  const results = await driver.updateStock(times(26, (index) => level(`P-${index}`, 3)));
  expect(results.map(({ status }) => status)).toEqual([...times(25, () => "retry"), "done"]);
  expect(shop.product("P-25").stock).toBe(3);
});

test.each([
  [VERSIONS[0], 10],
  [VERSIONS[1], 7],
  [VERSIONS[2], 7],
])("on %s, with 3 pieces in an open order, the ERP's 7 are sold from a stock of %i", async (version, stock) => {
  const { shop, driver } = await connect({}, version);
  // From 6.6 such a gap is only left over from an upgrade.
  const { id } = shop.addProduct("MUG", { stock: 20, availableStock: 17 });
  shop.addOrder({ items: [item("MUG", 3, price(11.9), { productId: id })] });
  for (const _time of [1, 2]) {
    await driver.updateStock([level("MUG", 7)]);
    expect(shop.product("MUG")).toMatchObject({ stock, availableStock: 7 });
  }
});

test("foreign numbers come first, variants get their figures, and their parent is left alone", async () => {
  const { shop, driver } = await connect();
  for (const number of ["ERP-1", "SHOP-A", "SHOP-B"]) shop.addProduct(number);
  shop.addProduct("SHIRT-S", { parentId: shop.addProduct("SHIRT", { stock: 1 }).id });
  const results = await driver.updateStock([
    level("ERP-1", 4, ["SHOP-A", "SHOP-B"]),
    level("SHIRT", 0),
    level("SHIRT-S", 2),
  ]);
  expect(results).toEqual([DONE, { ...DONE, note: expect.stringContaining("Left alone") }, DONE]);
  expect(shop.rows("product").map(({ stock }) => stock)).toEqual([0, 4, 4, 1, 2]);
});
