import { z } from "zod";
import { ShopError } from "../contract.js";
import type { WooApi } from "./api.js";
import { BusyError, RefusedError } from "./failures.js";

/**
 * One order or product can crash PHP, time out or trip a firewall. If the shop still answers a small request after a
 * failure, the items are taken to be at fault rather than the shop.
 */
export async function isItemsFault(api: WooApi, error: ShopError): Promise<boolean> {
  if (error instanceof BusyError || (error instanceof RefusedError && error.answer.status === 401)) return false;
  return api.get("orders", { per_page: "1", _fields: "id" }, z.array(z.unknown())).then(
    () => true,
    () => false,
  );
}

export interface Isolation<Item, Result> {
  run(batch: Item[]): Promise<Result[]>;
  faulty(item: Item, error: ShopError): Result;
  /** The call as a whole fails once this many items have failed alone before any succeeded. */
  giveUpAfter?: number;
}

/** Runs a batch. If that fails, halves it until the items at fault are found, so that the rest get through. */
export async function isolatingFaults<Item, Result>(
  api: WooApi,
  items: Item[],
  { run, faulty, giveUpAfter = Infinity }: Isolation<Item, Result>,
): Promise<Result[]> {
  let faults = 0;
  let anySucceeded = false;
  const attempt = async (batch: Item[]): Promise<Result[]> => {
    try {
      const results = await run(batch);
      anySucceeded = true;
      return results;
    } catch (error) {
      if (!(error instanceof ShopError) || !(await isItemsFault(api, error))) throw error;
      if (batch.length > 1) {
        const half = Math.ceil(batch.length / 2);
        return [...(await attempt(batch.slice(0, half))), ...(await attempt(batch.slice(half)))];
      }
      if (++faults >= giveUpAfter && !anySucceeded) throw error;
      return batch.map((item) => faulty(item, error));
    }
  };
  return items.length === 0 ? [] : attempt(items);
}

/** For outbox entries. Where reads work but no write does, a whole catalog must not be tried one by one. */
export const RETRY_EACH = {
  faulty: (_item: unknown, error: ShopError) => ({ status: "retry", reason: error.message }) as const,
  giveUpAfter: 20,
};
