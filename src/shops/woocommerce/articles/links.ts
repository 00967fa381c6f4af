import { type ArticleLinks, skusOf } from "../../../commerce/article.js";
import type { ItemResult } from "../../contract.js";
import { isolatingFaults, RETRY_EACH } from "../../kit/isolate.js";
import type { WooApi } from "../api.js";
import { writeAll } from "../batch-update.js";
import { findProducts, isVariation, matchesFor } from "../find-products.js";
import type { Settings } from "../settings.js";
import { type Product, productSchema } from "./product-schema.js";

/** Similar articles become upsells, and accessories cross-sells. Nothing else of a product is touched. */
export function linkArticles(api: WooApi, settings: Settings, articles: ArticleLinks[]): Promise<ItemResult[]> {
  return isolatingFaults<ArticleLinks, ItemResult>(api, articles, {
    ...RETRY_EACH,
    async run(batch) {
      const skus = batch.flatMap((article) => [article, ...article.related]).flatMap(skusOf);
      const productsWith = await findProducts(api, skus, productSchema);
      const find = (identity: Omit<ArticleLinks, "related">): Product | undefined =>
        matchesFor(identity, productsWith)[0];

      const writes = batch.flatMap((article) => {
        const product = find(article);
        if (!product || isVariation(product)) return [];
        const changed = (kind: string, present: number[]): number[] | undefined => {
          const ids = article.related.flatMap((link) => (link.kind === kind ? (find(link)?.id ?? []) : []));
          const mayWrite = present.length === 0 || settings.overwrite.includes("crossSelling");
          return mayWrite && ids.length > 0 && ids.join() !== present.join() ? ids : undefined;
        };
        const links = {
          upsell_ids: changed("similar", product.upsell_ids),
          cross_sell_ids: changed("accessory", product.cross_sell_ids),
        };
        return (links.upsell_ids ?? links.cross_sell_ids)
          ? [{ article, parentId: 0, fields: { id: product.id, ...links } }]
          : [];
      });
      const outcomes = await writeAll(api, writes, productSchema);

      return batch.map((article) => {
        const outcome = outcomes[writes.findIndex((write) => write.article === article)];
        if (typeof outcome === "string") return { status: "failed", reason: outcome };
        const missing = article.related.filter((link) => !find(link)).map(({ sku }) => sku);
        const note = `The links to ${missing.join(", ")} follow when those articles are exported.`;
        return missing.length > 0 ? { status: "done", note } : { status: "done" };
      });
    },
  });
}
