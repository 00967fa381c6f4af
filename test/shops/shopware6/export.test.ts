import { describe, expect, test } from "vitest";
import { ARTICLE_PRIVILEGES, DAILY_PRIVILEGES } from "../../../src/shops/shopware6/privileges.js";
import { png } from "../../support/articles.js";
import { article, euros, named, path, picture, variant } from "./articles.js";
import { connect, DONE, times } from "./connect.js";
import { ApiError } from "./fake/api-error.js";
import { ASSOCIATIONS } from "./fake/entities.js";
import { VERSIONS } from "./fake/shop.js";

const { categories, properties, options } = ASSOCIATIONS.product;
const tier = (from, net, gross) => ({ from, ...euros(net, gross) });
const failure = (text) => ({ status: "failed", reason: expect.stringContaining(text) });
const tiersOf = (shop, sku) =>
  shop
    .rows("product_price", { productId: shop.product(sku).id })
    .map(({ quantityStart, quantityEnd, price }) => [quantityStart, quantityEnd, price[0].gross])
    .sort(([a], [b]) => a - b);
const galleryOf = (shop, sku) =>
  shop.rows("product_media", { productId: shop.product(sku).id }).sort((a, b) => a.position - b.position);

/** The role has just the privileges that the manual lists. */
async function start(settings, version) {
  const connected = await connect(settings, version);
  connected.shop.grantOnly([...DAILY_PRIVILEGES, ...ARTICLE_PRIVILEGES]);
  return connected;
}

test.each(VERSIONS)("creates a product on %s, and a repeat changes nothing", async (version) => {
  const { shop, driver, pictures } = await start({}, version);
  const book = article("BOOK", {
    ...{ foreignNumbers: ["B-1"], name: { de: "Buch", en: "Book" }, description: { de: "<p>Dick</p>" } },
    ...{ price: euros("18.69158879", "20.00"), strikeThroughPrice: euros("23.36", "25.00"), taxRate: "7" },
    ...{ weightKg: "0.45", lengthCm: "21.3", gtin: "4006381333931", manufacturer: "Nord", manufacturerNumber: "N1" },
    ...{ shortDescription: { de: "<b>Kurz</b> &amp; gut" }, properties: named({ Einband: "Leinen" }) },
    ...{ categories: [path("Medien", "Bücher"), path("Medien")], tiers: [tier("5", "16.82", "18.00")] },
    images: [await picture(pictures, 1)],
  });
  expect(await driver.sendArticles([book])).toEqual([DONE]);
  expect(shop.product("B-1")).toMatchObject({
    ...{ name: "Buch", description: "<p>Dick</p>", metaDescription: "Kurz & gut", active: true, isCloseout: true },
    ...{ weight: 0.45, length: 213, ean: "4006381333931", manufacturerNumber: "N1" },
    price: [{ net: 18.691589, gross: 20, listPrice: { gross: 25 } }],
    taxId: shop.rows("tax", { taxRate: 7 })[0].id,
    manufacturerId: shop.rows("product_manufacturer", { name: "Nord" })[0].id,
  });
  expect([shop.namesOf("B-1", categories), shop.namesOf("B-1", properties)]).toEqual([
    ["Bücher", "Medien"],
    ["Leinen"],
  ]);
  const { id: salesChannelId, navigationCategoryId } = shop.channel("Storefront");
  expect(shop.rows("category", { name: "Medien" })).toMatchObject([{ parentId: navigationCategoryId }]);
  expect(shop.rows("product_visibility")).toMatchObject([{ salesChannelId, visibility: 30 }]);

  const before = structuredClone(shop.tables);
  expect(await driver.sendArticles([book])).toEqual([DONE]);
  expect(shop.tables).toEqual(before);
});

test("leaves alone what the ERP did not supply", async () => {
  const { shop, driver } = await start();
  const { id: productId, price } = shop.addProduct("MUG", { description: "Ours", customFields: { ours: 1 } });
  price[0].listPrice = { net: 20, gross: 23.8, linked: true };
  price.push({ currencyId: shop.insert("currency", { isoCode: "CHF" }).id, net: 12, gross: 13, linked: false });
  await driver.sendArticles([
    article("MUG", { categories: [path("Alt")], properties: named({ Farbe: "Rot", Form: "Rund" }) }),
  ]);
  const foreign = shop.insert("category", { name: "B2B only", parentId: shop.channel("B2B").navigationCategoryId });
  shop.insert("product_category", { productId, categoryId: foreign.id }, { withId: false });

  const changes = { price: euros("11", "13.09"), categories: [path("Neu")], properties: named({ farbe: "Blau" }) };
  expect(await driver.sendArticles([article("MUG", { ...changes, freeFields: named({ erp: "x" }) })])).toEqual([DONE]);
  expect(shop.product("MUG")).toMatchObject({
    ...{ description: "Ours", customFields: { ours: 1, erp: "x" } },
    price: [{ gross: 13.09, listPrice: { gross: 23.8 } }, { gross: 13 }],
  });
  expect(shop.namesOf("MUG", categories)).toEqual(["B2B only", "Neu"]);
  expect(shop.namesOf("MUG", properties)).toEqual(["Rund", "Blau"]);
  expect(shop.rows("product_visibility")).toEqual([]);
});

test("obeys overwrite and the ERP's switch for texts", async () => {
  const { shop, driver, reconnect } = await start({ overwrite: ["status"] });
  shop.addProduct("MUG", { name: "Ours" });
  await driver.sendArticles([article("MUG", { active: false, price: euros("1", "1.19"), gtin: "1" })]);
  expect(shop.product("MUG")).toMatchObject({ name: "Ours", active: false, price: [{ gross: 11.9 }] });
  expect(shop.product("MUG").ean).toBeUndefined();
  await reconnect({ overwrite: ["texts"] }).sendArticles([article("MUG", { updatesTexts: false })]);
  expect(shop.product("MUG").name).toBe("Ours");
});

test("takes back its own list price and clearance sale", async () => {
  const { shop, driver } = await start();
  await driver.sendArticles([
    article("MUG", { unstocked: true, soldOut: true, strikeThroughPrice: euros("20", "23.80") }),
  ]);
  expect(shop.product("MUG").isCloseout).toBe(true);
  await driver.sendArticles([article("MUG", { unstocked: true })]);
  expect([shop.product("MUG").isCloseout, shop.product("MUG").price[0].listPrice]).toEqual([false, undefined]);
});

test("each bad article fails alone, with its cause", async () => {
  const { shop, driver } = await start({ tierRule: "Retail" });
  const results = await driver.sendArticles([
    article("A", { gtin: "1".repeat(256), categories: [path("Neu")] }),
    article("B", { categories: [path("Neu")], name: { de: "x".repeat(300) } }),
    article("C", { price: undefined }),
    article("D", { taxRate: "16" }),
    article("E", { price: { ...euros("1", "1"), currency: "USD" } }),
    article("F", { tiers: [tier("5", "1", "1.19")] }),
  ]);
  const causes = ["no price", "for 16 %", "in USD", 'no rule "Retail"'];
  expect(results).toEqual([failure("ean: This value is too long"), DONE, ...causes.map(failure)]);
  expect([shop.rows("product").length, shop.namesOf("B", categories)]).toEqual([1, ["Neu"]]);
});

test("free fields get the types of their custom fields", async () => {
  const { shop, driver } = await start();
  const types = { count: "int", ratio: "float", vegan: "bool", age: "int" };
  for (const [name, type] of Object.entries(types)) shop.insert("custom_field", { name, type });
  const freeFields = named({ count: "3", ratio: "1,5", vegan: "Ja", age: "old", note: "7" });
  expect(await driver.sendArticles([article("MUG", { freeFields })])).toEqual([failure("free field age")]);
  expect(shop.product("MUG").customFields).toEqual({ count: 3, ratio: 1.5, vegan: true, note: "7" });
});

test("50 new articles that share their category and property take one write", async () => {
  const { shop, driver } = await start();
  const shared = { categories: [path("Neu")], properties: named({ Farbe: "Rot" }) };
  await driver.sendArticles(times(50, (index) => article(`P-${index}`, shared)));
  expect(shop.takeRequests().filter((request) => request === "/_action/sync")).toHaveLength(1);
  expect(["product", "property_group_option"].map((entity) => shop.rows(entity).length)).toEqual([50, 1]);
});

describe("tiers", () => {
  test("start with the price for one, and do not outlive the ERP's", async () => {
    const { shop, driver } = await start();
    await driver.sendArticles([article("MUG", { tiers: [tier("10", "9", "10.71"), tier("49.5", "8", "9.52")] })]);
    expect(tiersOf(shop, "MUG")).toEqual([
      [1, 9, 11.9],
      [10, 49, 10.71],
      [50, null, 9.52],
    ]);
    const ruleId = shop.insert("rule", { name: "Dealers" }).id;
    shop.insert("product_price", { ...shop.rows("product_price")[2], id: undefined, ruleId });
    await driver.sendArticles([article("MUG", { price: euros("20", "23.80") })]);
    expect(shop.rows("product_price")).toMatchObject([{ ruleId }]);
  });

  test("of a parent do not undercut a variant's own price", async () => {
    const { shop, driver } = await start();
    const variants = [variant("S", { Size: "S" }), variant("XL", { Size: "XL" }, { price: euros("20", "23.80") })];
    await driver.sendArticles([article("SHIRT", { tiers: [tier("10", "9", "10.71")], variants })]);
    expect([tiersOf(shop, "S"), tiersOf(shop, "XL")]).toEqual([[], [[1, null, 23.8]]]);
    await driver.sendArticles([article("XL", { parentSku: "SHIRT", price: euros("30", "35.70") })]);
    expect(tiersOf(shop, "XL")).toEqual([[1, null, 35.7]]);
  });

  test("of a variant stay when its parent lists it without them, at its new price", async () => {
    const { shop, driver } = await start();
    const shirt = (fields) => article("SHIRT", { variants: [variant("S", { Size: "S" }, fields)] });
    await driver.sendArticles([shirt({ price: euros("10", "11.90"), tiers: [tier("10", "9", "10.71")] })]);
    await driver.sendArticles([shirt({ price: euros("11", "13.09"), tiersUnknown: true })]);
    expect(tiersOf(shop, "S")).toEqual([
      [1, 9, 13.09],
      [10, null, 10.71],
    ]);
  });
});

describe("variants", () => {
  const small = variant("S-RED", { Size: "S", Colour: "Red" }, { initialStock: 4 });

  test("are created with their choices, and inherit what they do not have", async () => {
    const { shop, driver } = await start();
    await driver.sendArticles([article("SHIRT", { variants: [small] })]);
    const variants = [small, variant("M-RED", { Size: "M", Colour: "Red" }, { active: false })];
    expect(await driver.sendArticles([article("SHIRT", { variants })])).toEqual([DONE]);
    const parentId = shop.product("SHIRT").id;
    expect(shop.rows("product", { parentId })).toMatchObject([
      { stock: 4, active: true },
      { stock: 0, active: false },
    ]);
    expect([shop.product("M-RED").price, shop.namesOf("M-RED", options)]).toEqual([null, ["M", "Red"]]);
    expect(shop.rows("product_configurator_setting", { productId: parentId })).toHaveLength(3);
  });

  test("are not added where buyers could not choose them, nor taken from another product", async () => {
    const { shop, driver } = await start();
    shop.addProduct("MUG");
    await driver.sendArticles([article("SHIRT", { variants: [small] })]);
    const variants = [{ ...small, sku: "TWIN" }, variant("LONG", { Length: "L" }), { ...small, sku: "MUG" }];
    const [result, alone] = await driver.sendArticles([
      article("SHIRT", { variants }),
      article("NEW", { parentSku: "X" }),
    ]);
    expect(result.reason).toMatch(/under the SKU S-RED.*other attributes than Length.*MUG belongs to another/);
    expect([alone.status, shop.rows("product").length]).toEqual(["retry", 3]);
  });
});

describe("images", () => {
  const uploads = (shop) => shop.takeRequests().filter((request) => request.endsWith("/upload")).length;

  test("are uploaded once however many products share them, and follow the ERP's order", async () => {
    const { shop, driver, pictures } = await start();
    const [one, two, three] = await Promise.all([1, 2, 3].map((shade) => picture(pictures, shade)));
    await driver.sendArticles([article("A", { images: [one, two] }), article("B", { images: [two] })]);
    expect(await driver.sendArticles([article("A", { images: [three, one] })])).toEqual([DONE]);
    expect(uploads(shop)).toBe(3);
    const media = galleryOf(shop, "A").map(({ mediaId }) => shop.byId("media", mediaId));
    expect(media.map(({ url }) => shop.files.get(new URL(url).pathname))).toEqual([png(3), png(1)]);
    expect(media[0].mediaFolderId).toBe(shop.rows("media_folder")[0].id);
    expect(shop.product("A").coverId).toBe(galleryOf(shop, "A")[0].id);
  });

  test("an upload that failed keeps no price back, and is made up for", async () => {
    const { shop, driver, pictures } = await start();
    const mug = article("MUG", { images: [await picture(pictures, 1)] });
    shop.intercept = ({ path }) => {
      if (path.endsWith("/upload")) throw new ApiError(500, "0", "The disk is full");
    };
    expect(await driver.sendArticles([mug])).toMatchObject([{ status: "retry" }]);
    expect([shop.product("MUG").price[0].gross, galleryOf(shop, "MUG")]).toEqual([11.9, []]);
    shop.intercept = () => {};
    expect(await driver.sendArticles([mug])).toEqual([DONE]);
    expect([shop.files.size, shop.rows("media").length, galleryOf(shop, "MUG").length]).toEqual([1, 1, 1]);
  });

  test("make way for other work after 20 seconds", async () => {
    const { shop, clock, driver, pictures } = await start();
    const mug = article("MUG", { images: await Promise.all([1, 2, 3].map((shade) => picture(pictures, shade))) });
    shop.intercept = ({ path }) => path.endsWith("/upload") && clock.advance(15_000);
    expect([await driver.sendArticles([mug]), uploads(shop)]).toEqual([[{ status: "unfinished" }], 2]);
    expect([await driver.sendArticles([mug]), uploads(shop)]).toEqual([[DONE], 1]);
  });
});

test("cross-selling gets a tab for each kind, and the merchant's own stays", async () => {
  const { shop, driver } = await start();
  const [mug, cup, lid] = ["MUG", "CUP", "LID"].map((number) => shop.addProduct(number));
  shop.insert("product_cross_selling", { productId: mug.id, name: "Our picks" });
  const link = (...links) => {
    const related = links.map(([sku, kind]) => ({ sku, kind, foreignNumbers: [] }));
    return driver.linkArticles([article("MUG", { related })]);
  };
  const results = await link(["CUP", "similar"], ["LID", "accessory"], ["CUP", "accessory"], ["LATER", "similar"]);
  expect(results).toEqual([{ ...DONE, note: expect.stringContaining("LATER") }]);
  await link(["CUP", "accessory"]);
  const entriesOf = ({ id }) => shop.rows("product_cross_selling_assigned_products", { crossSellingId: id });
  const tabs = shop
    .rows("product_cross_selling")
    .map((tab) => [tab.name, entriesOf(tab).map(({ productId }) => productId)]);
  expect(tabs).toEqual([
    ["Our picks", []],
    ["Ähnliche Artikel", [cup.id]],
    ["Zubehör", [cup.id]],
  ]);
  expect(shop.rows("product_cross_selling")[2]).toMatchObject({ type: "productList", active: true });
  expect(shop.rows("product_cross_selling_assigned_products", { productId: lid.id })).toEqual([]);
});
