import { type ArticleIdentity, skusOf } from "../../../commerce/article.js";
import type { ShopwareApi } from "../api.js";
import { findVariants, matchFor, type VariantIndex } from "./find-variants.js";
import { type ProductHead, productHeadSchema } from "./product-schema.js";

// A product with variants has no number of its own in Shopware 5, but its parent in the ERP needs one.

const MADE_UP_SKU = /^SW5-([1-9]\d{0,9})$/;

/** Links a parent to one of its variants' numbers, which unlike an id cannot come to mean other goods. */
export async function rememberParent(api: ShopwareApi, sku: string, product: ProductHead): Promise<void> {
  await api.context.store.set(`parent/${sku}`, product.mainDetail.number);
  await api.context.store.set(`parent-of/${product.id}`, sku);
}

/** The id of the product that this parent stands for. */
export async function findParent(api: ShopwareApi, identity: ArticleIdentity): Promise<number | undefined> {
  for (const sku of skusOf(identity)) {
    const number = await api.context.store.get(`parent/${sku}`);
    const variant = number === undefined ? undefined : (await findVariants(api, [number]))(number);
    if (variant) return variant.articleId;
    const [, id] = MADE_UP_SKU.exec(sku) ?? [];
    const [product] = id ? await api.where("articles", productHeadSchema, "id", [id]) : [];
    if (product?.configuratorSetId) return product.id;
  }
  return undefined;
}

export async function findProductId(
  api: ShopwareApi,
  identity: ArticleIdentity,
  variantWith: VariantIndex,
): Promise<number | undefined> {
  return matchFor(identity, variantWith)?.articleId ?? findParent(api, identity);
}

/** What the ERP calls a product. */
export async function productSku({ context }: ShopwareApi, product: ProductHead): Promise<string> {
  if (!product.configuratorSetId) return product.mainDetail.number;
  return (await context.store.get(`parent-of/${product.id}`)) ?? `SW5-${product.id}`;
}
