import { and, eq, lte, or } from "drizzle-orm";
import type { Database } from "./database.js";
import { linkNotices } from "./schema.js";

export type LinkNotice = typeof linkNotices.$inferSelect;

export async function addNotice(db: Database, notice: LinkNotice): Promise<void> {
  const { shopId, kind, documentId } = linkNotices;
  await db
    .insert(linkNotices)
    .values(notice)
    .onConflictDoUpdate({ target: [shopId, kind, documentId], set: { receivedAt: notice.receivedAt } });
}

export function oldestNotices(db: Database, shopId: number, limit: number): Promise<LinkNotice[]> {
  return db
    .select()
    .from(linkNotices)
    .where(eq(linkNotices.shopId, shopId))
    .orderBy(linkNotices.receivedAt)
    .limit(limit);
}

/** One that has come again since it was read stays. */
export async function deleteNotices(db: Database, notices: LinkNotice[]): Promise<void> {
  const each = notices.map(({ shopId, kind, documentId, receivedAt }) =>
    and(
      eq(linkNotices.shopId, shopId),
      eq(linkNotices.kind, kind),
      eq(linkNotices.documentId, documentId),
      lte(linkNotices.receivedAt, receivedAt),
    ),
  );
  if (each.length > 0) await db.delete(linkNotices).where(or(...each));
}
