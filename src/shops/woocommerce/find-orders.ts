import { z } from "zod";
import { SECOND, shift } from "../../commerce/time.js";
import type { OrderQuery } from "../contract.js";
import { locateRange } from "../kit/number-range.js";
import { gmt, type WooApi } from "./api.js";
import type { Query } from "./authentication.js";
import { fetchOrder } from "./fetch-orders.js";
import { type OrderHead, orderHeadSchema } from "./order-schema.js";
import type { Settings } from "./settings.js";

interface Found {
  ids: string[];
  total: number;
}

const NUMBERS = { _fields: "id,number" };

export async function findOrders(api: WooApi, settings: Settings, query: OrderQuery, limit: number): Promise<Found> {
  if (query.by === "exact-number") return findByNumber(api, query.number);
  const { importStatuses, acknowledgedStatus = [], shippedStatus } = settings;
  const cancelled = query.includeCancelled ? ["cancelled", "refunded"] : [];
  const statuses = new Set([importStatuses, acknowledgedStatus, shippedStatus, "completed", cancelled].flat());
  const filter = { status: [...statuses].join(","), order: "asc" };

  if (query.by === "date") {
    // Both bounds leave out their own second.
    const period = { after: gmt(shift(query.from, -SECOND)), before: gmt(shift(query.to, SECOND)) };
    const { orders, total } = await slice(
      api,
      { ...filter, ...period, dates_are_gmt: "true", orderby: "date" },
      0,
      limit,
    );
    return { ids: idsOf(orders), total };
  }
  const byId = { ...filter, orderby: "id" };
  const { total: count } = await slice(api, byId, 0, 1);
  const { start, total } = await locateRange(
    { count, numberAt: async (position) => (await slice(api, byId, position, 1)).orders[0]?.number },
    query,
  );
  if (total === 0) return { ids: [], total };
  return { ids: idsOf((await slice(api, byId, start, Math.min(limit, total))).orders), total };
}

/** Without a plugin the number is the id. With one, the search finds it among orders that merely mention it. */
async function findByNumber(api: WooApi, number: string): Promise<Found> {
  const byId = await fetchOrder(api, number, NUMBERS);
  const candidates = byId?.number === number ? [byId] : (await slice(api, { search: number }, 0, 100)).orders;
  const ids = idsOf(candidates.filter((order) => order.number === number));
  return { ids: ids.slice(0, 1), total: ids.length };
}

async function slice(
  api: WooApi,
  query: Query,
  offset: number,
  limit: number,
): Promise<{ orders: OrderHead[]; total: number }> {
  const page = { ...query, ...NUMBERS, offset: String(offset), per_page: String(limit) };
  const { body, headers } = await api.get("orders", page, z.array(orderHeadSchema));
  return { orders: body, total: Number(headers.get("x-wp-total") ?? body.length) };
}

function idsOf(orders: OrderHead[]): string[] {
  return orders.map(({ id }) => String(id));
}
