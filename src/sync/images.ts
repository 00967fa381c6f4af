import { type ImageFile, imageByToken, setThumbnail, thumbnailByToken } from "../store/image-rows.js";
import type { SyncContext } from "./shop.js";

const THUMBNAIL_PIXELS = 300;
/** A small file can unpack to gigabytes. */
const MAX_SOURCE_PIXELS = 100_000_000;

export function imagePath(token: string, filename: string): string {
  return `/images/${token}/${filename}`;
}

export function thumbnailPath(token: string, filename: string): string {
  return imagePath(token, `thumbnail/${filename}`);
}

export function findImage({ db }: SyncContext, token: string): Promise<ImageFile | undefined> {
  return imageByToken(db, token);
}

/** In the image's own format, so that the file name fits both. One that cannot be scaled is its own thumbnail. */
export async function findThumbnail({ db, log }: SyncContext, token: string): Promise<ImageFile | undefined> {
  const stored = await thumbnailByToken(db, token);
  if (stored) return stored;
  const image = await imageByToken(db, token);
  if (!image) return undefined;
  const content = await scaleDown(image.content).catch((error: unknown) => {
    log.warn({ image: image.hash, err: error }, "cannot make a thumbnail");
    return image.content;
  });
  await setThumbnail(db, token, content);
  return { ...image, content };
}

async function scaleDown(content: Uint8Array): Promise<Uint8Array> {
  // Loaded only here, since most gateways never need it.
  const { default: sharp } = await import("sharp");
  return sharp(content, { autoOrient: true, limitInputPixels: MAX_SOURCE_PIXELS })
    .resize(THUMBNAIL_PIXELS, THUMBNAIL_PIXELS, { fit: "inside", withoutEnlargement: true })
    .toBuffer();
}
