import { Hono } from "hono";
import { z } from "zod";
import { identifierSchema } from "../commerce/text.js";
import { listEvents } from "../store/event-rows.js";
import { listOrders, orderByNumberOrId } from "../store/order-rows.js";
import { listMessages } from "../store/outbox-rows.js";
import { ORDER_STATES } from "../store/schema.js";
import { parseInput, RequestError } from "../sync/errors.js";
import { readByNumber } from "../sync/order-lookup.js";
import { resendOrder } from "../sync/resend.js";
import { type AdminContext, page, pageQuerySchema, type ShopEnv } from "./context.js";
import { type OrderDetailView, orderView, outboxView } from "./views.js";

const listQuerySchema = pageQuerySchema.extend({ state: z.enum(ORDER_STATES).optional() });

export function orderRoutes({ sync }: AdminContext): Hono<ShopEnv> {
  const { db } = sync;
  return new Hono<ShopEnv>()
    .get("/", async (c) =>
      c.json(await page(c, listQuerySchema, (query) => listOrders(db, c.var.shop.id, query), orderView)),
    )
    .get("/:number", async (c) => {
      const { shop } = c.var;
      const number = parseInput(identifierSchema, c.req.param("number"), "number");
      // For an order that was never listed, the shop can say why: not paid yet, or older than the start date.
      const row = (await orderByNumberOrId(db, shop.id, number)) ?? (await readByNumber(sync, shop, number))?.row;
      if (!row) throw new RequestError("not-found", `The shop has no order ${number}.`);
      const history = await listEvents(db, row.id);
      const outbox = (await listMessages(db, { shopId: shop.id, orderId: row.id }, { limit: 100 })).map(outboxView);
      return c.json({ ...orderView(row), order: row.data, history, outbox } satisfies OrderDetailView);
    })
    .post("/:number/resend", async (c) => {
      const number = parseInput(identifierSchema, c.req.param("number"), "number");
      return c.json(orderView(await resendOrder(sync, c.var.shop, number)));
    });
}
