import { z } from "zod";
import type { ArticleLinks } from "../../../commerce/article.js";
import type { ItemResult } from "../../contract.js";
import { isolatingFaults, RETRY_EACH } from "../../kit/isolate.js";
import type { AdminApi } from "../api/admin-api.js";
import { type Change, remove, upsert } from "../api/changes.js";
import { associations, type Criteria } from "../api/criteria.js";
import { idFor, idSchema, listOf, namedSchema } from "../api/values.js";
import { Products } from "../find-products.js";
import type { Settings } from "../settings.js";

type Kind = ArticleLinks["related"][number]["kind"];

const KINDS: readonly Kind[] = ["similar", "accessory"];
const TAB_NAMES = {
  similar: { de: "Ähnliche Artikel", en: "Similar products" },
  accessory: { de: "Zubehör", en: "Accessories" },
} as const;

const entrySchema = z.object({ id: idSchema, productId: idSchema, position: z.int() });
const productSchema = z.object({
  id: idSchema,
  productNumber: z.string(),
  crossSellings: listOf(namedSchema.extend({ assignedProducts: listOf(entrySchema) })),
});

type Product = z.output<typeof productSchema>;

const LINKS: Criteria = {
  associations: associations("crossSellings.assignedProducts"),
  includes: { product: Object.keys(productSchema.shape) },
};

/** Each kind of link is one cross-selling tab. The merchant's other tabs stay. */
export function linkArticles(api: AdminApi, articles: ArticleLinks[]): Promise<ItemResult[]> {
  return isolatingFaults<ArticleLinks, ItemResult>(api, articles, {
    ...RETRY_EACH,
    async run(batch) {
      const identities = batch.flatMap((article) => [article, ...article.related]);
      const products = await Products.find(api, identities, LINKS, productSchema);
      const changes = batch.flatMap((article) =>
        KINDS.flatMap((kind) => {
          const product = products.of(article);
          const linked = article.related.flatMap((link) => (link.kind === kind ? (products.of(link)?.id ?? []) : []));
          return product && linked.length > 0 ? tabChanges(api.settings, product, kind, [...new Set(linked)]) : [];
        }),
      );
      await api.sync(changes);
      return batch.map((article) => {
        const missing = article.related.filter((link) => !products.of(link)).map(({ sku }) => sku);
        const note = `The links to ${missing.join(", ")} follow when those articles are exported.`;
        return missing.length > 0 ? { status: "done", note } : { status: "done" };
      });
    },
  });
}

/** A tab has no kind, so one that the gateway did not make is judged by its name. */
export function kindOfTab(productId: string, tab: { id: string; name: string }): Kind {
  return tab.id === tabId(productId, "accessory") || /zubehör|accessor/i.test(tab.name) ? "accessory" : "similar";
}

function tabId(productId: string, kind: Kind): string {
  return idFor("cross-selling", productId, kind);
}

function tabChanges({ language, overwrite }: Settings, product: Product, kind: Kind, linked: string[]): Change[] {
  const name = TAB_NAMES[kind][language];
  const tab = product.crossSellings.find((old) => old.id === tabId(product.id, kind) || old.name === name);
  const before = tab?.assignedProducts ?? [];
  if (before.length > 0 && !overwrite.includes("crossSelling")) return [];
  const crossSellingId = tab?.id ?? tabId(product.id, kind);
  const newTab = { id: crossSellingId, productId: product.id, name, type: "productList", active: true };
  const entries = linked.map((productId, index) => {
    const id = before.find((old) => old.productId === productId)?.id ?? idFor("link", crossSellingId, productId);
    return { id, crossSellingId, productId, position: index + 1 };
  });
  return [
    ...(tab ? [] : [upsert("product_cross_selling", { ...newTab, position: KINDS.indexOf(kind) + 1 })]),
    ...before
      .filter((old) => !entries.some(({ id }) => id === old.id))
      .map(({ id }) => remove("product_cross_selling_assigned_products", { id })),
    ...entries
      .filter(({ id, position }) => !before.some((old) => old.id === id && old.position === position))
      .map((entry) => upsert("product_cross_selling_assigned_products", entry)),
  ];
}
