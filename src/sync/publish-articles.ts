import type { Article } from "../commerce/article.js";
import { catalogItemsOf, categoriesOf, type FamilyMember } from "../commerce/catalog-item.js";
import { articlesBySku, relatives, type StoredArticle, storedArticles } from "../store/article-rows.js";
import { insertMissingCategories, replaceCatalogItems, upsertCategories } from "../store/catalog-rows.js";
import { withShopLock } from "../store/shop-rows.js";
import type { Shop, SyncContext } from "./shop.js";

/** Works out anew what is for sale of these articles' families, so that the order of exports does not matter. */
export function publishArticles({ db }: SyncContext, shop: Shop, skus: string[]): Promise<void> {
  return withShopLock(db, shop.id, async (tx) => {
    const exported = await articlesBySku(tx, shop.id, skus);
    const families = [...new Set(skus.map((sku) => exported.get(sku)?.parentSku ?? sku))];
    const heads = await storedArticles(tx, shop.id, families);
    const listed = heads.flatMap(({ data }) => data.variants.map(({ sku }) => sku));
    const rows = [...heads, ...(await relatives(tx, shop.id, listed, families))];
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
    // Only the newest export knows what a category is called now, and where it hangs.
    await insertMissingCategories(tx, shop.id, categoriesOf(rows.map(({ data }) => data)));
    await upsertCategories(tx, shop.id, categoriesOf(skus.flatMap((sku) => exported.get(sku) ?? [])));
  });
}

/** A variant comes inside its parent and on its own. The newer of the two counts, and says whose variant it is. */
function variantsOf(family: string, stored: Map<string, StoredArticle>): FamilyMember[] {
  const parent = stored.get(family);
  const variants = new Map<string, FamilyMember>(parent?.data.variants.map((variant) => [variant.sku, variant]));
  const listedAt = variants.size > 0 || parent?.data.childless ? parent?.receivedAt : undefined;
  for (const { data, receivedAt } of stored.values()) {
    if (data.sku === family) continue;
    const listed = variants.get(data.sku);
    if (listedAt && receivedAt < listedAt) {
      if (listed) variants.set(data.sku, completed(listed, data));
    } else if (data.parentSku === family) {
      variants.set(data.sku, { ...listed, ...data });
    } else {
      for (const { sku } of [data, ...data.variants]) variants.delete(sku);
    }
  }
  return [...variants.values()];
}

/** What a parent does not say about its variant stays as the variant's own export had it. */
function completed(listed: FamilyMember, own: Article): FamilyMember {
  return {
    ...own,
    ...listed,
    description: { ...own.description, ...listed.description },
    tiers: listed.tiersUnknown ? own.tiers : listed.tiers,
    taxClass: listed.taxClass ?? (listed.taxRate === own.taxRate ? own.taxClass : undefined),
  };
}
