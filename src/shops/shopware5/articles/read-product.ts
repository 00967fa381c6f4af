import { escapeUTF8 } from "entities";
import { type Article, type ArticleIdentity, skusOf } from "../../../commerce/article.js";
import type { ShopGoods, ShopProduct } from "../../contract.js";
import type { ShopwareApi } from "../api.js";
import { CategoryTree } from "./categories.js";
import { optionsOf } from "./configurator.js";
import { findVariants, matchFor } from "./find-variants.js";
import { mediaOf } from "./images.js";
import { findProductId, productSku } from "./parents.js";
import {
  fetchProduct,
  type Product,
  productHeadSchema,
  type ShopVariant,
  variantsOf,
  withAllImages,
} from "./product-schema.js";
import { readProperties } from "./properties.js";
import { imagesOf, localized, measure, readGoods } from "./read-goods.js";
import { readSetup } from "./shop-setup.js";

/** A product can have lost its main variant, and one such must not fail the list. */
const listedSchema = productHeadSchema.extend({ mainDetail: productHeadSchema.shape.mainDetail.catch({ number: "" }) });

export async function listProducts(api: ShopwareApi): Promise<string[]> {
  const skus: string[] = [];
  for await (const products of api.pages("articles", listedSchema, [])) {
    for (const product of products) if (product.mainDetail.number) skus.push(await productSku(api, product));
  }
  return skus;
}

export async function readProduct(api: ShopwareApi, identity: ArticleIdentity): Promise<ShopProduct | undefined> {
  const variantWith = await findVariants(api, skusOf(identity));
  const id = await findProductId(api, identity, variantWith);
  if (id === undefined) return undefined;
  const [product, setup] = await Promise.all([
    fetchProduct(api, id).then((found) => withAllImages(api, found)),
    readSetup(api),
  ]);
  const choices = variantsOf(product).filter(({ configuratorOptions }) => configuratorOptions.length > 0);
  const own = choices.find((variant) => variant.id === matchFor(identity, variantWith)?.id);
  const sku = await productSku(api, product);
  const goodsOf = (variant: ShopVariant): ShopGoods => readGoods(api, setup, product, variant);
  const isParent = !own && choices.length > 0;
  const measured = own ?? product.mainDetail;

  const tree = new CategoryTree(api, setup.rootCategory);
  const categories: Article["categories"] = [];
  for (const category of product.categories) categories.push((await tree.pathTo(category.id)) ?? []);
  const assigned = choices.flatMap((variant) => mediaOf(product, variant));
  return {
    ...goodsOf(measured),
    ...(!own && { sku, images: imagesOf(api, product, (mediaId) => !assigned.includes(mediaId)) }),
    // The main variant lends its parent a price, which some ERP versions need, but nothing that identifies it.
    ...(isParent && { name: localized(api, product.name), active: product.active, gtin: undefined }),
    parentSku: own && sku,
    shortDescription: localized(api, escapeUTF8(product.description)),
    metaTitle: localized(api, product.metaTitle),
    metaKeywords: localized(api, product.keywords),
    manufacturer: product.supplier?.name === api.settings.fallbackManufacturer ? undefined : product.supplier?.name,
    lengthCm: measure(measured.len),
    widthCm: measure(measured.width),
    heightCm: measure(measured.height),
    categories: categories.filter((path) => path.length > 0),
    properties: await readProperties(api, product),
    related: own ? [] : await readLinks(api, product),
    axes: isParent ? axesOf(product) : [],
    variants: isParent ? choices.map((variant) => ({ ...goodsOf(variant), options: optionsOf(product, variant) })) : [],
  };
}

function axesOf(product: Product): ShopProduct["axes"] {
  const options = variantsOf(product)
    .flatMap((variant) => variant.configuratorOptions)
    .sort((a, b) => a.position - b.position);
  return product.configuratorSet.groups
    .map(({ id, name }) => ({
      name,
      values: [...new Set(options.filter(({ groupId }) => groupId === id).map((option) => option.name))],
    }))
    .filter(({ values }) => values.length > 0);
}

async function readLinks(api: ShopwareApi, { similar, related }: Product): Promise<ShopProduct["related"]> {
  const ids = [...similar, ...related].map(({ id }) => id);
  const links: ShopProduct["related"] = [];
  for (const target of await api.where("articles", listedSchema, "id", ids)) {
    const sku = await productSku(api, target);
    if (sku && similar.some(({ id }) => id === target.id)) links.push({ sku, kind: "similar" });
    if (sku && related.some(({ id }) => id === target.id)) links.push({ sku, kind: "accessory" });
  }
  return links;
}
