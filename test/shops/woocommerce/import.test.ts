import { expect, test } from "vitest";
import { erpArticle, erpImage, png } from "../../support/articles.js";
import { fixture } from "../../support/fixtures.js";
import { useGateway } from "../../support/gateway.js";
import { range } from "./connect.js";
import { connectedShop } from "./connected-shop.js";
import { addMedia } from "./fake/media.js";
import { htmlPage } from "./fake/shop.js";

const gateway = useGateway();

async function connect(...args) {
  const connected = await connectedShop(gateway, ...args);
  const image = (shade) => ({ ...addMedia(connected.shop, "Foto.png", png(shade)), content: undefined });
  return { ...connected, image, get: (sku) => connected.erp.call("getarticle", { nummerintern: sku }) };
}

function addVariable(shop, axes, variations, fields = {}) {
  const attributes = Object.entries(axes).map(([name, options]) => ({ id: 0, name, options, variation: true }));
  const parent = shop.addProduct("SHIRT", { name: "Shirt", type: "variable", attributes, ...fields });
  for (const [sku, choices, more] of variations) {
    const chosen = Object.entries(choices).map(([name, option]) => ({ id: 0, name, option }));
    shop.addProduct(sku, {
      type: "variation",
      parent_id: parent.id,
      tax_class: "parent",
      regular_price: "21.40",
      attributes: chosen,
      ...more,
    });
  }
}

test("the list has every parent's SKU that the ERP can take, from all pages", async () => {
  const { shop, erp } = await connect();
  const skus = range(1, 150).map((n) => `SKU-${n}`);
  for (const sku of [...skus, "", "0", "O'NEIL"]) shop.addProduct(sku);
  addVariable(shop, { Größe: ["S"] }, [["SHIRT-S", { Größe: "S" }]]);
  expect((await erp.send("getarticlelist", fixture("xentral/openxe-1.12-getarticlelist").body)).value).toEqual([
    ...skus,
    "SHIRT",
  ]);
  shop.intercept = () => htmlPage(503, "");
  expect(await erp.call("getarticlelist", "")).toEqual({ errors: [expect.stringContaining("busy or down")] });
});

test("a product arrives with its number, net price, categories, properties, links and images", async () => {
  const { shop, get, image } = await connect({}, { options: { weightUnit: "g" } });
  shop.categories.push(
    { id: 1, parent: 0, name: "Men&#039;s" },
    { id: 2, parent: 1, name: "Tea &amp; Coffee" },
    { id: 3, parent: 0, name: "Other" },
  );
  shop.addProduct("MUG", {
    name: "Mug <b>XL</b> &amp; lid",
    status: "draft",
    description: "<p>It's big 🎉</p>",
    regular_price: "11.90",
    sale_price: "9.99",
    weight: "0.35",
    dimensions: { length: "12", width: "", height: "" },
    global_unique_id: "4006381333931",
    categories: [{ id: 2 }],
    attributes: [{ id: 0, name: "Material", options: ["Ton", "Glas"] }],
    cross_sell_ids: [shop.addProduct("LID").id],
    images: [image(1)],
  });
  const article = await get("MUG");
  expect(article).toMatchObject({
    nummer: "MUG",
    nummerintern: "MUG",
    artikelnummerausshop: "MUG",
    name: "Mug XL & lid",
    uebersicht_de: "<p>It's big &#127881;</p>",
    aktiv: 0,
    preis_netto: "8.39495798",
    pseudopreis: "11.90",
    umsatzsteuer: "normal",
    gewicht: "350",
    laenge: "12",
    ean: "4006381333931",
    kategorien_all: [
      { id: "1", parent: "0", name: "Men's" },
      { id: "2", parent: "1", name: "Tea & Coffee" },
    ],
    kategorien: [{ id: "2" }],
    eigenschaften: [
      { name: "Material", values: "Ton" },
      { name: "Material", values: "Glas" },
    ],
    crossselling: { similar: [], related: ["LID"] },
    bilder: [{ path: expect.stringMatching(/^foto-\w+\.png$/), content: png(1).toString("base64") }],
  });
  expect(article).not.toHaveProperty("staffelpreise");
});

test("a variable product becomes a matrix whose values do not collide, and each variant has its own number", async () => {
  const { shop, erp, get, image } = await connect();
  const variations = [
    ["SHIRT-1", { Weite: "M", Länge: "L" }, { regular_price: "10.70", images: [image(2)] }],
    ["SHIRT-2", { Weite: "L", Länge: "L" }],
    ["", { Weite: "L", Länge: "S" }],
  ];
  addVariable(shop, { Weite: ["M", "L"], Länge: ["S", "L"] }, variations, {
    tax_class: "reduced-rate",
    images: [image(1)],
  });
  const elements = await get("SHIRT");
  expect(elements).toMatchObject([
    { nummer: "SHIRT", preis_netto: "10", matrixprodukt_gruppe2: "Länge", matrixprodukt_optionen2: ["S", "L (Länge)"] },
    {
      nummerintern: "SHIRT-1",
      name: "Shirt - M, L",
      umsatzsteuer: "ermaessigt",
      matrixprodukt_wert1: "M",
      matrixprodukt_wert2: "L (Länge)",
    },
    { nummerintern: "SHIRT-2", preis_netto: "20", matrixprodukt_wert1: "L" },
  ]);
  expect(elements.map(({ bilder }) => bilder?.length)).toEqual([1, 1, undefined]);
  expect(await erp.call("getarticle", { nummer: "SHIRT" })).toMatchObject({ nummer: "SHIRT" });
  expect(await erp.call("getarticle", { nummer: "SHIRT-2" })).toMatchObject({
    variante_von: "SHIRT",
    umsatzsteuer: "ermaessigt",
  });
});

test("more axes than the ERP has give plain variants with properties", async () => {
  const { shop, get } = await connect();
  addVariable(shop, { A: ["1"], B: ["2"], C: ["3"], D: ["4"] }, [["SHIRT-1", { A: "1", B: "2", C: "3", D: "4" }]]);
  const [parent, variant] = await get("SHIRT");
  expect([parent.matrixprodukt_gruppe1, variant.eigenschaften.length]).toEqual([undefined, 4]);
});

test("an article that the ERP has exported keeps its number and the fields that the shop does not have", async () => {
  const { erp, send, get } = await connect();
  await send(
    erpArticle({
      nummer: "1001",
      artikelnummer_fremdnummern: [{ nummer: "MUG" }],
      texteuebertragen: "0",
      name_en: "Mug",
      metatitle_de: "Tasse kaufen",
    }),
  );
  const expected = {
    nummer: "1001",
    nummerintern: "MUG",
    name_en: "Mug",
    metatitle_de: "Tasse kaufen",
    hersteller: "Example Pottery",
  };
  const [byJob, byButton] = [await get("MUG"), await erp.call("getarticle", { nummer: "1001" })];
  expect([byJob, byButton]).toMatchObject([expected, expected]);
  // The job must not reactivate an article, and the button must neither renumber nor deactivate it.
  expect([byJob, byButton].map((answer) => [answer.artikelnummerausshop, answer.aktiv])).toEqual([
    ["1001", undefined],
    [undefined, 1],
  ]);
});

test("an imported image is not uploaded when the ERP exports it again", async () => {
  const { shop, send, get, image } = await connect();
  shop.addProduct("SKU-1", { images: [image(1)] });
  await get("SKU-1");
  await send(erpArticle({ Dateien: [erpImage(1)] }));
  expect([shop.uploads, shop.product("SKU-1").images.length]).toEqual([1, 1]);
});

test("with one image missing none is sent, and a price in another currency is not taken for euros", async () => {
  const { shop, get, image } = await connect();
  shop.settings.woocommerce_currency = "CHF";
  shop.addProduct("MUG", { name: "Mug", regular_price: "10", images: [image(1), image(2)] });
  shop.media.pop();
  const article = await get("MUG");
  expect([article.name, article.bilder, article.preis_netto]).toEqual(["Mug", undefined, undefined]);
  expect(await get("GONE")).toBe("error: The shop has no product with the SKU GONE.");
});

test("a shop without tax gives tax-free articles, so that an export keeps the price", async () => {
  const { shop, get } = await connect();
  shop.settings.woocommerce_calc_taxes = "no";
  shop.addProduct("MUG", { regular_price: "11.90" });
  expect(await get("MUG")).toMatchObject({ preis_netto: "11.9", umsatzsteuer: "befreit" });
});

test("an article that the ERP exported as blocked is not imported a second time", async () => {
  const { send, get } = await connect();
  await send(erpArticle({ inaktiv: "1" }));
  expect(await get("SKU-1")).toMatch(/^error: .*inactive article/);
});

test("quotes survive where the ERP escapes them, and nowhere else", async () => {
  const { shop, send, get } = await connect();
  await send(erpArticle({ nummer: "O'B", fremdnummer: "LID" }));
  shop.categories.push({ id: 1, parent: 0, name: "Men's" });
  shop.addProduct("MUG", { name: `O'Neill 27"`, categories: [{ id: 1 }], upsell_ids: [shop.product("LID").id] });
  expect(await get("MUG")).toMatchObject({
    name: `O'Neill 27"`,
    kategorien: [{ name: "Men’s" }],
    crossselling: { similar: [] },
  });
  expect(await get("LID")).not.toHaveProperty("artikelnummerausshop");
});
