import { ActionNeededError } from "../errors.js";

/** A shop's orders, sorted by their numbers as numbers. */
export interface SortedOrders {
  count: number;
  numberAt(position: number): Promise<string | undefined>;
}

/** Where a range of numbers lies in the list, for an API that cannot filter by them. It takes two bisections. */
export async function locateRange(
  orders: SortedOrders,
  { from, to }: { from: number; to?: number },
): Promise<{ start: number; total: number }> {
  const start = await countBelow(orders, from);
  const end = to === undefined ? orders.count : await countBelow(orders, to + 1);
  return { start, total: Math.max(end - start, 0) };
}

async function countBelow({ count, numberAt }: SortedOrders, bound: number): Promise<number> {
  let [low, high] = [0, count];
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    const number = await numberAt(middle);
    if (number !== undefined && !/^\d+$/.test(number)) {
      throw new ActionNeededError(`The shop has order numbers such as ${number}.`, "Fetch its archive by date.");
    }
    if (number !== undefined && Number(number) < bound) low = middle + 1;
    else high = middle;
  }
  return low;
}
