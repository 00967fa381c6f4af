import type { Article } from "../../commerce/article.js";
import type { ItemResult } from "../contract.js";
import type { Vendor } from "./vendor.js";

/** Puts articles into the catalog, and tells the vendor about active goods that did not get there. */
export async function publish({ catalog, settings }: Vendor, articles: Article[]): Promise<ItemResult[]> {
  await catalog.publish(articles.map(({ sku }) => sku));
  return articles.map((article): ItemResult => {
    const goods = article.variants.length > 0 ? article.variants : [article];
    const missing = goods.filter(({ active, price = article.price }) => {
      // A variant that comes on its own may have its parent's price.
      const isPriced = price ? price.currency === settings.currency : article.parentSku !== undefined;
      return article.active && active && !isPriced;
    });
    if (missing.length === 0) return { status: "done" };
    const skus = missing.map(({ sku }) => sku).join(", ");
    return { status: "failed", reason: `Without a price in ${settings.currency}, ${skus} is not in the catalog.` };
  });
}
