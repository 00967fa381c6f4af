import { z } from "zod";
import { listMessages, type OutboxRow } from "../../store/outbox-rows.js";
import { FULFILLER_KINDS, OUTBOX_KINDS, OUTBOX_STATES } from "../../store/schema.js";
import { parseInput } from "../../sync/errors.js";
import { discardMessages, retryMessages } from "../../sync/outbox.js";
import { beforeSchema, messageSelectionSchema, rowIdSchema } from "../inputs.js";
import { loadPage } from "../paging.js";
import { limitField, type Operation, operation, pageSchema } from "./operation.js";

export const outboxViewSchema = z
  .object({
    id: z.int(),
    kind: z.enum([...OUTBOX_KINDS, ...FULFILLER_KINDS]),
    key: z.string(),
    state: z.enum(OUTBOX_STATES),
    attempts: z.int(),
    lastError: z.string().nullable(),
    needsAction: z.boolean().describe("The last error will not pass by itself."),
    payload: z.record(z.string(), z.unknown()),
    createdAt: z.date(),
    nextAttemptAt: z.date().nullable(),
  })
  .meta({ id: "OutboxEntry" });

export type OutboxView = z.output<typeof outboxViewSchema>;

export function outboxView(row: OutboxRow): OutboxView {
  const { id, kind, key, state, attempts, lastError, needsAction, payload, createdAt } = row;
  const nextAttemptAt = state === "pending" ? row.nextAttemptAt : null;
  return { id, kind, key, state, attempts, lastError, needsAction, payload: { ...payload }, createdAt, nextAttemptAt };
}

export const outboxOperations: readonly Operation[] = [
  operation({
    id: "listOutbox",
    method: "get",
    path: "/shops/{slug}/outbox",
    summary: "Lists what the shop has not received, with the causes",
    query: beforeSchema.extend(limitField),
    answer: pageSchema(outboxViewSchema, z.int()),
    async run({ admin, shop, query }) {
      const selection = { shopId: (await shop()).id };
      const page = await loadPage(
        query.limit,
        (limit) => listMessages(admin.sync.db, selection, { ...query, limit }),
        (row) => row.id,
      );
      return { ...page, items: page.items.map(outboxView) };
    },
  }),
  operation({
    id: "retryOutbox",
    method: "post",
    path: "/shops/{slug}/outbox/retry",
    summary: "Makes the selected entries due now, or all",
    body: messageSelectionSchema,
    answer: z.object({ retried: z.int() }),
    run: async ({ admin, shop, body }) => ({ retried: await retryMessages(admin.sync, await shop(), body) }),
  }),
  operation({
    id: "discardOutboxEntry",
    method: "delete",
    path: "/shops/{slug}/outbox/{id}",
    summary: "Gives up on an entry",
    async run({ admin, shop, parameter }) {
      await discardMessages(admin.sync, await shop(), { id: parseInput(rowIdSchema, parameter("id"), "id") });
    },
  }),
];
