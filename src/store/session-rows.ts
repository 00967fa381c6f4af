import { and, eq, gt, lte } from "drizzle-orm";
import type { Database } from "./database.js";
import { adminSessions } from "./schema.js";

/** Also clears away the expired ones. */
export async function insertSession(
  db: Database,
  session: typeof adminSessions.$inferInsert,
  now: Date,
): Promise<void> {
  await db.delete(adminSessions).where(lte(adminSessions.expiresAt, now));
  await db.insert(adminSessions).values(session);
}

export async function hasSession(db: Database, hash: string, now: Date): Promise<boolean> {
  return (await db.$count(adminSessions, and(eq(adminSessions.hash, hash), gt(adminSessions.expiresAt, now)))) > 0;
}

export async function deleteSession(db: Database, hash: string): Promise<void> {
  await db.delete(adminSessions).where(eq(adminSessions.hash, hash));
}
