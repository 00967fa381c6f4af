import { and, arrayOverlaps, eq, inArray, isNull, or } from "drizzle-orm";
import { type Article, skusOf } from "../commerce/article.js";
import type { Database } from "./database.js";
import { articles, parentSkuOfArticle } from "./schema.js";

export interface StoredArticle {
  data: Article;
  receivedAt: Date;
}

export async function upsertArticle(db: Database, shopId: number, { data, receivedAt }: StoredArticle): Promise<void> {
  const goods = [data, ...data.variants];
  const columns = {
    data,
    shopSkus: goods.flatMap(skusOf),
    refersTo: data.related.map(({ sku }) => sku),
    imageHashes: goods.flatMap(({ images }) => images.map(({ hash }) => hash)),
    receivedAt,
  };
  await db
    .insert(articles)
    .values({ shopId, sku: data.sku, ...columns })
    .onConflictDoUpdate({ target: [articles.shopId, articles.sku], set: columns });
}

/** The articles that are, or have a variant that is, known by one of these article or foreign numbers. */
export async function articlesKnownAs(db: Database, shopId: number, skus: string[]): Promise<Article[]> {
  if (skus.length === 0) return [];
  const rows = await db
    .select({ data: articles.data })
    .from(articles)
    .where(and(eq(articles.shopId, shopId), arrayOverlaps(articles.shopSkus, skus)));
  return rows.map(({ data }) => data);
}

export async function articlesBySku(db: Database, shopId: number, skus: string[]): Promise<Map<string, Article>> {
  return new Map((await storedArticles(db, shopId, skus)).map(({ data }) => [data.sku, data]));
}

/** The articles with these SKUs, and the variants of `parentSkus` that came on their own. */
export function storedArticles(
  db: Database,
  shopId: number,
  skus: string[],
  parentSkus: string[] = [],
): Promise<StoredArticle[]> {
  const wanted = or(inArray(articles.sku, skus), inArray(parentSkuOfArticle, parentSkus));
  return db
    .select({ data: articles.data, receivedAt: articles.receivedAt })
    .from(articles)
    .where(and(eq(articles.shopId, shopId), wanted));
}

/** Notes that the shop has the article, and says whether that is news. */
export async function markDelivered(db: Database, shopId: number, sku: string, now: Date): Promise<boolean> {
  const marked = await db
    .update(articles)
    .set({ firstDeliveredAt: now })
    .where(and(eq(articles.shopId, shopId), eq(articles.sku, sku), isNull(articles.firstDeliveredAt)))
    .returning({ sku: articles.sku });
  return marked.length > 0;
}

/** The articles that link to one of these. */
export async function skusReferringTo(db: Database, shopId: number, skus: string[]): Promise<string[]> {
  const rows = await db
    .select({ sku: articles.sku })
    .from(articles)
    .where(and(eq(articles.shopId, shopId), arrayOverlaps(articles.refersTo, skus)));
  return rows.map(({ sku }) => sku);
}
