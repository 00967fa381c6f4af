import { z } from "zod";
import { excerpt } from "../../http/redact.js";
import type { ItemResult } from "../contract.js";
import type { WooApi } from "./api.js";
import { apiErrorSchema } from "./failures.js";
import { isolatingFaults, RETRY_EACH } from "./isolate.js";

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
      const { code, message } = entry.error;
      return { status: "failed", reason: `The shop refused it (${code}): ${excerpt(message, [])}` };
    });
  };
  return isolatingFaults(api, updates, { ...RETRY_EACH, run: send });
}
