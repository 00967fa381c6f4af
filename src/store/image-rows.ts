import { randomBytes } from "node:crypto";
import { and, eq, notExists, sql } from "drizzle-orm";
import type { Database } from "./database.js";
import { articles, images } from "./schema.js";

export interface ImageFile {
  hash: string;
  mimeType: string;
  content: Uint8Array;
}

export async function insertImage(db: Database, shopId: number, file: ImageFile): Promise<void> {
  // Asking first spares sending the same megabytes with every export.
  if (await imageToken(db, shopId, file.hash)) return;
  await db.insert(images).values({ shopId, token: randomBytes(24).toString("base64url"), ...file });
}

export async function imageToken(db: Database, shopId: number, hash: string): Promise<string | undefined> {
  const [row] = await db
    .select({ token: images.token })
    .from(images)
    .where(and(eq(images.shopId, shopId), eq(images.hash, hash)));
  return row?.token;
}

export async function imageByToken(db: Database, token: string): Promise<ImageFile | undefined> {
  const { hash, mimeType, content } = images;
  const [row] = await db.select({ hash, mimeType, content }).from(images).where(eq(images.token, token));
  return row;
}

export async function deleteUnusedImages(db: Database, shopId: number): Promise<void> {
  const users = db
    .select({ sku: articles.sku })
    .from(articles)
    .where(and(eq(articles.shopId, shopId), sql`${articles.imageHashes} @> array[${images.hash}]`));
  await db.delete(images).where(and(eq(images.shopId, shopId), notExists(users)));
}
