import { type Article, type ArticleIdentity, articleSchema } from "../commerce/article.js";
import { MINUTE, shift } from "../commerce/time.js";
import {
  articlesBySku,
  articlesKnownAs,
  markDelivered,
  type StoredArticle,
  skusReferringTo,
  storedArticles,
  upsertArticles,
} from "../store/article-rows.js";
import { type ImageFile, insertImages } from "../store/image-rows.js";
import { deleteMessages, reviveMessages } from "../store/outbox-rows.js";
import { noteExport, withShopLock } from "../store/shop-rows.js";
import { deleteStockLevels } from "../store/stock-rows.js";
import { enqueue, type Message } from "./outbox.js";
import type { Shop, SyncContext } from "./shop.js";

export type { ImageFile };

/** The ERP exports in many calls and never says that it is done. After this long without one, it is. */
const EXPORT_PAUSE_MS = 15 * MINUTE;

/** The article itself is read from the catalog when it is delivered, so the newest one goes out. */
function message(kind: "article" | "links", sku: string): Message {
  return { kind, key: sku, payload: { sku } };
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
    await noteExport(tx, shop.id, now, shift(now, -EXPORT_PAUSE_MS));
    await insertImages(tx, shop.id, files);
    const parents = await storedArticles(
      tx,
      shop.id,
      articles.flatMap(({ parentSku }) => parentSku ?? []),
    );
    const changed = new Map(parents.map((parent) => [parent.data.sku, parent]));
    const queued = new Set<string>();
    // A variant comes on its own and inside its parent. Whichever is delivered last, the newer data must stand.
    for (const article of articles) {
      changed.set(article.sku, { data: article, receivedAt: now });
      queued.add(article.sku);
      for (const { sku } of article.variants) queued.delete(sku);
      const parent = changed.get(article.parentSku ?? "");
      if (parent) changed.set(parent.data.sku, withNewerVariant(parent, article));
    }
    await upsertArticles(tx, shop.id, [...changed.values()]);
    // No figure will ever replace the last one of an article whose sync was switched off.
    await deleteStockLevels(
      tx,
      shop.id,
      articles.filter(({ unstocked }) => unstocked).map(({ sku }) => sku),
    );
    const keys = articles.flatMap(({ variants }) => variants.map(({ sku }) => sku));
    if (keys.length > 0) await deleteMessages(tx, { shopId: shop.id, kinds: ["article"], keys });
    await enqueue(
      tx,
      shop.id,
      [...queued].map((sku) => message("article", sku)),
      now,
    );
  });
}

function withNewerVariant({ data: parent, receivedAt }: StoredArticle, article: Article): StoredArticle {
  const { active, price, strikeThroughPrice, tiers, taxClass, taxRate, weightKg, gtin } = article;
  const newer = { active, price, strikeThroughPrice, tiers, taxClass, taxRate, weightKg, gtin };
  const variants = parent.variants.map((variant) => (variant.sku === article.sku ? { ...variant, ...newer } : variant));
  return { data: { ...parent, variants }, receivedAt };
}

/** The stored articles, completed with what the catalog knows of those that they name. */
export async function articlesToDeliver({ db }: SyncContext, shop: Shop, skus: string[]): Promise<Article[]> {
  const stored = await articlesBySku(db, shop.id, skus);
  const articles = skus.map((sku) => articleSchema.parse(stored.get(sku)));
  const named = articles.flatMap(({ related, variants, parentSku = [] }) =>
    [parentSku, ...[...related, ...variants].map(({ sku }) => sku)].flat(),
  );
  const others = await articlesBySku(db, shop.id, [...new Set(named)]);
  // The ERP leaves out the foreign numbers of linked articles and of a matrix's variants.
  const identified = <Named extends ArticleIdentity>(item: Named): Named =>
    item.foreignNumbers.length > 0 ? item : { ...item, foreignNumbers: others.get(item.sku)?.foreignNumbers ?? [] };
  return articles.map((article) => {
    // It also adds the parent's images to those of a variant that comes on its own.
    const inherited = others.get(article.parentSku ?? "")?.images ?? [];
    const images = article.images.filter(({ hash }) => !inherited.some((image) => image.hash === hash));
    const completed = {
      ...article,
      images,
      related: article.related.map(identified),
      variants: article.variants.map(identified),
    };
    return article.updatesTexts ? completed : withoutTexts(completed);
  });
}

/** The catalog keeps them all the same, so that an import does not blank them in the ERP. */
function withoutTexts(article: Article): Article {
  const none = { description: {}, shortDescription: {}, metaTitle: {}, metaDescription: {}, metaKeywords: {} };
  return { ...article, ...none, variants: article.variants.map((variant) => ({ ...variant, description: {} })) };
}

/** Starts what was waiting for these articles: their stock, their links and, the first time, the links to them. */
export async function afterArticlesDelivered(
  { db: tx, clock }: SyncContext,
  shop: Shop,
  skus: string[],
): Promise<void> {
  const now = clock();
  const delivered = await articlesBySku(tx, shop.id, skus);
  const withVariants = (sku: string): string[] => [
    sku,
    ...(delivered.get(sku)?.variants.map((variant) => variant.sku) ?? []),
  ];
  await reviveMessages(tx, { shopId: shop.id, kinds: ["stock"], keys: skus.flatMap(withVariants) }, now);
  const newcomers = await markDelivered(tx, shop.id, skus, now);
  const referring = await skusReferringTo(tx, shop.id, newcomers.flatMap(withVariants));
  const linking = new Set([...skus.filter((sku) => delivered.get(sku)?.related.length), ...referring]);
  await enqueue(
    tx,
    shop.id,
    [...linking].map((key) => message("links", key)),
    now,
  );
}

/** What the ERP last exported under these SKUs of the shop. */
export function exportedAs({ db }: SyncContext, shop: Shop, skus: string[]): Promise<Article[]> {
  return articlesKnownAs(db, shop.id, skus);
}
