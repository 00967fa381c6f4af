import { type ArticleIdentity, skusOf } from "../../commerce/article.js";
import type { ItemResult } from "../contract.js";

/** Tried again, since the merchant or an export may yet create the product. */
export function unknownSku(article: ArticleIdentity): ItemResult {
  return {
    status: "retry",
    reason: `The shop has no product with the SKU ${skusOf(article).join(" / ")}.`,
    unknownSku: true,
  };
}

export function unknownOrder(id: string): ItemResult {
  return { status: "failed", reason: `The shop has no order ${id}.` };
}
