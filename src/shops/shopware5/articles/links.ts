import { type ArticleLinks, skusOf } from "../../../commerce/article.js";
import type { ItemResult } from "../../contract.js";
import { writes } from "../../kit/articles.js";
import { oneByOne } from "../../kit/isolate.js";
import type { ShopwareApi } from "../api.js";
import { findVariants, matchFor } from "./find-variants.js";
import { findProductId } from "./parents.js";
import { fetchProduct, variantsOf } from "./product-schema.js";

/** Shopware links whole products, and calls accessories `related`. Nothing else of a product is touched. */
export function linkArticles(api: ShopwareApi, articles: ArticleLinks[]): Promise<ItemResult[]> {
  return oneByOne(api, articles, async (article) => {
    const variantWith = await findVariants(api, [article, ...article.related].flatMap(skusOf));
    const productId = await findProductId(api, article, variantWith);
    if (productId === undefined) return { status: "done" };
    const product = await fetchProduct(api, productId);
    const own = variantsOf(product).find(({ id }) => id === matchFor(article, variantWith)?.id);
    // One variant does not speak for the others.
    if (own?.configuratorOptions.length) return { status: "done" };

    const wanted = { similar: new Set<number>(), accessory: new Set<number>() };
    const missing: string[] = [];
    for (const link of article.related) {
      const id = await findProductId(api, link, variantWith);
      if (id === undefined) missing.push(link.sku);
      else if (id !== productId) wanted[link.kind].add(id);
    }
    const changed = (ids: Set<number>, present: { id: number }[]): { id: number }[] | undefined => {
      const differs = ids.size !== present.length || present.some(({ id }) => !ids.has(id));
      const mayWrite = present.length === 0 || writes({ settings: api.settings, present: product }, "crossSelling");
      return ids.size > 0 && differs && mayWrite ? [...ids].map((id) => ({ id })) : undefined;
    };
    const links = {
      similar: changed(wanted.similar, product.similar),
      related: changed(wanted.accessory, product.related),
    };
    if (links.similar ?? links.related) await api.update(`articles/${productId}`, links);
    const note = `The links to ${missing.join(", ")} follow when those articles are exported.`;
    return missing.length > 0 ? { status: "done", note } : { status: "done" };
  });
}
