import { toWallClock } from "../../../commerce/time.js";
import type { OrderQuery } from "../../contract.js";
import type { Filter, ShopwareApi } from "../api.js";
import { idSchema } from "../fields.js";
import { ORDER_STATUS } from "../statuses.js";
import { realOrders } from "./list-orders.js";

interface Found {
  ids: string[];
  total: number;
}

const LARGEST_NUMBER = 999_999_999_999;
const NOT_ABANDONED: Filter = ["status", "!=", ORDER_STATUS.abandoned];

export async function findOrders(api: ShopwareApi, query: OrderQuery, limit: number): Promise<Found> {
  const find = async (filters: Filter[], sort: string[]): Promise<Found> => {
    const { data, total } = await api.page("orders", idSchema, [NOT_ABANDONED, ...filters], { limit, sort });
    return { ids: data.map(({ id }) => String(id)), total };
  };
  if (query.by === "exact-number") return find([["number", "=", query.number]], ["id"]);

  const wanted = realOrders(api);
  if (!query.includeCancelled) wanted.push(["status", "!=", ORDER_STATUS.cancelled]);
  if (query.by === "date") {
    // The shop compares with the time on its own wall.
    const wall = (instant: Date): string => toWallClock(instant, api.context.merchant.timeZone);
    wanted.push(["orderTime", ">=", wall(query.from)], ["orderTime", "<=", wall(query.to)]);
    return find(wanted, ["orderTime", "id"]);
  }
  const found: Found = { ids: [], total: 0 };
  for (const range of rangesByLength(query.from, query.to ?? LARGEST_NUMBER)) {
    const { ids, total } = await find([...wanted, ...range], ["number"]);
    found.ids = [...found.ids, ...ids].slice(0, limit);
    found.total += total;
  }
  return found;
}

/** The shop compares numbers as text, where 9999 comes after 10000. Among those of one length, that order is right. */
function* rangesByLength(from: number, to: number): Generator<Filter[]> {
  for (let low = Math.max(from, 1); low <= Math.min(to, LARGEST_NUMBER); ) {
    const { length } = String(low);
    const high = Math.min(to, 10 ** length - 1);
    yield [
      ["number", "LIKE", "_".repeat(length)],
      ["number", ">=", low],
      ["number", "<=", high],
    ];
    low = high + 1;
  }
}
