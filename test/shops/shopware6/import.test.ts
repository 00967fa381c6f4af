import { expect, test } from "vitest";
import { ARTICLE_PRIVILEGES, DAILY_PRIVILEGES } from "../../../src/shops/shopware6/privileges.js";
import { png } from "../../support/articles.js";
import { article, euros, named, path, picture, variant } from "./articles.js";
import { connect, times } from "./connect.js";

const read = (driver, sku) => driver.readProduct({ sku, foreignNumbers: [] });

test("lists all pages of products, without variants", async () => {
  const { shop, driver } = await connect();
  const products = times(251, (index) => shop.addProduct(`P-${index}`));
  shop.addProduct("VARIANT", { parentId: products[0].id });
  expect(await driver.listProducts()).toEqual(products.map(({ productNumber }) => productNumber));
});

test("reads back what was exported, and variants with what they inherit", async () => {
  const { shop, driver } = await connect();
  shop.grantOnly([...DAILY_PRIVILEGES, ...ARTICLE_PRIVILEGES]);
  const fields = {
    ...{
      name: { de: "Hemd" },
      taxRate: "7",
      weightKg: "0.2",
      lengthCm: "30.5",
      gtin: "40063813",
      manufacturer: "Nord",
    },
    ...{
      price: euros("10", "10.70"),
      strikeThroughPrice: euros("20", "21.40"),
      properties: named({ Stoff: "Leinen" }),
    },
  };
  const variants = [
    variant("SHIRT-L", { Size: "L" }, { price: euros("20", "21.40") }),
    variant("SHIRT-S", { Size: "S" }),
  ];
  const related = [{ sku: "BELT", foreignNumbers: [], kind: "accessory" }];
  const shirt = article("SHIRT", { ...fields, variants, related, categories: [path("Mode", "Hemden")] });
  await driver.sendArticles([shirt, article("BELT")]);
  await driver.linkArticles([shirt]);

  expect(await read(driver, "SHIRT")).toMatchObject({
    ...fields,
    taxClass: "reduced",
    categories: [[{ name: "Mode" }, { name: "Hemden" }]],
    related: [{ sku: "BELT", kind: "accessory" }],
    axes: [{ name: "Size", values: ["L", "S"] }],
    variants: [
      { sku: "SHIRT-L", name: { de: "Hemd - L" }, price: { gross: "21.40" }, strikeThroughPrice: undefined },
      { sku: "SHIRT-S", price: { gross: "10.70" }, taxRate: "7", gtin: undefined, options: named({ Size: "S" }) },
    ],
  });
  expect(await read(driver, "SHIRT-S")).toMatchObject({ parentSku: "SHIRT", weightKg: "0.2", manufacturer: "Nord" });
});

test("a net price that does not lead to the gross one is worked out from it", async () => {
  const { shop, driver } = await connect();
  shop.addProduct("MUG", { net: 8.39, gross: 9.99 });
  expect((await read(driver, "MUG")).price).toEqual(euros("8.39495798", "9.99"));
});

test("the cover comes first, videos are left out, and an imported image is not uploaded again", async () => {
  const { shop, driver, pictures } = await connect();
  const mug = shop.addProduct("MUG");
  const gallery = ["side.png", "clip.mp4", "front.png"].map((file, position) => {
    shop.files.set(`/media/${file}`, png(position));
    const medium = shop.insert("media", { fileName: file.split(".")[0], url: `${shop.url}/media/${file}?ts=1` });
    return shop.insert("product_media", { productId: mug.id, mediaId: medium.id, position });
  });
  mug.coverId = gallery[2].id;
  const { images } = await read(driver, "MUG");
  expect(images.map(({ filename }) => filename)).toEqual(["front.png", "side.png"]);
  expect(await images[0].load()).toEqual(png(2));

  await driver.sendArticles([article("CUP", { images: [await picture(pictures, 2)] })]);
  expect(shop.rows("product_media", { productId: shop.product("CUP").id })).toMatchObject([
    { mediaId: gallery[2].mediaId },
  ]);
  expect(shop.rows("media")).toHaveLength(3);
});
