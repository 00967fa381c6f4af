import { expect, test } from "vitest";
import { connect, range } from "./connect.js";
import { htmlPage } from "./fake/shop.js";

const level = (sku, quantity, ...foreignNumbers) => ({ sku, quantity, foreignNumbers });
const statusesOf = (results) => results.map(({ status }) => status);
const quantitiesIn = (shop) => shop.products.map((product) => product.stock_quantity);

test("100 figures take one read and one write, and unchanged ones no write", async () => {
  const { shop, driver } = await connect();
  for (const n of range(1, 100)) shop.addProduct(`SKU-${n}`);
  const levels = range(1, 100).map((n) => level(`SKU-${n}`, n));
  expect(statusesOf(await driver.updateStock(levels))).toEqual(Array(100).fill("done"));
  expect(quantitiesIn(shop)).toEqual(range(1, 100));
  await driver.updateStock(levels);
  expect(shop.requests.map(({ method }) => method)).toEqual(["GET", "POST", "GET"]);
});

test("variations are written under their parents, and a parent only if it keeps stock itself", async () => {
  const { shop, driver } = await connect();
  const shirt = shop.addProduct("SHIRT", { type: "variable" });
  const hat = shop.addProduct("HAT", { type: "variable", manage_stock: true, stock_quantity: 20 });
  shop.addProduct("SHIRT-M", { type: "variation", parent_id: shirt.id });
  shop.addProduct("HAT-M", { type: "variation", parent_id: hat.id, manage_stock: "parent", stock_quantity: 20 });
  const results = await driver.updateStock([
    level("SHIRT", 0),
    level("HAT", 7),
    level("SHIRT-M", 3),
    level("HAT-M", 20),
  ]);
  expect(statusesOf(results)).toEqual(Array(4).fill("done"));
  expect(quantitiesIn(shop)).toEqual([null, 7, 3, 20]);
  expect(shop.products.map((product) => product.manage_stock)).toEqual([false, true, true, true]);
});

test("a foreign number goes before the article number, which is the fallback", async () => {
  const { shop, driver } = await connect();
  for (const sku of ["1001", "SHOP-A", "1002"]) shop.addProduct(sku);
  await driver.updateStock([level("1001", 5, "GONE", "SHOP-A"), level("1002", 6, "GONE-TOO")]);
  expect(quantitiesIn(shop)).toEqual([null, 5, 6]);
});

test("odd SKUs reach their own product and no other", async () => {
  const { shop, driver } = await connect();
  for (const sku of ["K,1", "A&lt;1", "a'b*(c)!~", "A+B C&D", "Ü-ß/01", "Mixed", "K", "ÖL-1"]) shop.addProduct(sku);
  const skus = ["K,1", "A<1", "a'b*(c)!~", "A+B C&D", "Ü-ß/01", "MIXED", "OL-1"];
  const results = await driver.updateStock(skus.map((sku, index) => level(sku, index + 1)));
  expect(quantitiesIn(shop)).toEqual([1, 2, 3, 4, 5, 6, null, null]);
  expect(results.at(-1)).toEqual({
    status: "retry",
    reason: "The shop has no product with the SKU OL-1.",
    unknownSku: true,
  });
});

test("the SKU 0 does not page through the whole shop, and long SKUs fit the address", async () => {
  const { shop, driver } = await connect();
  const long = range(1, 100).map((n) => `${"Ü".repeat(40)}-${n}`);
  for (const sku of [...long, "0"]) shop.addProduct(sku);
  await driver.updateStock([level("0", 4)]);
  expect([shop.product("0").stock_quantity, shop.requests.length]).toEqual([4, 2]);
  expect(statusesOf(await driver.updateStock(long.map((sku) => level(sku, 1))))).toEqual(Array(100).fill("done"));
});

test("each entry has its own result: refused, shared, trashed, crashing or fine", async () => {
  const { shop, driver } = await connect();
  shop.addProduct("REFUSED", { locked: true });
  shop.addProduct("TWICE");
  shop.addProduct("TWICE");
  shop.addProduct("TRASHED", { status: "trash" });
  const crashing = shop.addProduct("CRASHING");
  shop.addProduct("FINE");
  shop.intercept = ({ body }, proceed) =>
    body.update?.some(({ id }) => id === crashing.id) ? htmlPage(500, "") : proceed();
  const results = await driver.updateStock(
    ["REFUSED", "TWICE", "TRASHED", "CRASHING", "FINE"].map((sku) => level(sku, 9)),
  );
  expect(results).toEqual([
    { status: "failed", reason: expect.stringContaining("Invalid ID") },
    { status: "retry", reason: expect.stringContaining("Several products") },
    { status: "retry", reason: expect.stringContaining("no product"), unknownSku: true },
    { status: "retry", reason: expect.stringContaining("HTTP 500") },
    { status: "done" },
  ]);
  expect(quantitiesIn(shop)).toEqual([null, null, null, null, null, 9]);
});

test("a figure that the shop accepts and ignores is not taken for delivered", async () => {
  const { shop, driver } = await connect();
  shop.managesStock = false;
  shop.addProduct("MUG");
  expect(await driver.updateStock([level("MUG", 3)])).toEqual([
    { status: "retry", reason: expect.stringContaining("Switch on stock management") },
  ]);
});

test("every listing of an article gets its figure", async () => {
  const { shop, driver } = await connect();
  shop.addProduct("F1");
  shop.addProduct("F2", { locked: true });
  shop.addProduct("F3");
  expect(statusesOf(await driver.updateStock([level("1001", 4, "F1", "F2", "F3")]))).toEqual(["failed"]);
  expect(quantitiesIn(shop)).toEqual([4, null, 4]);
});

test("a product that crashes the lookup holds up no other", async () => {
  const { shop, driver } = await connect();
  for (const sku of ["BAD", "FINE"]) shop.addProduct(sku);
  shop.intercept = ({ query }, proceed) => (query.sku?.includes("BAD") ? htmlPage(500, "") : proceed());
  expect(statusesOf(await driver.updateStock([level("BAD", 1), level("FINE", 2)]))).toEqual(["retry", "done"]);
});

test("where no write works, the figures are not all tried one by one", async () => {
  const { shop, driver } = await connect();
  const levels = range(1, 100).map((n) => level(shop.addProduct(`SKU-${n}`).sku, n));
  shop.intercept = ({ method }, proceed) => (method === "POST" ? htmlPage(500, "Disk full") : proceed());
  await expect(driver.updateStock(levels)).rejects.toThrow(/Disk full/);
  expect(shop.requests.filter(({ method }) => method === "POST").length).toBeLessThan(50);
});
