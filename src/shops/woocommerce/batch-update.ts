import { z } from "zod";
import { inBatches } from "../../commerce/batches.js";
import { excerpt } from "../../http/redact.js";
import type { ItemResult } from "../contract.js";
import { isolatingFaults, RETRY_EACH } from "../kit/isolate.js";
import { PAGE_SIZE, type WooApi } from "./api.js";
import { apiErrorSchema } from "./failures.js";

const entrySchema = z.looseObject({ id: z.number(), error: apiErrorSchema.optional() });

export type BatchEntry = z.output<typeof entrySchema>;

/**
 * Sends updates in one request. That is answered with 200 whatever became of them, so each entry is read: `verify`
 * gets those without an error and compares them with what was sent.
 */
export function batchUpdate<Update extends { id: number }>(
  api: WooApi,
  route: string,
  updates: Update[],
  verify: (entry: BatchEntry, update: Update) => ItemResult,
): Promise<ItemResult[]> {
  const send = async (batch: Update[]): Promise<ItemResult[]> => {
    const answer = await api.write("POST", route, { update: batch }, z.object({ update: z.array(entrySchema) }));
    return batch.map((update, index) => {
      const entry = answer.update[index];
      if (!entry?.error) {
        return entry?.id === update.id
          ? verify(entry, update)
          : { status: "retry", reason: "The shop gave no result." };
      }
      return { status: "failed", reason: describeRefusal(entry.error) };
    });
  };
  return isolatingFaults(api, updates, { ...RETRY_EACH, run: send });
}

/** Variations are written only under their own parent. */
export function batchRoute(parentId: number): string {
  return parentId === 0 ? "products/batch" : `products/${parentId}/variations/batch`;
}

/** Creates what has no id and updates the rest, in as few requests as the routes allow. A refusal is its text. */
export async function writeAll<Saved>(
  api: WooApi,
  writes: { parentId: number; fields: { id: number | undefined } }[],
  schema: z.ZodType<Saved>,
): Promise<(Saved | string | undefined)[]> {
  const entries = z.array(
    z.union([z.object({ error: apiErrorSchema }).transform(({ error }) => describeRefusal(error)), schema]),
  );
  const answerSchema = z.object({ create: entries.default([]), update: entries.default([]) });
  const outcomes = new Map<object, Saved | string | undefined>();
  for (const parentId of new Set(writes.map((write) => write.parentId))) {
    const underParent = writes.filter((write) => write.parentId === parentId).map(({ fields }) => fields);
    for (const batch of inBatches(underParent, PAGE_SIZE)) {
      const sent = { create: batch.filter(({ id }) => !id), update: batch.filter(({ id }) => id) };
      const answer = await api.write("POST", batchRoute(parentId), sent, answerSchema);
      for (const kind of ["create", "update"] as const) {
        for (const [index, fields] of sent[kind].entries()) outcomes.set(fields, answer[kind][index]);
      }
    }
  }
  return writes.map(({ fields }) => outcomes.get(fields));
}

function describeRefusal({ code, message }: z.output<typeof apiErrorSchema>): string {
  const hint = code === "woocommerce_rest_product_not_created" ? " A product in the trash may hold the SKU." : "";
  return `The shop refused it (${code}): ${excerpt(message, []).replace(/\.?$/, ".")}${hint}`;
}
