import { createHash } from "node:crypto";
import { fileTypeFromBuffer } from "file-type";
import type { ArticleImage } from "./article.js";

/** Not SVG, which can hold scripts. */
const WEB_FORMATS: readonly string[] = ["jpg", "png", "gif", "webp", "avif"];

/** Goes by the content, whatever the name says. Returns nothing unless it is a picture for the web. */
export async function identifyImage(bytes: Uint8Array, name: string): Promise<ArticleImage | undefined> {
  const type = await fileTypeFromBuffer(bytes).catch(() => undefined);
  if (!type || !WEB_FORMATS.includes(type.ext)) return undefined;
  const hash = imageHash(bytes);
  const words = name
    .replace(/\.\w+$/, "")
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .match(/[a-z0-9]+/g);
  const stem = (words ?? ["image"])
    .join("-")
    .slice(0, 60)
    .replace(`-${imageTag({ hash })}`, "");
  return { hash, mimeType: type.mime, filename: `${stem}-${imageTag({ hash })}.${type.ext}` };
}

export function imageHash(bytes: Uint8Array): string {
  return createHash("sha256").update(bytes).digest("hex");
}

/** The part of a file name by which a copy in a shop can be recognised. */
export function imageTag({ hash }: Pick<ArticleImage, "hash">): string {
  return hash.slice(0, 16);
}
