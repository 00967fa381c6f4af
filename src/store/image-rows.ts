import { randomBytes } from "node:crypto";
import { and, eq, notExists, sql } from "drizzle-orm";
import { inBatches } from "../commerce/batches.js";
import { type Database, isOneOf } from "./database.js";
import { articles, images } from "./schema.js";

const IMAGES_PER_STATEMENT = 10;

export interface ImageFile {
  hash: string;
  mimeType: string;
  content: Uint8Array;
}

export async function insertImages(db: Database, shopId: number, files: ImageFile[]): Promise<void> {
  if (files.length === 0) return;
  const byHash = new Map(files.map((file) => [file.hash, file]));
  // Asking first spares sending the same megabytes with every export.
  const known = await imageTokens(db, shopId, [...byHash.keys()]);
  const rows = [...byHash.values()]
    .filter(({ hash }) => !known.has(hash))
    .map((file) => ({ shopId, token: randomBytes(24).toString("base64url"), ...file }));
  for (const batch of inBatches(rows, IMAGES_PER_STATEMENT)) await db.insert(images).values(batch);
}

export async function imageToken(db: Database, shopId: number, hash: string): Promise<string | undefined> {
  return (await imageTokens(db, shopId, [hash])).get(hash);
}

/** The tokens by hash. */
export async function imageTokens(db: Database, shopId: number, hashes: string[]): Promise<Map<string, string>> {
  const rows = await db
    .select({ hash: images.hash, token: images.token })
    .from(images)
    .where(and(eq(images.shopId, shopId), isOneOf(images.hash, hashes)));
  return new Map(rows.map(({ hash, token }) => [hash, token]));
}

export async function imageByToken(db: Database, token: string): Promise<ImageFile | undefined> {
  const { hash, mimeType, content } = images;
  const [row] = await db.select({ hash, mimeType, content }).from(images).where(eq(images.token, token));
  return row;
}

export async function thumbnailByToken(db: Database, token: string): Promise<ImageFile | undefined> {
  const { hash, mimeType, thumbnail: content } = images;
  const [row] = await db.select({ hash, mimeType, content }).from(images).where(eq(images.token, token));
  return row?.content ? { ...row, content: row.content } : undefined;
}

export async function setThumbnail(db: Database, token: string, thumbnail: Uint8Array): Promise<void> {
  await db.update(images).set({ thumbnail }).where(eq(images.token, token));
}

export async function deleteUnusedImages(db: Database, shopId: number): Promise<void> {
  const users = db
    .select({ sku: articles.sku })
    .from(articles)
    .where(and(eq(articles.shopId, shopId), sql`${articles.imageHashes} @> array[${images.hash}]`));
  await db.delete(images).where(and(eq(images.shopId, shopId), notExists(users)));
}
