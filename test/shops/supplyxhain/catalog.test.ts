import sharp from "sharp";
import { describe, expect, test } from "vitest";
import { HOUR } from "../../../src/commerce/time.js";
import { eraseExpiredData } from "../../../src/sync/retention.js";
import { erpImage, erpMatrix, variantFiles } from "../../support/articles.js";
import { fixtureNames } from "../../support/fixtures.js";
import { useGateway } from "../../support/gateway.js";
import { item, orderBody } from "./client.js";
import { addVendor } from "./vendor.js";

const gateway = useGateway();

const TREE = [
  { id: "1", parent: "0", name: "Wohnen" },
  { id: "2", parent: "1", name: "Küche" },
  { id: "3", parent: "2", name: "Tassen" },
  { id: "6", parent: "0", name: "Garten" },
];
const inCategory = (id) => ({ kategorien: TREE.filter((node) => node.id === id), kompletter_kategorienbaum: TREE });
const numbered = (count) => Array.from({ length: count }, (_, index) => ({ nummer: `A${index}` }));

test("the base document needs no token, and has what the text and the client each read", async () => {
  const { url, replay } = await addVendor(gateway);
  const empty = await (await fetch(url().slice(0, -1))).text();
  expect(empty).toContain('"categories":{}');
  await replay("openxe-1.12-sendlist-image-category-property");
  expect(await (await fetch(url())).json()).toEqual({
    vendor_name: "Nordwerk GmbH",
    vendor: "Nordwerk GmbH",
    version: "1.0",
    currency: "EUR",
    catalog_url: `${url()}catalog`,
    quote_url: `${url()}quotes`,
    quote_pdf: true,
    order_url: `${url()}orders`,
    categories: { 7: { name: { de: "Wohnen", en: "Wohnen" } }, 8: { name: { de: "Küche", en: "Küche" }, parent: "7" } },
  });
});

test("every recorded export is taken, and each article has what the client reads unchecked", async () => {
  const { acme, replay } = await addVendor(gateway);
  const names = fixtureNames("xentral").filter((name) => name.includes("-sendlist-"));
  expect(await replay(...names)).toEqual(names.map(() => 1));
  const items = await acme.sync();
  // Not the parents SKU-6 and SKU-7, nor the inactive SKU-8. SKU-6-M left when 20.3 sent its parent without variants.
  expect(items.map(({ sku }) => sku).sort()).toEqual(
    ["SKU-1", "SKU-10", "SKU-2", "SKU-3", "SKU-4", "SKU-5", "SKU-6-S", "SKU-7-RED", "SKU-9"].sort(),
  );
  for (const article of items) {
    expect(article).toMatchObject({
      id: expect.stringMatching(/^[1-9]\d{14}$/),
      name: { de: expect.any(String), en: expect.any(String) },
      detailsHTML: { de: expect.any(String), en: expect.any(String) },
      categories: expect.any(Array),
      pictures: expect.any(Array),
    });
  }
  expect(items.find(({ sku }) => sku === "SKU-2")).toMatchObject({
    name: { de: 'Größe Ü & Söhne "Spezial" 5 €', en: 'Size "L" & sons; a:1:{i:0;}' },
    price: 8.4034,
  });
});

test("an id is the same in another gateway's shop, so it never comes to mean other goods", async () => {
  const [first, second] = [await addVendor(gateway), await addVendor(gateway)];
  await first.export({ nummer: "A" }, { nummer: "B" });
  await second.export({ nummer: "B" });
  // 10^14 + (the first eight bytes of SHA-256("B") mod 9 x 10^14)
  expect([(await first.acme.sync())[1].id, (await second.acme.sync())[0].id]).toEqual([
    "833446408242420",
    "833446408242420",
  ]);
});

test("a category includes its subcategories, and comes singly, in lists and in ranges", async () => {
  const vendor = await addVendor(gateway);
  await vendor.export(
    { nummer: "MUG", ...inCategory("3") },
    { nummer: "SOFA", ...inCategory("1") },
    { nummer: "HOSE", ...inCategory("6") },
    { nummer: "LOOSE" },
  );
  const { skus } = vendor.acme;
  expect(await skus("category=1")).toEqual(["MUG", "SOFA"]);
  expect(await skus("category=2")).toEqual(["MUG"]);
  expect(await skus("categories=2-3,6")).toEqual(["MUG", "HOSE"]);
  expect(await skus("categories=4-999999999999999")).toEqual(["HOSE"]);
  expect(await skus("category=99")).toEqual([]);
  expect(await skus("category=&search=")).toHaveLength(4);
});

test("a category without articles leaves the tree, and the main category stands in for a tree", async () => {
  const vendor = await addVendor(gateway);
  await vendor.export({ nummer: "MUG", ...inCategory("3") }, { nummer: "HOSE", ...inCategory("6") });
  await vendor.export({ nummer: "HOSE", typ: "4_kat", kategoriename: "Schläuche" });
  await eraseExpiredData(gateway.gateway.sync, await gateway.gateway.shops.list());
  const { categories } = await vendor.acme.api();
  expect(Object.values(categories).map(({ name }) => name.de)).toEqual(["Wohnen", "Küche", "Tassen", "Schläuche"]);
  expect(await vendor.acme.skus(`category=${Object.keys(categories)[3]}`)).toEqual(["HOSE"]);
});

test.each([
  ["TASSE", ["MUG"]],
  ["grün tasse", ["MUG"]],
  ["GRÜN", ["MUG"]],
  ["dishwasher", ["MUG"]],
  ["4006381333931", ["MUG"]],
  ["sal", ["SALT"]],
  ["%", ["SALT"]],
  ["_", []],
  ["strong", []],
  ["tasse salz", []],
  ["\0'", []],
])("a search for %j finds %j", async (search, expected) => {
  const vendor = await addVendor(gateway);
  await vendor.export(
    {
      nummer: "MUG",
      name_de: "Kaffeetasse Grün",
      uebersicht_en: "<p><strong>Dishwasher</strong> safe</p>",
      ean: "4006381333931",
    },
    { nummer: "SALT", name_de: "Salz 100%" },
  );
  expect(await vendor.acme.skus(`search=${encodeURIComponent(search)}`)).toEqual(expected);
});

test("pages start at 0, keep their order through an update, and echo the limit that was applied", async () => {
  const vendor = await addVendor(gateway);
  await vendor.export(...numbered(5));
  await vendor.export({ nummer: "A0", preis: "11" });
  const { page } = vendor.acme;
  expect(await page(2, "limit=2")).toMatchObject({ limit: 2, page: 2, items: [{ sku: "A4" }] });
  expect(await page(0, "limit=2")).toMatchObject({ items: [{ sku: "A0", price: 11 }, { sku: "A1" }] });
  expect(await page(0, "limit=5000")).toMatchObject({ limit: 1024 });
  expect(await page(9)).toEqual({ limit: 1024, page: 9, items: [] });
});

test("an article that leaves during a sync makes the client miss no other", async () => {
  const vendor = await addVendor(gateway);
  await vendor.export(...numbered(5));
  const seen = await vendor.acme.sync("limit=2", (page) => vendor.export({ nummer: `A${page}`, inaktiv: "1" }));
  expect(seen.map(({ sku }) => sku)).toEqual(["A0", "A1", "A2", "A3", "A4"]);
  expect(await vendor.acme.skus("limit=2")).toEqual(["A2", "A3", "A4"]);
});

test.each(["limit=0", "limit=x", "limit=-1", "limit=1.5", "category=1;drop", `search=${"x".repeat(201)}`])(
  "%s is an error, never a short page",
  async (parameters) => {
    const { acme } = await addVendor(gateway);
    expect(await acme.page(0, parameters)).toEqual({ error: expect.stringContaining(parameters.split("=")[0]) });
  },
);

test("variants are listed in place of their parent, with what they lack taken from it", async () => {
  const { acme, erp } = await addVendor(gateway);
  const shirt = erpMatrix(
    "SHIRT",
    [
      [{ Größe: "S" }, { name_de: "Hemd", lag: 4, Dateien: variantFiles(erpImage(2)) }],
      [{ Größe: "M" }, { name_de: "Hemd mittel", preis: "", lag: 0 }],
      [{ Größe: "L" }, { gesperrt: 1 }],
    ],
    {
      name_de: "Hemd",
      name_en: "Shirt",
      kurztext_de: "",
      uebersicht_de: "&lt;p&gt;Baum&lt;/p&gt;&lt;p&gt;wolle&lt;/p&gt;",
      Dateien: [erpImage(1)],
      ...inCategory("1"),
    },
  );
  await erp.call("sendlist", [shirt]);
  const inherited = {
    categories: ["1"],
    detailsText: { de: "Baum wolle" },
    detailsHTML: { en: "<p>Baum</p><p>wolle</p>" },
  };
  expect(await acme.sync()).toMatchObject([
    {
      ...inherited,
      sku: "SHIRT-S",
      name: { de: "Hemd (S)", en: "Shirt (S)" },
      price: 20,
      quantity: 4,
      pictures: [{}, {}],
    },
    {
      ...inherited,
      sku: "SHIRT-M",
      name: { de: "Hemd mittel", en: "Shirt (M)" },
      price: 10,
      quantity: 0,
      pictures: [{}],
    },
  ]);
  await erp.call("sendlist", [{ ...shirt, inaktiv: "1" }]);
  expect(await acme.sync()).toEqual([]);
});

test("of a variant's own export and its parent's, the newer counts", async () => {
  const vendor = await addVendor(gateway);
  const names = async () => (await vendor.acme.sync()).map(({ name, price }) => `${name.de} ${price}`);
  const later = (...articles) => {
    gateway.clock.advance(1000);
    return vendor.export(...articles);
  };
  const child = (size, fields) => ({ nummer: `SHIRT-${size}`, variante: "1", variantevon: "SHIRT", ...fields });
  const parent = (...sizes) =>
    erpMatrix(
      "SHIRT",
      sizes.map((size) => [{ Größe: size }, { name_de: size }]),
    );

  await later(child("S", { name_de: "Early" }));
  expect(await names()).toEqual(["Early 10"]);
  await later(parent("S", "M"));
  expect(await names()).toEqual(["S 20", "M 20"]);
  await later(child("S", { name_de: "Small", preis: "21" }));
  await later(child("M", { name_de: "Medium", preis: "22" }));
  expect(await names()).toEqual(["Small 21", "Medium 22"]);
  await later(parent("M"));
  expect(await names()).toEqual(["M 20"]);
  await later(child("M", { inaktiv: "1" }));
  expect(await names()).toEqual([]);
});

test.each([
  ["without a price", { preis: "0" }],
  ["in another currency", { waehrung: "CHF" }],
])("an article %s cannot be had, and the ERP is told", async (_case, fields) => {
  const vendor = await addVendor(gateway);
  await vendor.export({});
  expect(await vendor.export(fields)).toMatch(/^error: .*Without a price in EUR, SKU-1 is not in the catalog/);
  expect(await vendor.acme.sync()).toEqual([]);
  expect((await vendor.acme.quote({ "SKU-1": 1 })).items).toEqual([]);
});

test("stock follows the ERP at once, and is absent where it is not synced", async () => {
  const vendor = await addVendor(gateway);
  await vendor.export({}, { nummer: "FREE", anzahl_lager: "" }, { nummer: "GONE", anzahl_lager: "", ausverkauft: "1" });
  await vendor.erp.stock("SKU-1", 3);
  expect((await vendor.acme.sync()).map(({ quantity }) => quantity)).toEqual([3, undefined, 0]);
});

test("an article is unlimited once its sync is off, and for sale once a figure follows a sell-out", async () => {
  const { acme, erp, ...vendor } = await addVendor(gateway);
  const stock = async () => (await acme.sync()).map(({ quantity }) => quantity);
  await vendor.export(
    { anzahl_lager: 0 },
    { nummer: "GONE", ausverkauft: "1" },
    erpMatrix("P", [[{ Größe: "S" }, { lag: 0 }]]),
  );
  expect(await stock()).toEqual([0, 0, 0]);
  await vendor.export({ anzahl_lager: "" }, { nummer: "P-S", variante: "1", variantevon: "P", anzahl_lager: "" });
  await erp.stock("GONE", 25);
  expect(await stock()).toEqual([undefined, 25, undefined]);
});

describe("a later export of a relative", () => {
  const listed = (nummer, fields) => ({ nummer, name_de: nummer, preis: "10", steuersatz: 19, ...fields });
  const parentOf = (nummer, ...variants) => ({ nummer, variantevorhanden: 1, artikel_varianten: variants });
  const childOf = (variantevon, nummer, fields) => ({ nummer, variante: "1", variantevon, ...fields });

  async function afterExports(...articles) {
    const vendor = await addVendor(gateway, { reducedTaxRates: { AT: 10 } });
    for (const article of articles) {
      gateway.clock.advance(1000);
      await vendor.export(article);
    }
    return vendor.acme;
  }

  test("leaves a plain variant its tiers, tax class and categories", async () => {
    const own = {
      steuersatz: 7,
      umsatzsteuer: "ermaessigt",
      staffelpreise_standard: [{ ab_menge: 10, preis: "8" }],
      ...inCategory("2"),
    };
    const acme = await afterExports(
      childOf("P", "V", own),
      parentOf("P", listed("V", { steuersatz: 7 }), listed("W", { steuersatz: 7 })),
    );
    expect((await acme.quote({ V: 10, W: 1 }, "AT")).items.slice(0, 2)).toMatchObject([
      { single_net_price: 8, tax_rate: 10 },
      { single_net_price: 10, tax_rate: 10 },
    ]);
    expect(await acme.skus("category=2")).toEqual(["V"]);
  });

  test("brings back neither a variant that has moved nor a category's old name", async () => {
    const renamed = [{ id: "1", parent: "0", name: "Living" }];
    const acme = await afterExports(
      { ...parentOf("P", listed("V"), listed("W")), ...inCategory("1") },
      { ...parentOf("Q", listed("V", { preis: "15" })), kategorien: renamed },
      childOf("P", "W"),
    );
    expect(await acme.sync()).toMatchObject([{ sku: "V", price: 15 }, { sku: "W" }]);
    expect((await acme.api()).categories[1].name.de).toBe("Living");
  });

  test("sells a parent that has no variants any more", async () => {
    const acme = await afterExports(childOf("P", "V", { inaktiv: "1" }), { nummer: "P", variantevorhanden: 0 });
    expect(await acme.skus()).toEqual(["P"]);
  });
});

test("an order counts against stock until the ERP's figure can include it", async () => {
  const { acme, erp, ...vendor } = await addVendor(gateway);
  await vendor.export({});
  const stock = async () => (await acme.sync())[0].quantity;
  await acme.order(orderBody([item("SKU-1", 5)]));
  await erp.stock("SKU-1", 24);
  expect(await stock()).toBe(19);
  await erp.run();
  expect(await stock()).toBe(19);
  gateway.clock.advance(1000);
  await erp.stock("SKU-1", 19);
  expect(await stock()).toBe(19);

  await acme.order(orderBody([item("SKU-1", 1)]));
  await acme.order(orderBody([item("SKU-1", 2)]));
  const [first] = await erp.importedIds();
  await erp.cancel(first);
  expect(await stock()).toBe(17);
  // Pretend stock is never sent again.
  gateway.clock.advance(HOUR + 1000);
  expect(await stock()).toBe(19);
});

test("pictures and thumbnails are public, end in their extension, and change with the content", async () => {
  const vendor = await addVendor(gateway);
  const photo = async (background) => {
    const content = await sharp({ create: { width: 1200, height: 600, channels: 3, background } })
      .jpeg()
      .toBuffer();
    await vendor.export({ Dateien: [erpImage(0, { datei: content.toString("base64"), titel: "Vorn" })] });
    return { content, picture: (await vendor.acme.sync())[0].pictures[0] };
  };
  const download = async (url) => Buffer.from(await (await fetch(url)).arrayBuffer());
  const { content, picture } = await photo("red");
  const jpeg = expect.stringMatching(/\.jpg$/);
  expect(picture).toEqual({ url: jpeg, thumbnailURL: jpeg, title: { de: "Vorn", en: "Vorn" } });
  expect(await download(picture.url)).toEqual(content);
  for (const _time of ["made", "stored"]) {
    expect(await sharp(await download(picture.thumbnailURL)).metadata()).toMatchObject({
      format: "jpeg",
      width: 300,
      height: 150,
    });
  }
  expect((await photo("red")).picture).toEqual(picture);
  expect((await photo("blue")).picture.url).not.toBe(picture.url);
});

test("a damaged picture is its own thumbnail", async () => {
  const vendor = await addVendor(gateway);
  const content = Buffer.from("ffd8ffe000104a46494600", "hex");
  await vendor.export({ Dateien: [erpImage(0, { datei: content.toString("base64") })] });
  const [{ pictures }] = await vendor.acme.sync();
  expect(Buffer.from(await (await fetch(pictures[0].thumbnailURL)).arrayBuffer())).toEqual(content);
});
