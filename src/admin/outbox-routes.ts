import { Hono } from "hono";
import { z } from "zod";
import { listMessages } from "../store/outbox-rows.js";
import { parseInput } from "../sync/errors.js";
import { discardMessage, retryMessages } from "../sync/outbox.js";
import { type AdminContext, jsonBody, page, pageQuerySchema, rowIdSchema, type ShopEnv } from "./context.js";
import { outboxView } from "./views.js";

const retrySchema = z.strictObject({ id: rowIdSchema.optional() });

export function outboxRoutes({ sync }: AdminContext): Hono<ShopEnv> {
  return new Hono<ShopEnv>()
    .get("/", async (c) => {
      const selection = { shopId: c.var.shop.id };
      return c.json(await page(c, pageQuerySchema, (query) => listMessages(sync.db, selection, query), outboxView));
    })
    .post("/retry", async (c) => {
      const { id } = parseInput(retrySchema, await jsonBody(c));
      return c.json({ retried: await retryMessages(sync, c.var.shop, id) });
    })
    .delete("/:id", async (c) => {
      await discardMessage(sync, c.var.shop, parseInput(rowIdSchema, c.req.param("id"), "id"));
      return c.body(null, 204);
    });
}
