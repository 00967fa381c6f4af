import { imageHash } from "../../commerce/image.js";
import type { DriverContext } from "../contract.js";
import { TryAgainError, translateHttpError } from "../errors.js";

/** Where the store has what the shop calls the image with this hash. */
export function mediaKey(hash: string): string {
  return `media/${hash}`;
}

/**
 * Downloads a shop's image for the ERP's import. Its address may be a CDN's, so the request carries no key. `knownAs`
 * is stored under `mediaKey`, so that the image is not uploaded again when the ERP exports it.
 */
export async function downloadImage(
  { http, store }: DriverContext,
  { id, url, knownAs = String(id) }: { id: string | number; url: URL; knownAs?: string },
): Promise<Uint8Array> {
  const { status, bytes } = await http
    .send(() => ({ method: "GET", url }))
    .catch((error: unknown) => Promise.reject(translateHttpError(error)));
  if (status !== 200) throw new TryAgainError(`The image ${id} is answered with HTTP ${status}.`);
  await store.set(mediaKey(imageHash(bytes)), knownAs);
  return bytes;
}
