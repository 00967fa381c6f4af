import { catalogItemsOf, categoriesOf, type FamilyMember } from "../commerce/catalog-item.js";
import { articlesBySku, type StoredArticle, storedArticles } from "../store/article-rows.js";
import { replaceCatalogItems, upsertCategories } from "../store/catalog-rows.js";
import { withShopLock } from "../store/shop-rows.js";
import type { Shop, SyncContext } from "./shop.js";

/** Works out anew what is for sale of these articles' families, so that the order of exports does not matter. */
export function publishArticles({ db }: SyncContext, shop: Shop, skus: string[]): Promise<void> {
  return withShopLock(db, shop.id, async (tx) => {
    const exported = await articlesBySku(tx, shop.id, skus);
    const families = [...new Set(skus.map((sku) => exported.get(sku)?.parentSku ?? sku))];
    const heads = await storedArticles(tx, shop.id, families);
    const listed = heads.flatMap(({ data }) => data.variants.map(({ sku }) => sku));
    const rows = [...heads, ...(await storedArticles(tx, shop.id, listed, families))];
    const stored = new Map(rows.map((row) => [row.data.sku, row]));

    const resolved = families.map((family) => ({
      family,
      parent: stored.get(family)?.data,
      variants: variantsOf(family, stored),
    }));
    const items = resolved.flatMap(({ family, parent, variants }) =>
      catalogItemsOf(parent, variants).map((data) => ({ family, data })),
    );
    const memberSkus = [...families, ...resolved.flatMap(({ variants }) => variants.map(({ sku }) => sku))];
    const distinct = [...new Map(items.map((item) => [item.data.sku, item])).values()];
    await replaceCatalogItems(tx, shop.id, { families, skus: memberSkus }, distinct);
    // The newest export knows best what a category is called and where it hangs.
    const oldestFirst = [...stored.values()].sort((a, b) => a.receivedAt.getTime() - b.receivedAt.getTime());
    await upsertCategories(tx, shop.id, categoriesOf(oldestFirst.map(({ data }) => data)));
  });
}

/** A variant comes inside its parent and on its own, and the newer of the two counts. */
function variantsOf(family: string, stored: Map<string, StoredArticle>): FamilyMember[] {
  const parent = stored.get(family);
  const variants = new Map<string, FamilyMember>(parent?.data.variants.map((variant) => [variant.sku, variant]));
  // Older ERPs send a matrix article without its variants.
  const listedAt = variants.size > 0 ? parent?.receivedAt : undefined;
  for (const { data, receivedAt } of stored.values()) {
    if (listedAt && receivedAt < listedAt) continue;
    if (data.parentSku === family) variants.set(data.sku, { ...variants.get(data.sku), ...data });
    else variants.delete(data.sku);
  }
  return [...variants.values()];
}
