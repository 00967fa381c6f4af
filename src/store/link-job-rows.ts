import { eq } from "drizzle-orm";
import type { Database } from "./database.js";
import { linkJobs } from "./schema.js";

export type LinkJobRow = typeof linkJobs.$inferSelect;
export type LinkJobName = LinkJobRow["name"];

export function listLinkJobs(db: Database, shopId: number): Promise<LinkJobRow[]> {
  return db.select().from(linkJobs).where(eq(linkJobs.shopId, shopId));
}

export async function saveLinkJob(db: Database, job: LinkJobRow): Promise<void> {
  await db
    .insert(linkJobs)
    .values(job)
    .onConflictDoUpdate({ target: [linkJobs.shopId, linkJobs.name], set: job });
}

/** Every job starts over at once. */
export async function forgetLinkJobs(db: Database, shopId: number): Promise<void> {
  await db.delete(linkJobs).where(eq(linkJobs.shopId, shopId));
}
