import { and, arrayOverlaps, eq, inArray, isNull, or, type SQL } from "drizzle-orm";
import { type Article, skusOf } from "../commerce/article.js";
import { inBatches } from "../commerce/batches.js";
import { type Database, fromExcluded, ROWS_PER_STATEMENT } from "./database.js";
import { articles, parentSkuOfArticle } from "./schema.js";

export interface StoredArticle {
  data: Article;
  receivedAt: Date;
}

/** Each SKU may occur once. */
export async function upsertArticles(db: Database, shopId: number, stored: StoredArticle[]): Promise<void> {
  for (const batch of inBatches(stored, ROWS_PER_STATEMENT)) {
    const rows = batch.map(({ data, receivedAt }) => {
      const goods = [data, ...data.variants];
      const shopSkus = goods.flatMap(skusOf);
      const imageHashes = goods.flatMap(({ images }) => images.map(({ hash }) => hash));
      return {
        shopId,
        sku: data.sku,
        data,
        shopSkus,
        refersTo: data.related.map(({ sku }) => sku),
        imageHashes,
        receivedAt,
      };
    });
    const { data, shopSkus, refersTo, imageHashes, receivedAt, discarded } = articles;
    await db
      .insert(articles)
      .values(rows)
      .onConflictDoUpdate({
        target: [articles.shopId, articles.sku],
        set: fromExcluded({ data, shopSkus, refersTo, imageHashes, receivedAt, discarded }),
      });
  }
}

/** The articles that are, or have a variant that is, known by one of these article or foreign numbers. */
export async function articlesKnownAs(db: Database, shopId: number, skus: string[]): Promise<Article[]> {
  if (skus.length === 0) return [];
  const rows = await select(db, shopId, arrayOverlaps(articles.shopSkus, skus));
  return rows.map(({ data }) => data);
}

export async function articlesBySku(db: Database, shopId: number, skus: string[]): Promise<Map<string, Article>> {
  return new Map((await storedArticles(db, shopId, skus)).map(({ data }) => [data.sku, data]));
}

export function storedArticles(db: Database, shopId: number, skus: string[]): Promise<StoredArticle[]> {
  return select(db, shopId, inArray(articles.sku, skus));
}

/** The articles that are or list one of `variantSkus`, and the variants of `parentSkus` that came on their own. */
export function relatives(
  db: Database,
  shopId: number,
  variantSkus: string[],
  parentSkus: string[],
): Promise<StoredArticle[]> {
  const listing = variantSkus.length > 0 ? arrayOverlaps(articles.shopSkus, variantSkus) : undefined;
  return select(db, shopId, or(listing, inArray(parentSkuOfArticle, parentSkus)));
}

function select(db: Database, shopId: number, condition: SQL | undefined): Promise<StoredArticle[]> {
  return db
    .select({ data: articles.data, receivedAt: articles.receivedAt })
    .from(articles)
    .where(and(eq(articles.shopId, shopId), condition));
}

/** Notes that the shop has these articles, and returns those for which that is news. */
export async function markDelivered(db: Database, shopId: number, skus: string[], now: Date): Promise<string[]> {
  const marked = await db
    .update(articles)
    .set({ firstDeliveredAt: now })
    .where(and(eq(articles.shopId, shopId), inArray(articles.sku, skus), isNull(articles.firstDeliveredAt)))
    .returning({ sku: articles.sku });
  return marked.map(({ sku }) => sku);
}

/** The articles that link to one of these. */
export async function skusReferringTo(db: Database, shopId: number, skus: string[]): Promise<string[]> {
  if (skus.length === 0) return [];
  const rows = await db
    .select({ sku: articles.sku })
    .from(articles)
    .where(and(eq(articles.shopId, shopId), arrayOverlaps(articles.refersTo, skus)));
  return rows.map(({ sku }) => sku);
}
