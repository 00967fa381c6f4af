import { and, type Column, eq, gt, gte, isNotNull, type SQL, sql } from "drizzle-orm";
import type { Localized } from "../commerce/article.js";
import { type Database, isOneOf } from "./database.js";
import type { OutboxRow } from "./outbox-rows.js";
import { articles, outbox, stockLevels } from "./schema.js";

// What became of the ERP's stock figures and articles.

export const SKU_FILTERS = ["undelivered", "unknown"] as const;

export interface SkuQuery {
  filter?: (typeof SKU_FILTERS)[number] | undefined;
  /** A part of the SKU. */
  search?: string | undefined;
  /** The SKU that the previous page ended with. */
  after?: string | undefined;
  limit: number;
}

export interface SkuRow {
  sku: string;
  receivedAt: Date;
  discarded: boolean;
  /** Its entry in the outbox, until it is delivered. */
  message: OutboxRow | null;
}

export type StockRow = SkuRow & Pick<typeof stockLevels.$inferSelect, "quantity" | "deliveredQuantity" | "deliveredAt">;
export type ArticleRow = SkuRow & { name: Localized };

export function listStock(db: Database, shopId: number, query: SkuQuery): Promise<StockRow[]> {
  const { sku, receivedAt, discarded, quantity, deliveredQuantity, deliveredAt } = stockLevels;
  return db
    .select({ sku, receivedAt, discarded, quantity, deliveredQuantity, deliveredAt, message: outbox })
    .from(stockLevels)
    .leftJoin(outbox, messageFor(shopId, "stock", sku))
    .where(and(eq(stockLevels.shopId, shopId), matching(sku, query)))
    .orderBy(sku)
    .limit(query.limit);
}

export function listArticles(db: Database, shopId: number, query: SkuQuery): Promise<ArticleRow[]> {
  const { sku, receivedAt, discarded } = articles;
  return db
    .select({ sku, receivedAt, discarded, name: sql<Localized>`${articles.data} -> 'name'`, message: outbox })
    .from(articles)
    .leftJoin(outbox, messageFor(shopId, "article", sku))
    .where(and(eq(articles.shopId, shopId), matching(sku, query)))
    .orderBy(sku)
    .limit(query.limit);
}

export interface ExportCounts {
  received: number;
  delivered: number;
  /** Tried in vain, or discarded. */
  troubled: number;
}

export async function countExport(db: Database, shopId: number, since: Date): Promise<ExportCounts> {
  const where = (condition: SQL): SQL<number> => sql`count(*) filter (where ${condition})`.mapWith(Number);
  const [counts] = await db
    .select({
      received: where(sql`true`),
      delivered: where(sql`${outbox.id} is null and not ${articles.discarded}`),
      troubled: where(sql`${outbox.attempts} > 0 or ${articles.discarded}`),
    })
    .from(articles)
    .leftJoin(outbox, messageFor(shopId, "article", articles.sku))
    .where(and(eq(articles.shopId, shopId), gte(articles.receivedAt, since)));
  return counts ?? { received: 0, delivered: 0, troubled: 0 };
}

export async function markDiscarded(db: Database, shopId: number, messages: OutboxRow[]): Promise<void> {
  for (const [kind, table] of [
    ["stock", stockLevels],
    ["article", articles],
  ] as const) {
    const skus = messages.filter((message) => message.kind === kind).map(({ key }) => key);
    await db
      .update(table)
      .set({ discarded: true })
      .where(and(eq(table.shopId, shopId), isOneOf(table.sku, skus)));
  }
}

function messageFor(shopId: number, kind: OutboxRow["kind"], sku: Column): SQL | undefined {
  return and(eq(outbox.shopId, shopId), eq(outbox.kind, kind), eq(outbox.key, sku));
}

function matching(sku: Column, { filter, search, after }: SkuQuery): SQL | undefined {
  return and(
    filter && (filter === "unknown" ? eq(outbox.unknownSku, true) : isNotNull(outbox.id)),
    search ? sql`strpos(lower(${sku}), lower(${search})) > 0` : undefined,
    after ? gt(sku, after) : undefined,
  );
}
