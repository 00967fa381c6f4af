import { describe, expect, test } from "vitest";
import { MINUTE } from "../../../src/commerce/time.js";
import { erpArticle, erpMatrix } from "../../support/articles.js";
import { fixture, fixtureNames } from "../../support/fixtures.js";
import { useGateway } from "../../support/gateway.js";
import { range } from "./connect.js";
import { connectedShop } from "./connected-shop.js";
import { KEYS } from "./fake/authentication.js";
import { htmlPage } from "./fake/shop.js";

const gateway = useGateway();
const connect = (...args) => connectedShop(gateway, ...args);
const choicesOf = (shop, sku) =>
  shop.variationsOf(shop.product(sku)).map((item) => [item.sku, ...item.attributes.map(({ option }) => option)]);

describe("every recorded export", () => {
  const mug = {
    sku: "SKU-1",
    name: "Plain mug",
    type: "simple",
    status: "publish",
    regular_price: "11.90",
    tax_class: "",
    weight: "0.35",
    global_unique_id: "2000000000015",
    description: "<p>Holds 300 ml.</p>",
    short_description: "A mug",
    stock_quantity: 25,
  };
  const book = { sku: "SKU-3", regular_price: "20.00", tax_class: "reduced-rate" };
  const screws = { sku: "SKU-4", regular_price: "2.98", sale_price: "" };
  const size = (option) => [{ name: "Größe", option }];
  const shirt = [
    {
      sku: "SKU-6",
      type: "variable",
      regular_price: "",
      manage_stock: false,
      attributes: [{ name: "Größe", variation: true, options: ["S", "M"] }],
    },
    { sku: "SKU-6-S", type: "variation", regular_price: "23.80", attributes: size("S") },
    { sku: "SKU-6-M", type: "variation", regular_price: "24.99", attributes: size("M") },
  ];
  const candle = [
    { sku: "SKU-7", type: "variable", attributes: [{ name: "Variante", options: ["Candle red"] }] },
    { sku: "SKU-7-RED", regular_price: "6.55", stock_quantity: 9, attributes: [{ option: "Candle red" }] },
  ];
  const EXPECTED = {
    simple: [mug],
    batch: [mug, book, screws],
    "reduced-tax": [book],
    "tiered-prices": [screws],
    inactive: [{ sku: "SKU-8", status: "draft" }],
    "pseudo-stock": [{ sku: "SKU-9", regular_price: "117.81", stock_quantity: 50 }],
    "fractional-stock-foreign-number": [{ sku: "EXT-10", regular_price: "1.43", stock_quantity: 2 }],
    "umlauts-entities": [
      {
        name: 'Größe Ü & Söhne "Spezial" 5 €',
        regular_price: "10.00",
        description: "&lt;p&gt;Sch&amp;ouml;n &amp;amp; gut&lt;/p&gt;",
      },
    ],
    "image-category-property": [
      {
        regular_price: "24.90",
        sale_price: "17.85",
        categories: [{ id: 101 }],
        attributes: [{ name: "Material", options: ["Papier"], variation: false }],
        images: [{ name: "Front", alt: "Front view" }],
      },
    ],
    "matrix-parent": shirt,
    "matrix-child": shirt,
    "variant-parent": candle,
    "variant-child": candle,
  };

  test.each(fixtureNames("xentral").filter((name) => name.includes("-sendlist-")))(
    "%s gives the right product, once",
    async (name) => {
      const { shop, erp, outbox } = await connect();
      const send = async (recording) => {
        expect((await erp.send("sendlist", fixture(`xentral/${recording}`).body)).value).toBe(1);
        await gateway.deliver();
      };
      const parent = name.endsWith("-child") ? [name.replace("-child", "-parent")] : [];
      await send(name);
      // Created on its own, a variant would block its SKU for the variation.
      expect(shop.products.length === 0).toBe(parent.length > 0);
      for (const recording of parent) await send(recording);
      // The open-source 20.3 sends a matrix article without its children.
      const childless = name === "xentral-20.3-sendlist-matrix-parent";
      expect(shop.products).toMatchObject(
        childless ? [{ sku: "SKU-6", type: "simple" }] : EXPECTED[name.split("-sendlist-")[1]],
      );
      if (name.includes("category"))
        expect(shop.categories).toEqual([
          { id: 100, parent: 0, name: "Wohnen" },
          { id: 101, parent: 100, name: "Küche" },
        ]);

      const before = structuredClone([shop.products, shop.categories, shop.uploads]);
      for (const recording of [name, ...parent]) await send(recording);
      expect([[shop.products, shop.categories, shop.uploads], await outbox()]).toEqual([before, []]);
    },
  );
});

describe("prices, tax and units follow the shop", () => {
  const article = erpArticle({ preis: "8.39495798", pseudopreis: "11.90", gewicht: "0,5", laenge: "12.50" });

  test.each([
    [{}, { regular_price: "11.90", sale_price: "9.99", weight: "0.5", dimensions: { length: "12.5", width: "" } }],
    [{ woocommerce_prices_include_tax: "no" }, { regular_price: "10.00", sale_price: "8.394958" }],
    [{ woocommerce_prices_include_tax: "no", woocommerce_calc_taxes: "no" }, { sale_price: "9.99" }],
    [
      { woocommerce_weight_unit: "g", woocommerce_dimension_unit: "mm" },
      { weight: "500", dimensions: { length: "125" } },
    ],
  ])("%j", async (settings, expected) => {
    const { shop, send } = await connect();
    Object.assign(shop.settings, settings);
    await send(article);
    expect(shop.products).toMatchObject([expected]);
  });

  test.each([
    [["virtual-reduced-rate", "reduzierter-preis"], "ermaessigt", {}, { tax_class: "reduzierter-preis" }],
    [["books"], "ermaessigt", { reducedTaxClass: "books" }, { tax_class: "books" }],
    [["zero-rate"], "befreit", {}, { tax_class: "zero-rate", regular_price: "10.00" }],
    [[], "befreit", {}, { tax_status: "none" }],
  ])("among the classes %j, %s is found", async (taxClasses, umsatzsteuer, settings, expected) => {
    const { shop, send } = await connect(settings);
    Object.assign(shop, {
      taxClasses,
      reducedClass: expected.tax_class === "reduzierter-preis" ? "reduzierter-preis" : "",
    });
    await send(erpArticle({ umsatzsteuer, steuersatz: 7 }));
    expect(shop.products).toMatchObject([expected]);
  });
});

describe("an update", () => {
  const merchants = {
    name: "The merchant's name",
    description: "The merchant's text",
    regular_price: "20.00",
    sale_price: "9.00",
    weight: "3",
    global_unique_id: "4006381333931",
    categories: [{ id: 7 }],
    images: [{ id: 1, src: "own.png" }],
    upsell_ids: [5],
    attributes: [{ id: 0, name: "Pflege", position: 0, visible: false, variation: false, options: ["Handwäsche"] }],
  };

  test("leaves alone what the ERP did not supply", async () => {
    const { shop, send } = await connect();
    const product = shop.addProduct("SKU-1", structuredClone(merchants));
    const sparse = { uebersicht_de: "", gewicht: "", typ: "5_kat", kategoriename: "Handelsware" };
    await send(
      erpArticle({
        ...sparse,
        eigenschaften: ["Ton", "ton", "Glasur"].map((values) => ({ name: "Material", values })),
      }),
    );
    expect(product).toMatchObject({
      ...merchants,
      name: "Plain mug",
      regular_price: "11.90",
      attributes: [merchants.attributes[0], { name: "Material", options: ["Ton", "Glasur"] }],
    });
  });

  test("writes only the groups that the merchant chose, while a new product gets all", async () => {
    const { shop, send } = await connect({ overwrite: ["prices"] });
    const product = shop.addProduct("SKU-1", structuredClone(merchants));
    const everything = {
      ...fixture("xentral/openxe-1.12-sendlist-image-category-property").decoded[0],
      pseudopreis: null,
      inaktiv: "1",
      gewicht: "1",
    };
    await send({ ...everything, nummer: "SKU-1", ean: "2000000000015", freifelder: { DE: { a: "b" } } }, everything);
    expect(product).toMatchObject({ ...merchants, regular_price: "17.85", status: "publish", meta_data: [] });
    expect(shop.product("SKU-5")).toMatchObject({
      name: "Poster",
      status: "draft",
      weight: "1",
      images: [{}],
      categories: [{}],
    });
  });

  test("obeys the ERP's switch for texts, which still names a new product", async () => {
    const { shop, send } = await connect();
    shop.addProduct("SKU-1", structuredClone(merchants));
    await send(erpArticle({ texteuebertragen: "0" }), erpArticle({ nummer: "NEW", texteuebertragen: "0" }));
    expect(shop.products).toMatchObject([
      { name: merchants.name, description: merchants.description },
      { name: "Plain mug", description: "" },
    ]);
  });

  test("ends a sale or a sold-out state that an export began", async () => {
    const { shop, send } = await connect();
    await send(erpArticle({ pseudopreis: "15.00", ausverkauft: "1", anzahl_lager: "" }));
    expect(shop.products).toMatchObject([{ sale_price: "11.90", stock_status: "outofstock" }]);
    await send(erpArticle({ pseudopreis: "0.00", anzahl_lager: "" }));
    expect(shop.products).toMatchObject([{ regular_price: "11.90", sale_price: "", stock_status: "instock" }]);
  });
});

test("the shop's language, free fields and the main category of a new product arrive", async () => {
  const { shop, send } = await connect({ language: "en" });
  await send(
    erpArticle({
      name_en: "Mug <XL>",
      freifelder: { DE: { origin: "DE" } },
      typ: "5_kat",
      kategoriename: "Tea &amp; Coffee <3",
    }),
  );
  gateway.clock.advance(2 * MINUTE);
  await send(erpArticle({ nummer: "OTHER", typ: "5_kat", kategoriename: "tea & coffee ‹3" }));
  expect(shop.categories).toHaveLength(1);
  expect(shop.products).toMatchObject([
    {
      name: "Mug &lt;XL&gt;",
      short_description: "A mug",
      meta_data: [{ key: "origin", value: "DE" }],
      categories: [{ id: 100 }],
    },
    { categories: [{ id: 100 }] },
  ]);
});

describe("variants", () => {
  const red = [{ Farbe: "Rot", Größe: "42" }];

  test("a new one joins the others, under a global attribute and in the shop's spelling", async () => {
    const { shop, send } = await connect();
    shop.attributes.push({ id: 3, name: "farbe" });
    await send(erpMatrix("SHOE", [red]));
    await send(
      erpMatrix("SHOE", [
        red,
        [
          { Farbe: "ROT", Größe: "38" },
          { gesperrt: 1, preis: null },
        ],
      ]),
    );
    expect(shop.product("SHOE").attributes).toMatchObject([
      { id: 3, options: ["Rot"] },
      { id: 0, options: ["42", "38"] },
    ]);
    expect(choicesOf(shop, "SHOE")).toEqual([
      ["SHOE-Rot-42", "Rot", "42"],
      ["SHOE-ROT-38", "Rot", "38"],
    ]);
    expect(shop.product("SHOE-ROT-38")).toMatchObject({ status: "private", regular_price: "11.90" });
  });

  test("one that the shop has without a SKU is adopted, and one under another SKU is not doubled", async () => {
    const { shop, send } = await connect();
    const parent = shop.addProduct("HAT", {
      type: "variable",
      attributes: [{ id: 0, name: "Farbe", variation: true, options: ["Rot", "Blau"] }],
    });
    for (const [sku, option] of [
      ["", "Rot"],
      ["OLD", "Blau"],
    ]) {
      shop.addProduct(sku, { type: "variation", parent_id: parent.id, attributes: [{ name: "Farbe", option }] });
    }
    expect(await send(erpMatrix("HAT", [[{ Farbe: "Rot" }], [{ Farbe: "Blau" }]]))).toMatch(
      /HAT-Blau cannot be added.*OLD/,
    );
    expect(choicesOf(shop, "HAT")).toEqual([
      ["HAT-Rot", "Rot"],
      ["OLD", "Blau"],
    ]);
  });

  test("other axes in the shop stay, while the variations that it has are updated", async () => {
    const { shop, send } = await connect();
    await send(erpMatrix("CAP", [[{ Size: "S" }]]));
    expect(await send(erpMatrix("CAP", [[{ Größe: "S" }, { preis: "10" }], [{ Größe: "M" }]]))).toMatch(
      /CAP-M cannot be added/,
    );
    expect(shop.products).toMatchObject([{ attributes: [{ name: "Size" }] }, { regular_price: "11.90" }]);
  });

  test("one with a tax class of its own gets it, and loses it again", async () => {
    const { shop, send } = await connect();
    await send(erpMatrix("SET", [[{ Art: "Buch" }, { umsatzsteuer: "ermaessigt", steuersatz: 7 }]]));
    expect(shop.product("SET-Buch")).toMatchObject({ tax_class: "reduced-rate", regular_price: "21.40" });
    await send(erpMatrix("SET", [[{ Art: "Buch" }]]));
    expect(shop.product("SET-Buch")).toMatchObject({ tax_class: "", regular_price: "23.80" });
  });

  test("the newer price stands, whether it came with the parent or on its own", async () => {
    const { shop, send, outbox } = await connect();
    const alone = (preis) =>
      erpArticle({ nummer: "HAT-Rot", variante: "1", variantevon: "HAT", preis, anzahl_lager: "" });
    const parent = erpMatrix("HAT", [[{ Farbe: "Rot" }]]);
    await send(alone("10"));
    await send(parent);
    await gateway.deliver(MINUTE);
    expect(shop.product("HAT-Rot").regular_price).toBe("23.80");
    shop.intercept = () => htmlPage(503, "");
    await send(parent);
    await send(alone("30"));
    shop.intercept = (_request, proceed) => proceed();
    await gateway.deliver(MINUTE);
    expect([shop.product("HAT-Rot").regular_price, await outbox()]).toEqual(["35.70", []]);
  });

  test("one without a price follows its parent's, and one without stock is not sold without limit", async () => {
    const { shop, send } = await connect();
    for (const preis of ["10", "50"])
      await send(erpMatrix("HAT", [[{ Farbe: "Rot" }, { preis: null, lag: 0 }]], { preis }));
    expect(shop.product("HAT-Rot")).toMatchObject({ regular_price: "59.50", manage_stock: true, stock_quantity: 0 });
  });

  test("one that is created anew gets its stock, although it has sent figures of its own", async () => {
    const { shop, erp, send } = await connect();
    shop.addProduct("HAT-Rot");
    await erp.stock("HAT-Rot", 5);
    await gateway.deliver();
    shop.products = [];
    await send(erpMatrix("HAT", [[{ Farbe: "Rot" }, { lag: 5.5 }]]));
    expect(shop.product("HAT-Rot")).toMatchObject({ manage_stock: true, stock_quantity: 5 });
  });

  test("they are sold out with their parent", async () => {
    const { shop, send } = await connect();
    await send(erpMatrix("HAT", [[{ Farbe: "Rot" }]], { ausverkauft: "1" }));
    expect(shop.product("HAT-Rot").stock_status).toBe("outofstock");
  });

  test("a class is found by its rate where the ERP names none or another", async () => {
    const { shop, send } = await connect();
    const children = [
      { nummer: "POT", name_de: "Pot", preis: "10", steuersatz: 19 },
      { nummer: "LEAF", name_de: "Leaf", preis: "10", steuersatz: 7 },
    ];
    await send(
      erpArticle({ nummer: "TEA", umsatzsteuer: "ermaessigt", steuersatz: 7, artikel_varianten: children }),
      erpArticle({ steuersatz: 7 }),
    );
    expect(["POT", "LEAF", "SKU-1"].map((sku) => shop.product(sku).tax_class)).toEqual(["", "parent", "reduced-rate"]);
    await send(
      erpArticle({
        nummer: "TEA",
        umsatzsteuer: "ermaessigt",
        steuersatz: 7,
        artikel_varianten: [{ ...children[0], steuersatz: 7 }, children[1]],
      }),
    );
    expect(shop.product("POT").tax_class).toBe("parent");
    expect(await send(erpArticle({ steuersatz: 16 }))).toMatch(/no standard tax class for 16 %/);
  });

  test("inactive ones alone do not turn a selling product into a variable one", async () => {
    const { shop, send } = await connect();
    shop.addProduct("SKU-1");
    await send(erpArticle({ artikel_varianten: [{ nummer: "OLD", inaktiv: "1" }] }));
    expect(shop.products).toMatchObject([{ type: "simple", regular_price: "11.90" }]);
  });

  test("a matrix variant is found by the foreign number of its own export", async () => {
    const { shop, send } = await connect();
    await send(
      erpArticle({ nummer: "HAT-Rot", variante: "1", variantevon: "HAT", fremdnummer: "SHOP-RED", anzahl_lager: "" }),
    );
    await send(erpMatrix("HAT", [[{ Farbe: "Rot" }]]));
    expect(choicesOf(shop, "HAT")).toEqual([["SHOP-RED", "Rot"]]);
  });

  test("more than a batch of them is split, and a simple product becomes variable", async () => {
    const { shop, send } = await connect();
    shop.addProduct("BOLT");
    expect(
      await send(
        erpMatrix(
          "BOLT",
          range(1, 130).map((length) => [{ Länge: `${length} mm` }]),
        ),
      ),
    ).toBe(1);
    expect([shop.product("BOLT").type, choicesOf(shop, "BOLT").length]).toEqual(["variable", 130]);
  });
});

test("links to other articles are set once these exist, by their foreign numbers too", async () => {
  const { shop, send, outbox } = await connect();
  const links = [
    { nummer: "B", art: "1" },
    { nummer: "LATER", art: "2" },
  ];
  expect(await send(erpArticle({ nummer: "A", crosssellingartikel: links }), erpArticle({ nummer: "B" }))).toBe(1);
  await gateway.deliver();
  expect(shop.product("A")).toMatchObject({ upsell_ids: [shop.product("B").id], cross_sell_ids: [] });
  shop.product("A").status = "draft";
  await send(erpArticle({ nummer: "LATER", artikelnummer_fremdnummern: [{ nummer: "SHOP-LATER" }] }));
  await gateway.deliver();
  expect([shop.product("A").cross_sell_ids, await outbox()]).toEqual([[shop.product("SHOP-LATER").id], []]);
  expect(shop.product("A").status).toBe("draft");
});

describe("failures", () => {
  test("each bad article is named with its cause, and the others arrive", async () => {
    const { shop, erp } = await connect();
    shop.taxClasses = [];
    shop.addProduct("TRASHED", { status: "trash" });
    shop.addProduct("HOLDER", { global_unique_id: "4006381333931" });
    shop.addProduct("SET-S");
    const cases = [
      [{ nummer: "TRASHED" }, /trash may hold the SKU/],
      [{ nummer: "GTIN", ean: "4006381333931" }, /duplicated GTIN/],
      [{ nummer: "BOOK", umsatzsteuer: "ermaessigt", steuersatz: 7 }, /no reduced tax class/],
      [{ nummer: "DOLLAR", waehrung: "USD" }, /price is in USD, but the shop sells in EUR/],
      [{ nummer: "PRICE", preis: "cheap" }, /preis: must be a number/],
      [erpMatrix("SET", [[{ Größe: "S" }]]), /variant SET-S belongs to another product/],
      [erpMatrix("TWINS", [[{ Größe: "S" }], [{ Größe: "s" }]]), /combination of its own/],
      [{ nummer: "HEAVY", gewicht: "a lot" }, /weight .*a lot.* The rest was taken/],
      [{ nummer: "FINE" }, /It is in the shop/],
    ];
    const results = await erp.call(
      "sendarticles",
      cases.map(([fields], id) => erpArticle({ ...fields, artikelid: String(id) })),
    );
    expect(results).toEqual(
      cases.map(([{ nummer }, cause], id) => ({
        id,
        success: nummer === "FINE",
        message: expect.stringMatching(new RegExp(`^Article ${nummer}: .*${cause.source}`)),
      })),
    );
    expect(shop.products.slice(3).map(({ sku }) => sku)).toEqual(["HEAVY", "FINE"]);
  });

  test("a read-only key goes back as an error, and the article arrives once that is mended", async () => {
    const { shop, send, admin } = await connect(KEYS.readOnly);
    expect(await send(erpArticle())).toMatch(/^error: Article SKU-1: The key is read-only/);
    await admin("PATCH", "", { settings: KEYS.readWrite });
    await gateway.deliver();
    expect(shop.products).toMatchObject([{ sku: "SKU-1", stock_quantity: 25 }]);
  });

  test("an outage is no error, and what piled up goes in batches", async () => {
    const { shop, send, outbox } = await connect();
    shop.intercept = () => htmlPage(503, "Back soon");
    expect(await send(...range(1, 120).map((n) => erpArticle({ nummer: `SKU-${n}`, anzahl_lager: "" })))).toBe(1);
    shop.intercept = (_request, proceed) => proceed();
    await gateway.deliver(MINUTE);
    expect([shop.products.length, await outbox()]).toEqual([120, []]);
    expect(shop.requests.filter(({ method }) => method !== "GET")).toHaveLength(3);
  });

  test("many articles that trip a firewall do not keep those behind them out", async () => {
    const { shop, send } = await connect();
    shop.intercept = ({ body }, proceed) =>
      JSON.stringify(body).includes("BAD") ? htmlPage(403, "Blocked") : proceed();
    const skus = [...range(1, 20).map((n) => `BAD-${n}`), ...range(1, 10).map((n) => `GOOD-${n}`)];
    await send(...skus.map((nummer) => erpArticle({ nummer, anzahl_lager: "" })));
    await gateway.deliver(MINUTE);
    expect(shop.products).toHaveLength(10);
  });

  test("a lost answer to the creation makes no second product", async () => {
    const { shop, send } = await connect();
    let dropped = false;
    shop.intercept = async ({ method }, proceed) => {
      const answer = await proceed();
      if (method === "GET" || dropped) return answer;
      dropped = true;
      return null;
    };
    expect(await send(erpMatrix("HAT", [[{ Farbe: "Rot" }]]), erpArticle())).toBe(1);
    expect(shop.products.map(({ sku }) => sku)).toEqual(["HAT", "SKU-1", "HAT-Rot"]);
  });
});
