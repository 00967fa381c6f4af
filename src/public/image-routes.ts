import { Hono } from "hono";
import type { ImageFile } from "../sync/catalog.js";
import { findImage, findThumbnail } from "../sync/images.js";
import type { SyncContext } from "../sync/shop.js";

/** Serves articles' images to the shops that download them. The token in the address is the only key. */
export function imageRoutes(sync: SyncContext): Hono {
  const serve = async (token: string, find: typeof findImage): Promise<Response> =>
    toResponse(/^[\w-]{32}$/.test(token) ? await find(sync, token) : undefined);
  return new Hono()
    .get("/:token/:filename", (c) => serve(c.req.param("token"), findImage))
    .get("/:token/thumbnail/:filename", (c) => serve(c.req.param("token"), findThumbnail));
}

function toResponse(image: ImageFile | undefined): Response {
  if (!image) return new Response("There is no such image.\n", { status: 404 });
  const headers = {
    "content-type": image.mimeType,
    "x-content-type-options": "nosniff",
    "cache-control": "private, max-age=86400",
  };
  return new Response(image.content, { headers });
}
