import { z } from "zod";
import { type ArticleIdentity, skusOf } from "../../../commerce/article.js";
import type { ShopwareApi } from "../api.js";
import { wholeNumber } from "../fields.js";

const variantHeadSchema = z.object({
  id: z.int(),
  articleId: z.int(),
  number: z.string(),
  inStock: wholeNumber.nullable(),
});

export type VariantHead = z.output<typeof variantHeadSchema>;
export type VariantIndex = (sku: string) => VariantHead | undefined;

/** Number and stock belong to a variant, of which even a plain product has one. Numbers are unique in a shop. */
export async function findVariants(api: ShopwareApi, skus: string[]): Promise<VariantIndex> {
  const found = await api.where("variants", variantHeadSchema, "number", skus);
  const byNumber = new Map(found.map((variant) => [variant.number.toLowerCase(), variant]));
  return (sku) => byNumber.get(sku.toLowerCase());
}

export function matchFor(identity: ArticleIdentity, variantWith: VariantIndex): VariantHead | undefined {
  return skusOf(identity).map(variantWith).find(Boolean);
}

/** The number that a new variant gets. */
export function newNumber({ foreignNumbers, sku }: ArticleIdentity): string {
  return foreignNumbers[0] ?? sku;
}
