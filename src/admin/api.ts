import { type Context, Hono } from "hono";
import type { ContentfulStatusCode } from "hono/utils/http-status";
import { equalsInConstantTime } from "../importer/wire/token.js";
import { ShopError } from "../shops/contract.js";
import { explain, RequestError } from "../sync/errors.js";
import { SignInThrottle } from "../sync/sign-in-throttle.js";
import type { AdminContext } from "./context.js";
import { shopRoutes } from "./shop-routes.js";
import { driverView } from "./views.js";

const STATUSES = { invalid: 400, "not-found": 404, conflict: 409 } as const;

function fail(c: Context, status: ContentfulStatusCode, code: string, message: string): Response {
  return c.json({ error: { code, message } }, status);
}

export function adminApi(admin: AdminContext): Hono {
  const throttle = new SignInThrottle(admin.sync.clock);
  return new Hono()
    .onError((error, c) => {
      if (error instanceof RequestError) return fail(c, STATUSES[error.code], error.code, error.message);
      if (error instanceof ShopError) return fail(c, 502, "shop-failed", error.message);
      admin.sync.log.error({ err: error }, "admin request failed");
      return fail(c, 500, "internal", explain(error));
    })
    .use(async (c, next) => {
      c.header("cache-control", "no-store");
      const token = /^Bearer +(.+)$/i.exec(c.req.header("authorization") ?? "")?.[1] ?? "";
      if (equalsInConstantTime(token, admin.adminToken)) return next();
      c.header("www-authenticate", "Bearer");
      const status = (await throttle.penalize("admin")) ? 429 : 401;
      return fail(c, status, "unauthorized", "The admin token is missing or wrong. Use the server's ADMIN_TOKEN.");
    })
    .get("/drivers", (c) => c.json(admin.shops.drivers.map(driverView)))
    .route("/shops", shopRoutes(admin))
    .all("*", (c) => fail(c, 404, "not-found", `The admin API has no route ${c.req.method} ${c.req.path}.`));
}
