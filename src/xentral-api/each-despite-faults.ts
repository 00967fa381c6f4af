import { ActionNeededError, BusyError, isRefusal, TryAgainError } from "../shops/errors.js";

/** So many in a row are Xentral's fault rather than the items'. */
const FAULTS_IN_A_ROW = 3;

/** Goes on after a fault that may be one item's own, and throws the first such fault at the end. */
export async function forEachDespiteFaults<Item>(items: Item[], work: (item: Item) => Promise<void>): Promise<void> {
  let first: unknown;
  let inARow = 0;
  for (const item of items) {
    try {
      await work(item);
      inARow = 0;
    } catch (error) {
      if (meetsEveryItem(error) || ++inARow === FAULTS_IN_A_ROW) throw error;
      first ??= error;
    }
  }
  if (first) throw first;
}

function meetsEveryItem(error: unknown): boolean {
  if (error instanceof BusyError || isRefusal(error, 401) || isRefusal(error, 403)) return true;
  return !(error instanceof TryAgainError || error instanceof ActionNeededError);
}
