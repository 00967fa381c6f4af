import type { ItemResult } from "../contract.js";
import { BusyError, isRefusal, ShopError } from "../errors.js";

export interface Pingable {
  /** The smallest request that shows that the shop answers. */
  ping(): Promise<unknown>;
}

const MAX_DENIALS = 5;

/**
 * One order or product can crash PHP, time out or trip a firewall. If the shop still answers a small request after a
 * failure, the items are taken to be at fault rather than the shop.
 */
export async function isItemsFault(api: Pingable, error: ShopError): Promise<boolean> {
  if (error instanceof BusyError || isRefusal(error, 401)) return false;
  return api.ping().then(
    () => true,
    () => false,
  );
}

/**
 * Tells from the errors of single items when the key lacks a privilege, which no ping shows. The API's 403 is the
 * item's fault only while it is the exception, as when one article needs a new category. A firewall's is no refusal.
 */
function privilegeWatch(itemCount: number): (error: ShopError) => boolean {
  let denials = 0;
  return (error) => isRefusal(error, 403) && ++denials >= Math.min(itemCount, MAX_DENIALS);
}

export interface Isolation<Item, Result> {
  run(batch: Item[]): Promise<Result[]>;
  faulty(item: Item, error: ShopError): Result;
  /** The call as a whole fails once this many items have failed alone before any succeeded. */
  giveUpAfter?: number;
  /** The shop's verdict on an item shows that it works, so it does not count toward `giveUpAfter`. */
  isVerdict?(error: ShopError): boolean;
}

/** Runs a batch. If that fails, halves it until the items at fault are found, so that the rest get through. */
export async function isolatingFaults<Item, Result>(
  api: Pingable,
  items: Item[],
  { run, faulty, giveUpAfter = Infinity, isVerdict }: Isolation<Item, Result>,
): Promise<Result[]> {
  const lacksPrivilege = privilegeWatch(items.length);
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
      if (lacksPrivilege(error)) throw error;
      if (!isVerdict?.(error) && ++faults >= giveUpAfter && !anySucceeded) throw error;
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

/** As `RETRY_EACH`, for an API that refuses a whole batch over one invalid item. That item waits for a person. */
export const FAIL_INVALID = {
  ...RETRY_EACH,
  faulty: (_item: unknown, error: ShopError) =>
    ({ status: isInvalid(error) ? "failed" : "retry", reason: error.message }) as const,
  isVerdict: isInvalid,
};

/** For writes that have no batch form. An item that the shop calls invalid waits for a person. */
export async function oneByOne<Item>(
  api: Pingable,
  items: Item[],
  write: (item: Item) => Promise<ItemResult>,
): Promise<ItemResult[]> {
  const lacksPrivilege = privilegeWatch(items.length);
  const results: ItemResult[] = [];
  for (const item of items) {
    try {
      results.push(await write(item));
    } catch (error) {
      if (!(error instanceof ShopError)) throw error;
      if (isInvalid(error) || (!lacksPrivilege(error) && (await isItemsFault(api, error)))) {
        results.push(FAIL_INVALID.faulty(item, error));
        continue;
      }
      // What is done stays done, so that a rate limit cannot stall the batch.
      if (results.length === 0 || (isRefusal(error, 403) && results.every(({ status }) => status === "retry")))
        throw error;
      return items.map((_item, index) => results[index] ?? { status: "retry", reason: error.message });
    }
  }
  return results;
}

function isInvalid(error: ShopError): boolean {
  return isRefusal(error, 400);
}
