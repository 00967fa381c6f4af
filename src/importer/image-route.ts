import { findImage } from "../sync/catalog.js";
import type { SyncContext } from "../sync/shop.js";

/** Serves an article's image to the shop that downloads it. The token in the address is the only key. */
export async function serveImage(sync: SyncContext, token: string): Promise<Response> {
  const image = /^[\w-]{32}$/.test(token) ? await findImage(sync, token) : undefined;
  if (!image) return new Response("There is no such image.\n", { status: 404 });
  const headers = {
    "content-type": image.mimeType,
    "x-content-type-options": "nosniff",
    "cache-control": "private, max-age=86400",
  };
  return new Response(image.content, { headers });
}
