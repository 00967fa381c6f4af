import { z } from "zod";
import { decimal } from "../../commerce/money.js";
import { orderSchema } from "../../commerce/order.js";
import { identifierSchema } from "../../commerce/text.js";
import { listEvents } from "../../store/event-rows.js";
import { listOrders } from "../../store/order-reports.js";
import type { OrderRow } from "../../store/order-rows.js";
import { listMessages } from "../../store/outbox-rows.js";
import { ORDER_STATES } from "../../store/schema.js";
import { parseInput } from "../../sync/errors.js";
import { orderByNumber } from "../../sync/order-lookup.js";
import { resendOrder } from "../../sync/resend.js";
import { orderFilterSchema } from "../inputs.js";
import { loadPage } from "../paging.js";
import { limitField, type Operation, operation, pageSchema } from "./operation.js";
import { outboxView, outboxViewSchema } from "./outbox-operations.js";

const orderViewSchema = z
  .object({
    id: z.string().describe("The shop's id."),
    number: z.string().describe("The number that the buyer knows."),
    reference: z.string().describe("The id under which the ERP is offered it."),
    state: z.enum(ORDER_STATES),
    reason: z.string().nullable(),
    holds: z.array(z.string()),
    placedAt: z.date(),
    importedAt: z.date().nullable(),
    total: z.string().nullable(),
    currency: z.string().nullable(),
  })
  .meta({ id: "OrderSummary" });

const orderDetailViewSchema = z.object({
  ...orderViewSchema.shape,
  order: orderSchema
    .nullable()
    .describe("Null once the buyer's data is removed, and for an order that cannot be read."),
  history: z.array(z.object({ at: z.date(), type: z.string(), detail: z.string().nullish() })),
  outbox: z.array(outboxViewSchema),
});

export type OrderView = z.output<typeof orderViewSchema>;
export type OrderDetailView = z.output<typeof orderDetailViewSchema>;

function orderView(row: OrderRow): OrderView {
  const { shopOrderId: id, number, reference, state, reason, holds, placedAt, importedAt, data } = row;
  const total = data && decimal(data.total).toFixed(Math.max(decimal(data.total).decimalPlaces(), 2));
  return { id, number, reference, state, reason, holds, placedAt, importedAt, total, currency: data?.currency ?? null };
}

const orderNumber = (text: string): string => parseInput(identifierSchema, text, "number");

export const orderOperations: readonly Operation[] = [
  operation({
    id: "listOrders",
    method: "get",
    path: "/shops/{slug}/orders",
    summary: "Lists orders, the latest first",
    query: orderFilterSchema.extend(limitField),
    answer: pageSchema(orderViewSchema, z.int()),
    async run({ admin, shop, query }) {
      const { id } = await shop();
      const page = await loadPage(
        query.limit,
        (limit) => listOrders(admin.sync.db, id, { ...query, limit }),
        (row) => row.id,
      );
      return { ...page, items: page.items.map(orderView) };
    },
  }),
  operation({
    id: "showOrder",
    method: "get",
    path: "/shops/{slug}/orders/{number}",
    summary: "Shows an order by its number or id. For one that was never seen, it asks the shop",
    answer: orderDetailViewSchema,
    async run({ admin: { sync }, shop, parameter }) {
      const row = await orderByNumber(sync, await shop(), orderNumber(parameter("number")));
      const history = await listEvents(sync.db, row.id);
      const messages = await listMessages(sync.db, { shopId: row.shopId, orderId: row.id }, { limit: 100 });
      return { ...orderView(row), order: row.data, history, outbox: messages.map(outboxView) };
    },
  }),
  operation({
    id: "resendOrder",
    method: "post",
    path: "/shops/{slug}/orders/{number}/resend",
    summary: "Offers an order to the ERP again, under a new id",
    answer: orderViewSchema,
    run: async ({ admin, shop, parameter }) =>
      orderView(await resendOrder(admin.sync, await shop(), orderNumber(parameter("number")))),
  }),
];
