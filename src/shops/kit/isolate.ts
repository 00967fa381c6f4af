import type { ItemResult } from "../contract.js";
import { BusyError, RefusedError, ShopError } from "../errors.js";

export interface Pingable {
  /** The smallest request that shows that the shop answers. */
  ping(): Promise<unknown>;
}

/**
 * One order or product can crash PHP, time out or trip a firewall. If the shop still answers a small request after a
 * failure, the items are taken to be at fault rather than the shop.
 */
export async function isItemsFault(api: Pingable, error: ShopError): Promise<boolean> {
  if (error instanceof BusyError || (error instanceof RefusedError && error.answer.status === 401)) return false;
  return api.ping().then(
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
  api: Pingable,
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

/** For writes that have no batch form. An item that the shop calls invalid waits for a person. */
export async function oneByOne<Item>(
  api: Pingable,
  items: Item[],
  write: (item: Item) => Promise<ItemResult>,
): Promise<ItemResult[]> {
  const results: ItemResult[] = [];
  for (const item of items) {
    try {
      results.push(await write(item));
    } catch (error) {
      if (!(error instanceof ShopError)) throw error;
      if (error instanceof RefusedError && error.answer.status === 400) {
        results.push({ status: "failed", reason: error.message });
      } else if (await isItemsFault(api, error)) {
        results.push({ status: "retry", reason: error.message });
      } else {
        // What is done stays done, so that a rate limit cannot stall the batch.
        if (results.length === 0) throw error;
        return items.map((_item, index) => results[index] ?? { status: "retry", reason: error.message });
      }
    }
  }
  return results;
}
