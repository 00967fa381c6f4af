import { expect, test } from "vitest";
import { readArticle } from "../../src/importer/articles/read-article.js";
import { decodePhp, encodePhp } from "../../src/importer/wire/encoding.js";
import { shopOptionsSchema } from "../../src/sync/shop-options.js";
import { erpArticle, erpMatrix } from "../support/articles.js";
import { fixture } from "../support/fixtures.js";

const read = (fields, options = {}) =>
  readArticle(decodePhp(encodePhp(erpArticle(fields))), shopOptionsSchema.parse(options));
const articleOf = async (fields, options) => (await read(fields, options)).article;

test("tiers are public, above one piece, in the article's currency and ascending", async () => {
  const recorded = fixture("xentral/openxe-1.12-sendlist-tiered-prices").decoded[0];
  const tiers = [
    ...recorded.staffelpreise_standard.toReversed(),
    { ab_menge: "5.0000", preis: "1.00", waehrung: "USD" },
  ];
  expect((await articleOf({ ...recorded, staffelpreise_standard: tiers })).tiers).toEqual([
    { from: "10", net: "2.25", gross: "2.68", currency: "EUR" },
    { from: "100", net: "1.99", gross: "2.37", currency: "EUR" },
  ]);
});

test("texts come in both languages, each unescaped as the ERP escaped it", async () => {
  const article = await articleOf({
    name_en: "Salt &amp; pepper",
    uebersicht_de: "&lt;p&gt;Gr&amp;ouml;&amp;szlig;e &quot;L&quot; &amp;lt;3&lt;/p&gt;",
    beschreibung_en: "<p>Second text</p>",
    kurztext_en: "<b>Short</b> &amp; sweet",
    metakeywords_en: "mug, cup",
    artikel_varianten: [{ nummer: "RED", uebersicht_de: "<p>1 &lt; 2</p>" }],
  });
  expect(article).toMatchObject({
    name: { de: "Plain mug", en: "Salt & pepper" },
    description: { de: '<p>Gr&ouml;&szlig;e "L" &lt;3</p>', en: "<p>Second text</p>" },
    shortDescription: { en: "<b>Short</b> &amp; sweet" },
    metaKeywords: { en: "mug, cup" },
    manufacturer: "Example Pottery",
    variants: [{ description: { de: "<p>1 &lt; 2</p>" } }],
  });
});

test.each([
  ["0,5", "kg", "0.5"],
  [",25", "kg", "0.25"],
  ["350", "g", "0.35"],
  ["500 g", "kg", "0.5"],
  ["2 KG", "g", "2"],
  ["0", "kg", undefined],
])("the weight %s in an ERP that counts in %s is %s kg", async (gewicht, weightUnit, weightKg) => {
  const { article, problems } = await read({ gewicht }, { weightUnit });
  expect([article.weightKg, problems]).toEqual([weightKg, []]);
});

test.each([
  [{ preis: null, bruttopreis: 0 }, "price"],
  [{ preis: "0.00000000" }, "price"],
  [{ pseudopreis: "11.90" }, "strikeThroughPrice"],
])("%j gives no %s", async (fields, key) => {
  expect((await articleOf(fields))[key]).toBeUndefined();
});

test("values that look like numbers keep the matrix's order, and a blocked variant keeps its value", async () => {
  const matrix = erpMatrix("SHOE", [[{ Größe: "38" }], [{ Größe: "44" }, { gesperrt: 1 }], [{ Größe: "42" }]]);
  matrix.matrix_varianten.gruppen.set(
    "Größe",
    new Map([
      [42, true],
      [38, true],
    ]),
  );
  const { axes, variants } = await articleOf(matrix);
  expect([axes, variants.map(({ active }) => active)]).toEqual([
    [{ name: "Größe", values: ["42", "38", "44"] }],
    [true, false, true],
  ]);
});

test.each([
  ["their shared properties", ["Rot", "Blau"], ["A", "B"], { name: "Farbe", values: ["Rot", "Blau"] }],
  ["their names", ["Rot", "Rot"], ["A", "B"], { name: "Variante", values: ["A", "B"] }],
  ["their numbers", ["Rot", "Rot"], ["A", "a"], { name: "Variante", values: ["V0", "V1"] }],
])("plain variants are told apart by %s", async (_what, colours, names, axis) => {
  const children = colours.map((values, index) => ({
    nummer: `V${index}`,
    name_de: names[index],
    eigenschaften: [{ name: "Farbe", values }],
  }));
  expect((await articleOf({ artikel_varianten: children })).axes).toEqual([axis]);
});

test("a category tree with a loop still ends", async () => {
  const tree = [
    { id: "1", parent: "2", name: "A" },
    { id: "2", parent: "1", name: "B" },
  ];
  expect((await articleOf({ kategorien: [tree[0]], kompletter_kategorienbaum: tree })).categories).toEqual([
    [
      { id: "2", name: "B" },
      { id: "1", name: "A" },
    ],
  ]);
});

test("a matrix variant's lowest price is not taken when it is in another currency", async () => {
  const list = [
    { ab_menge: "1.0000", preis: "17.00000000", waehrung: "GBP" },
    { ab_menge: "1.0000", preis: "20.00000000", waehrung: "EUR" },
  ];
  const { variants } = await articleOf(
    erpMatrix("HAT", [[{ Farbe: "Rot" }, { preis: "17.00000000", staffelpreise_standard: list }]]),
  );
  expect(variants[0].price).toEqual({ net: "20", gross: "23.80", currency: "EUR" });
});

test("a blocked variant gives way to its replacement, and a former variant is none", async () => {
  const { variants } = await articleOf(
    erpMatrix("HAT", [[{ Farbe: "Rot" }, { nummer: "OLD", gesperrt: 1 }], [{ Farbe: "Rot" }]]),
  );
  expect(variants.map(({ sku }) => sku)).toEqual(["HAT-Rot"]);
  expect((await articleOf({ variante: "0", variantevon: "HAT" })).parentSku).toBeUndefined();
});
