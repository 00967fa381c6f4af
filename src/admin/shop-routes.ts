import { Hono } from "hono";
import { z } from "zod";
import { playPoll } from "../importer/erp-player.js";
import { explain, isExplained, parseInput } from "../sync/errors.js";
import { BATCH_SIZE } from "../sync/ledger.js";
import { type AdminContext, jsonBody, type ShopEnv } from "./context.js";
import { orderRoutes } from "./order-routes.js";
import { outboxRoutes } from "./outbox-routes.js";
import { type CheckView, generatedView, newShopView, shopView } from "./views.js";

const pollSchema = z.strictObject({
  acknowledge: z.boolean().default(false),
  limit: z.int().min(1).max(BATCH_SIZE).default(BATCH_SIZE),
});

export function shopRoutes(admin: AdminContext): Hono {
  const { shops } = admin;
  return new Hono()
    .get("/", async (c) => c.json(await Promise.all((await shops.list()).map((shop) => shopView(admin, shop)))))
    .post("/", async (c) => {
      const request = await jsonBody(c);
      return c.json(newShopView(admin, await shops.add(request), request), 201);
    })
    .route("/:slug", oneShopRoutes(admin));
}

function oneShopRoutes(admin: AdminContext): Hono<ShopEnv> {
  const { shops } = admin;
  return new Hono<ShopEnv>()
    .use(async (c, next) => {
      c.set("shop", await shops.get(c.req.param("slug") ?? ""));
      await next();
    })
    .get("/", async (c) => c.json(await shopView(admin, c.var.shop)))
    .patch("/", async (c) => {
      const request = await jsonBody(c);
      const edited = await shops.edit(c.var.shop, request);
      return c.json({ ...(await shopView(admin, edited)), ...generatedView(admin, edited, [request, c.var.shop]) });
    })
    .delete("/", async (c) => {
      await shops.remove(c.var.shop, { force: c.req.query("force") === "true" });
      return c.body(null, 204);
    })
    .post("/check", async (c) => {
      try {
        return c.json({ ok: true, warnings: await c.var.shop.connection().check() } satisfies CheckView);
      } catch (error) {
        if (!isExplained(error)) throw error;
        return c.json({ ok: false, error: explain(error) } satisfies CheckView);
      }
    })
    .post("/poll", async (c) => {
      const { shop } = c.var;
      return c.json(await playPoll(admin.ownImportUrl(shop.slug), shop, parseInput(pollSchema, await jsonBody(c))));
    })
    .route("/orders", orderRoutes(admin))
    .route("/outbox", outboxRoutes(admin));
}
