import { randomBytes, randomInt } from "node:crypto";
import sharp from "sharp";
import { expect, test } from "vitest";
import { articleSchema } from "../../../src/commerce/article.js";
import { identifyImage } from "../../../src/commerce/image.js";
import { decimal } from "../../../src/commerce/money.js";
import { png } from "../../support/articles.js";

const DONE = { status: "done" };
const GOODS = {
  foreignNumbers: [],
  active: true,
  name: {},
  description: {},
  tiers: [],
  properties: [],
  freeFields: [],
  images: [],
};
const TEXTS = { shortDescription: {}, metaTitle: {}, metaDescription: {}, metaKeywords: {} };
const BARE = {
  ...GOODS,
  ...TEXTS,
  soldOut: false,
  updatesTexts: true,
  categories: [],
  related: [],
  axes: [],
  variants: [],
};

const euros = (gross) => ({ gross, net: decimal(gross).div("1.19").toFixed(8), currency: "EUR" });
const pairs = (values) => Object.entries(values).map(([name, value]) => ({ name, value }));
const path = (...names) => names.map((name) => ({ id: name, name }));
export const article = (sku, fields = {}) =>
  articleSchema.parse({ ...BARE, sku, name: { de: "Becher" }, price: euros("11.90"), taxRate: "19", ...fields });
const variant = (sku, options, fields = {}) => ({ ...GOODS, sku, taxRate: "19", options: pairs(options), ...fields });

function family(sku, variants, fields = {}) {
  const options = variants.flatMap((child) => child.options);
  const axes = [...new Set(options.map(({ name }) => name))].map((name) => ({
    name,
    values: [...new Set(options.filter((option) => option.name === name).map(({ value }) => value))],
  }));
  return article(sku, { axes, variants, ...fields });
}

/** Rows as the backend shows them: gross for EK, net for H. */
const pricesOf = ({ prices }) =>
  prices
    .map(({ customerGroupKey: group, from, to, price, pseudoPrice }) => {
      const shown = (net) => (net * (group === "EK" ? 1.19 : 1)).toFixed(2);
      return `${group} ${from}-${to}: ${shown(price)}${pseudoPrice ? ` was ${shown(pseudoPrice)}` : ""}`;
    })
    .sort();

/** Runs against the fake and against a real shop alike, which keeps the fake honest. Each case has numbers of its own. */
export function articleCases(connect) {
  async function start(settings = {}) {
    const shop = await connect(settings);
    const sku = `T-${randomBytes(4).toString("hex")}`;
    const view = (number = sku) => shop.api("GET", `articles/${number}?useNumberAsId=1`);
    return {
      ...shop,
      sku,
      view,
      viewVariant: (number) => shop.api("GET", `variants/${number}?useNumberAsId=1`),
      edit: async (fields, number = sku) => shop.api("PUT", `articles/${(await view(number)).id}`, fields),
      send: async (...articles) => expect(await shop.driver.sendArticles(articles)).toEqual(articles.map(() => DONE)),
      async image(name, bytes = Buffer.concat([png(randomInt(256)), randomBytes(8)])) {
        const image = await identifyImage(bytes, name);
        shop.files.set(image.hash, bytes);
        return image;
      },
    };
  }
  const stems = (images) => images.map((image) => image.path.split("-")[0]);
  const uploads = (writes) => writes().filter(({ call }) => call === "POST media").length;

  test("a new article arrives with all its fields, and can be imported again", async () => {
    const { driver, sku, send, view } = await start();
    const fields = {
      name: { de: "Größe & <Form>" },
      description: { de: "<p>Fasst 300 ml.</p>" },
      shortDescription: { de: "Kurz &amp; gut" },
      metaTitle: { de: "Titel" },
      metaKeywords: { de: "a, b" },
      manufacturer: "Töpferei",
      gtin: "2000000000015",
      weightKg: "0.35",
      lengthCm: "12",
      strikeThroughPrice: euros("14.99"),
      properties: [...pairs({ Material: "Ton" }), ...pairs({ Material: "Glasur" })],
    };
    const tiers = [
      { ...euros("9.99"), from: "10" },
      { ...euros("8.49"), from: "49.5" },
    ];
    const categories = [path(sku, "Küche | Bad"), path(sku, "Büro")];
    await send(article(sku, { ...fields, tiers, categories, freeFields: pairs({ attr3: "frei", id: "7" }) }));

    const { mainDetail, description } = await view();
    expect(description).toBe("Kurz & gut");
    expect(pricesOf(mainDetail)).toEqual(["EK 1-9: 11.90 was 14.99", "EK 10-49: 9.99", "EK 50-beliebig: 8.49"]);
    expect(mainDetail).toMatchObject({ active: true, lastStock: true, inStock: 0, attribute: { attr3: "frei" } });
    const imported = await driver.readProduct({ sku: sku.toUpperCase(), foreignNumbers: [] });
    expect(imported).toMatchObject({
      ...fields,
      strikeThroughPrice: { gross: "14.99" },
      sku,
      taxClass: "standard",
      price: { net: "10" },
    });
    expect(imported.categories.map((nodes) => nodes.map(({ name }) => name))).toEqual([
      [sku, "Küche | Bad"],
      [sku, "Büro"],
    ]);
    expect(imported.categories[0][0].id).toBe(imported.categories[1][0].id);
    expect(await driver.listProducts()).toContain(sku);
  });

  test("a product without a manufacturer gets the fallback, which the ERP never sees", async () => {
    const { driver, sku, send, view } = await start();
    await send(article(sku));
    expect([(await view()).supplier.name, (await driver.readProduct(article(sku))).manufacturer]).toEqual([
      "Sonstige",
      undefined,
    ]);
    await send(article(sku, { manufacturer: "Töpferei" }), article(sku));
    expect((await view()).supplier.name).toBe("Töpferei");
  });

  test("what the ERP does not supply stays", async () => {
    const { api, sku, send, view, edit } = await start();
    await send(article(sku, { properties: pairs({ Material: "Ton", Pflege: "Hand" }), categories: [path(sku)] }));
    const otherShops = await api("POST", "categories", { parentId: 1, name: sku });
    const prices = [
      { customerGroupKey: "EK", from: 1, to: 4, price: 11.9, pseudoPrice: 15 },
      { customerGroupKey: "EK", from: 5, price: 10 },
      { customerGroupKey: "H", price: 7.77 },
    ];
    const categories = [...(await view()).categories, otherShops].map(({ id }) => ({ id }));
    await edit({
      descriptionLong: "Vom Händler",
      categories,
      mainDetail: { ean: "4000000000006", inStock: 9, prices },
    });

    await send(
      article(sku, {
        name: {},
        price: euros("12.90"),
        properties: pairs({ material: "Glas" }),
        categories: [path(sku, "Neu")],
      }),
    );
    const product = await view();
    expect(product).toMatchObject({
      name: "Becher",
      descriptionLong: "Vom Händler",
      mainDetail: { ean: "4000000000006", inStock: 9 },
    });
    expect(pricesOf(product.mainDetail)).toEqual([
      "EK 1-4: 12.90 was 15.00",
      "EK 5-beliebig: 10.00",
      "H 1-beliebig: 7.77",
    ]);
    expect(product.propertyValues.map(({ value }) => value).sort()).toEqual(["Glas", "Hand"]);
    expect(product.categories.map(({ id, name }) => (id === otherShops.id ? "other" : name)).sort()).toEqual([
      "Neu",
      "other",
    ]);
  });

  test("tiers and a strike-through price that the ERP set go when it drops them", async () => {
    const { sku, send, view, edit } = await start();
    await send(article(sku, { strikeThroughPrice: euros("15.00"), tiers: [{ ...euros("9.00"), from: "5" }] }));
    await edit({
      mainDetail: { prices: [{ customerGroupKey: "H", price: 7.77 }], __options_prices: { replace: false } },
    });
    await send(article(sku));
    expect(pricesOf((await view()).mainDetail)).toEqual(["EK 1-beliebig: 11.90", "H 1-beliebig: 7.77"]);
  });

  test("only the chosen groups are overwritten, and a net customer group gets net prices", async () => {
    const { sku, send, view } = await start({ overwrite: ["prices"], customerGroup: "H" });
    await send(article(sku), article(sku, { name: { de: "Anders" }, active: false, price: euros("23.80") }));
    const { name, active, mainDetail } = await view();
    expect([name, active, pricesOf(mainDetail)]).toEqual(["Becher", true, ["H 1-beliebig: 20.00"]]);
  });

  test("a new tax rate keeps the gross price exact", async () => {
    const { driver, sku, send } = await start();
    await send(article(sku), article(sku, { taxRate: "7", price: { net: "10", gross: "10.70", currency: "EUR" } }));
    expect(await driver.readProduct(article(sku))).toMatchObject({
      taxClass: "reduced",
      price: { net: "10", gross: "10.70" },
    });
  });

  test("a bad article fails alone, with its cause", async () => {
    const { driver, sku, view } = await start();
    const results = await driver.sendArticles([
      article(`${sku} 1`),
      article(`${sku}-2`, { taxRate: "13.13" }),
      article(`${sku}-3`, { price: undefined }),
      article(`${sku}-4`, { price: { ...euros("1.00"), currency: "USD" } }),
      article(`${sku}-5`, { parentSku: "NOBODY" }),
      article(sku),
    ]);
    expect(results.map(({ status }) => status)).toEqual(["failed", "failed", "failed", "failed", "retry", "done"]);
    const causes = [/mainDetail.number/, /taxrate "13.13"/, /has no price/, /in USD/, /variant of NOBODY/];
    for (const [index, cause] of causes.entries()) expect(results[index].reason).toMatch(cause);
    expect((await view()).name).toBe("Becher");
  });

  test("variants are created, follow their parent's price, and are joined by later ones", async () => {
    const { driver, sku, send, viewVariant } = await start();
    const red = variant(`${sku}-R`, { Farbe: "Rot", Größe: "M" }, { initialStock: 4 });
    const green = variant(`${sku}-G`, { Farbe: "Grün", Größe: "M" }, { price: euros("14.00"), gtin: "2000000000022" });
    await send(family(sku, [red, green]));
    await send(family(sku, [red, variant(`${sku}-L`, { Farbe: "rot", Größe: "L" })], { price: euros("13.00") }));

    const parent = await driver.readProduct(article(sku));
    expect(parent).toMatchObject({ sku, name: { de: "Becher" }, parentSku: undefined });
    expect(
      parent.variants.map(({ sku, price, options }) => [
        sku.at(-1),
        price.gross,
        options
          .map(({ value }) => value)
          .sort()
          .join(),
      ]),
    ).toEqual([
      ["R", "13.00", "M,Rot"],
      ["G", "14.00", "Grün,M"],
      ["L", "13.00", "L,Rot"],
    ]);
    expect((await viewVariant(red.sku)).inStock).toBe(4);
    expect(await driver.readProduct(green)).toMatchObject({ parentSku: sku, gtin: green.gtin, variants: [] });
    expect((await driver.listProducts()).filter((number) => number.startsWith(sku))).toEqual([sku]);
    expect(await driver.updateStock([{ sku, foreignNumbers: [], quantity: 0 }])).toEqual([
      { ...DONE, note: expect.stringContaining("Left alone") },
    ]);
  });

  test("a variant on its own changes only itself, and an inactive one stops being the main one", async () => {
    const { sku, send, view, viewVariant } = await start();
    await send(family(sku, [variant(`${sku}-R`, { Farbe: "Rot" }), variant(`${sku}-G`, { Farbe: "Grün" })]));
    await send(article(`${sku}-R`, { parentSku: sku, name: { de: "Roter" }, price: euros("5.00"), active: false }));
    const product = await view(`${sku}-R`);
    expect(product).toMatchObject({ name: "Becher", active: true, mainDetail: { number: `${sku}-G`, active: true } });
    expect(product.details.map(({ number, active }) => [number, active])).toEqual([[`${sku}-R`, false]]);
    expect(pricesOf(await viewVariant(`${sku}-R`))).toEqual(["EK 1-beliebig: 5.00"]);
  });

  test("a plain product gets variants, and is no longer sold itself", async () => {
    const { sku, send, view } = await start();
    const parent = family(sku, [variant(`${sku}-R`, { Farbe: "Rot" }), variant(`${sku}-G`, { Farbe: "Grün" })]);
    await send(article(sku), parent, parent);
    const { mainDetail, details } = await view();
    expect([mainDetail, ...details].map(({ number, active }) => [number, active])).toEqual([
      [`${sku}-R`, true],
      [sku, false],
      [`${sku}-G`, true],
    ]);
  });

  test("variants that do not fit are named, and the others arrive", async () => {
    const { driver, sku, send, view } = await start();
    await send(article(`${sku}-TAKEN`), family(sku, [variant(`${sku}-R`, { Farbe: "Rot" })]));
    const [{ status, reason }] = await driver.sendArticles([
      family(sku, [
        variant(`${sku}-TAKEN`, { Farbe: "Blau" }),
        variant(`${sku}-TWIN`, { Farbe: "Rot" }),
        variant(`${sku}-TAX`, { Farbe: "Gelb" }, { taxRate: "7", price: euros("1.00") }),
        variant(`${sku} BAD`, { Farbe: "Grau" }),
        variant(`${sku}-G`, { Farbe: "Grün" }),
      ]),
    ]);
    expect(status).toBe("failed");
    expect(reason).toMatch(
      /TAKEN belongs to another.*TWIN cannot be added.*TAX has another tax.*BAD: The shop refused.*The rest/,
    );
    expect((await view(`${sku}-R`)).details.map(({ number }) => number)).toEqual([`${sku}-G`]);
    const [other] = await driver.sendArticles([family(sku, [variant(`${sku}-XL`, { Größe: "XL" })])]);
    expect(other.reason).toContain("the shop's variants differ in Farbe");
  });

  test("a product with variants that was made in the shop gets a parent's SKU that finds it again", async () => {
    const { driver, sku, send, view, values } = await start();
    await send(family(sku, [variant(`${sku}-R`, { Farbe: "Rot" })]));
    values.clear();
    const madeUp = `SW5-${(await view(`${sku}-R`)).id}`;
    expect(await driver.listProducts()).toContain(madeUp);
    expect(await driver.readProduct(article(madeUp))).toMatchObject({
      sku: madeUp,
      axes: [{ name: "Farbe", values: ["Rot"] }],
    });
    await send(article(madeUp, { name: { de: "Umbenannt" }, price: euros("99.00") }));
    const { name, mainDetail } = await view(`${sku}-R`);
    expect([name, pricesOf(mainDetail)]).toEqual(["Umbenannt", ["EK 1-beliebig: 11.90"]]);
  });

  test("each image is uploaded once, and the gallery follows the ERP", async () => {
    const { driver, sku, send, view, image, writes, files } = await start();
    const [a, b, c] = [await image("a"), await image("b"), await image("c")];
    await send(
      article(sku, { images: [a, b] }),
      article(`${sku}-2`, { images: [b] }),
      article(sku, { images: [a, b] }),
    );
    expect(uploads(writes)).toBe(2);
    await send(article(sku, { images: [c, b, a] }), article(sku));
    expect((await view()).images.map(({ main }) => main)).toEqual([1, 2, 2]);
    expect(stems((await view()).images)).toEqual(["c", "b", "a"]);
    await send(article(sku, { images: [{ ...b, alt: "Von vorn" }] }));
    expect((await view()).images).toMatchObject([{ main: 1, description: "Von vorn" }]);
    expect(uploads(writes)).toBe(1);
    const [imported] = (await driver.readProduct(article(sku))).images;
    expect(Buffer.from(await imported.load())).toEqual(files.get(b.hash));
  });

  test("an image in a format that the shop refuses waits for a person", async () => {
    const { driver, sku, image } = await start();
    const images = [await image("a", await sharp(png(0)).avif().toBuffer())];
    expect(await driver.sendArticles([article(sku, { images })])).toEqual([
      { status: "failed", reason: expect.stringContaining("does not take the format") },
    ]);
  });

  test("an imported image is not uploaded again when the ERP exports it", async () => {
    const { driver, api, sku, send, edit, image, writes, files } = await start();
    const photo = await image("photo");
    const file = `data:image/png;base64,${files.get(photo.hash).toString("base64")}`;
    const { id: mediaId } = await api("POST", "media", { album: -1, name: `own-${sku}`, description: "x", file });
    await send(article(sku));
    await edit({ images: [{ mediaId }] });
    await (await driver.readProduct(article(sku))).images[0].load();
    await send(article(sku, { images: [photo] }), article(`${sku}-2`, { images: [photo] }));
    expect(uploads(writes)).toBe(0);
  });

  test("variants keep their images when their parent's are replaced", async () => {
    const { driver, sku, send, image, writes } = await start();
    const [a, b, red, green] = [await image("a"), await image("b"), await image("red"), await image("green")];
    const withImages = (shared, ...own) =>
      family(
        sku,
        ["Rot", "Grün"].map((Farbe, index) => variant(`${sku}-${index}`, { Farbe }, { images: own[index] })),
        { images: shared },
      );
    const shown = async () => {
      const parent = await driver.readProduct(article(sku));
      return [parent, ...parent.variants].map(({ images }) =>
        images.map(({ filename }) => filename.split("-")[0]).join(),
      );
    };
    await send(withImages([a], [red], [green]));
    expect(await shown()).toEqual(["a", "red", "green"]);
    await send(withImages([b], [], []));
    expect(await shown()).toEqual(["b", "red", "green"]);
    writes();
    await send(withImages([b], [red], [green]));
    expect(writes().filter(({ body }) => body.images)).toEqual([]);
    await send(article(`${sku}-1`, { parentSku: sku, images: [a] }));
    expect(await shown()).toEqual(["b", "red", "a"]);
  });

  test("cross-selling links products, also to a parent, and changes nothing else", async () => {
    const { driver, sku, send, view, writes } = await start();
    await send(article(sku), article(`${sku}-A`), family(`${sku}-P`, [variant(`${sku}-R`, { Farbe: "Rot" })]));
    const link = (suffix, kind) => ({ sku: `${sku}-${suffix}`, foreignNumbers: [], kind });
    const links = article(sku, { related: [link("A", "accessory"), link("P", "similar"), link("LATER", "similar")] });
    const before = await view();
    expect(await driver.linkArticles([links])).toEqual([{ ...DONE, note: expect.stringContaining(`${sku}-LATER`) }]);
    expect((await view()).mainDetail).toEqual(before.mainDetail);
    expect((await driver.readProduct(links)).related).toEqual([
      { sku: `${sku}-A`, kind: "accessory" },
      { sku: `${sku}-P`, kind: "similar" },
    ]);
    writes();
    await driver.linkArticles([links]);
    expect(writes()).toEqual([]);
  });

  test("stock goes out in one batch, only where it differs, and creates nothing", async () => {
    const { driver, sku, send, viewVariant, writes } = await start();
    await send(...["A", "B", "C", "SAME"].map((suffix) => article(`${sku}-${suffix}`)));
    const before = await viewVariant(`${sku}-A`);
    writes();
    const level = (suffix, quantity, foreignNumbers = []) => ({ sku: `${sku}-${suffix}`, foreignNumbers, quantity });
    const results = await driver.updateStock([
      level("a", 7),
      level("ERP", 3, [`${sku}-B`, `${sku}-C`]),
      level("SAME", 0),
      level("_", 1),
      level("%", 1),
    ]);
    expect(results.map(({ status, unknownSku }) => unknownSku ?? status)).toEqual(["done", "done", "done", true, true]);
    expect(writes().map(({ call, body }) => [call, body.map(({ inStock }) => inStock)])).toEqual([
      ["PUT variants", [7, 3, 3]],
    ]);
    const { article: _changedAt, ...after } = await viewVariant(`${sku}-A`);
    expect(before).toMatchObject({ ...after, inStock: 0 });
    expect(after.inStock).toBe(7);
  });

  test("a sold-out article cannot be bought", async () => {
    const { sku, send, view } = await start();
    const state = async (fields) => {
      await send(article(sku, fields));
      const { active, lastStock } = (await view()).mainDetail;
      return { active, lastStock };
    };
    expect(await state({ unstocked: true })).toEqual({ active: true, lastStock: false });
    expect(await state({ unstocked: true, soldOut: true })).toEqual({ active: false, lastStock: false });
    expect(await state({ soldOut: true })).toEqual({ active: true, lastStock: true });
  });
}
