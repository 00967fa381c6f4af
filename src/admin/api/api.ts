import { Readable } from "node:stream";
import { type Context, Hono } from "hono";
import type { ContentfulStatusCode } from "hono/utils/http-status";
import { readBody } from "../../http/body.js";
import { backupStream } from "../../runtime/backup-file.js";
import { explain, isExplained, parseInput, RequestError } from "../../sync/errors.js";
import { bearerToken } from "../access.js";
import { type AdminContext, HTTP_STATUSES, MAX_BODY_BYTES } from "../context.js";
import { openApiDocument } from "./openapi.js";
import type { Operation } from "./operation.js";
import { OPERATIONS } from "./operations.js";

function fail(c: Context, status: ContentfulStatusCode, code: string, message: string): Response {
  return c.json({ error: { code, message } }, status);
}

export function adminApi(admin: AdminContext): Hono {
  const api = new Hono()
    .onError((error, c) => {
      if (error instanceof RequestError) return fail(c, HTTP_STATUSES[error.code], error.code, error.message);
      if (isExplained(error)) return fail(c, 502, "shop-failed", explain(error));
      admin.sync.log.error({ err: error }, "admin request failed");
      return fail(c, 500, "internal", explain(error));
    })
    .use(async (c, next) => {
      c.header("cache-control", "no-store");
      const refusal = await admin.access.refusal(bearerToken(c.req.header("authorization")));
      if (!refusal) return next();
      c.header("www-authenticate", "Bearer");
      return fail(c, refusal, "unauthorized", "The admin token is missing or wrong. Use the server's ADMIN_TOKEN.");
    })
    .get("/openapi.json", async (c) => c.json(await openApiDocument(admin)))
    .get("/backup", async () => {
      const backup = await backupStream(admin.sync.db, admin.sync.clock());
      return new Response(Readable.toWeb(backup), {
        headers: { "content-type": "application/gzip", "cache-control": "no-store" },
      });
    });
  for (const operation of OPERATIONS) {
    api.on(operation.method, operation.path.replace(/\{(\w+)\}/g, ":$1"), (c) => answer(c, admin, operation));
  }
  return api.all("*", (c) => fail(c, 404, "not-found", `The admin API has no route ${c.req.method} ${c.req.path}.`));
}

async function answer(c: Context, admin: AdminContext, operation: Operation): Promise<Response> {
  const parameter = (name: string): string => c.req.param(name) ?? "";
  const result = await operation.run({
    admin,
    query: operation.query ? parseInput(operation.query, c.req.query()) : {},
    body: operation.body && parseInput(operation.body, await jsonBody(c)),
    parameter,
    shop: () => admin.shops.get(parameter("slug")),
    fulfiller: () => admin.fulfillers.get(parameter("slug")),
  });
  return operation.answer ? c.json(result, operation.created ? 201 : 200) : c.body(null, 204);
}

/** Whatever the content type says. No body is an empty object. */
async function jsonBody(c: Context): Promise<unknown> {
  const body = await readBody(c.req.raw, MAX_BODY_BYTES);
  if (!body) throw new RequestError("invalid", "The body is larger than 1 MiB.");
  try {
    return JSON.parse(body.toString().trim() || "{}");
  } catch {
    throw new RequestError("invalid", "The body is not valid JSON.");
  }
}
