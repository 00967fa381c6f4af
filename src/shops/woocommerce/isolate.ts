import { CrashError } from "./failures.js";

/** If this many items crash the shop alone before any succeeds, it is the shop that is broken. */
const MAX_CRASHES = 5;

/** Runs a batch. If it crashes the shop, halves it until the items at fault are found, so that the rest get through. */
export async function isolatingCrashes<Item, Result>(
  items: Item[],
  run: (batch: Item[]) => Promise<Result[]>,
  crashed: (item: Item, error: CrashError) => Result,
): Promise<Result[]> {
  let crashes = 0;
  let anySucceeded = false;
  const attempt = async (batch: Item[]): Promise<Result[]> => {
    try {
      const results = await run(batch);
      anySucceeded = true;
      return results;
    } catch (error) {
      if (!(error instanceof CrashError)) throw error;
      if (batch.length > 1) {
        const half = Math.ceil(batch.length / 2);
        return [...(await attempt(batch.slice(0, half))), ...(await attempt(batch.slice(half)))];
      }
      if (++crashes >= MAX_CRASHES && !anySucceeded) throw error;
      return batch.map((item) => crashed(item, error));
    }
  };
  return items.length === 0 ? [] : attempt(items);
}
