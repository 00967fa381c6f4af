import { type Article, articleSchema } from "../commerce/article.js";
import {
  articlesBySku,
  articlesKnownAs,
  markDelivered,
  skusReferringTo,
  upsertArticle,
} from "../store/article-rows.js";
import { type ImageFile, imageByToken, insertImage } from "../store/image-rows.js";
import { reviveMessages } from "../store/outbox-rows.js";
import { withShopLock } from "../store/shop-rows.js";
import { enqueue, type Message } from "./outbox.js";
import type { Shop, SyncContext } from "./shop.js";

export type { ImageFile };

/** The article itself is read from the catalog when it is delivered, so the newest one goes out. */
function articleMessage(sku: string): Message {
  return { kind: "article", key: sku, payload: { sku } };
}

/** Stores articles with their images, and queues them for the shop. */
export function recordArticles(
  context: SyncContext,
  shop: Shop,
  articles: Article[],
  files: ImageFile[],
): Promise<void> {
  return withShopLock(context.db, shop.id, async (tx) => {
    const now = context.clock();
    for (const file of files) await insertImage(tx, shop.id, file);
    for (const article of articles) {
      await upsertArticle(tx, shop.id, article, now);
      await enqueue(tx, shop.id, [articleMessage(article.sku)], now);
    }
  });
}

/** The ERP names a linked article only by its own number. The catalog knows what the shop calls it. */
export async function articlesToDeliver({ db }: SyncContext, shop: Shop, skus: string[]): Promise<Article[]> {
  const stored = await articlesBySku(db, shop.id, skus);
  const articles = skus.map((sku) => articleSchema.parse(stored.get(sku)));
  const linkedSkus = articles.flatMap(({ related }) => related.map(({ sku }) => sku));
  const linked = await articlesBySku(db, shop.id, linkedSkus);
  return articles.map((article) => ({
    ...article,
    related: article.related.map((link) => ({ ...link, foreignNumbers: linked.get(link.sku)?.foreignNumbers ?? [] })),
  }));
}

/** Wakes what was waiting for this article: its stock and, the first time, the articles that refer to it. */
export async function afterArticleDelivered({ db: tx, clock }: SyncContext, shop: Shop, sku: string): Promise<void> {
  const now = clock();
  const variants = (await articlesBySku(tx, shop.id, [sku])).get(sku)?.variants ?? [];
  const keys = [sku, ...variants.map((variant) => variant.sku)];
  await reviveMessages(tx, { shopId: shop.id, kinds: ["stock"], keys }, now);
  if (!(await markDelivered(tx, shop.id, sku, now))) return;
  await enqueue(tx, shop.id, (await skusReferringTo(tx, shop.id, keys)).map(articleMessage), now);
}

/** What the ERP last exported under these SKUs of the shop. */
export function exportedAs({ db }: SyncContext, shop: Shop, skus: string[]): Promise<Article[]> {
  return articlesKnownAs(db, shop.id, skus);
}

export function findImage({ db }: SyncContext, token: string): Promise<ImageFile | undefined> {
  return imageByToken(db, token);
}
