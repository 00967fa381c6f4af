import { z } from "zod";
import { ActionNeededError, type OrderQuery } from "../../contract.js";
import { locateRange } from "../../kit/number-range.js";
import type { AdminApi } from "../api/admin-api.js";
import { ascending, type Criteria, during, equals, equalsAny, type Filter, not } from "../api/criteria.js";
import { idSchema, namedSchema, textSchema } from "../api/values.js";
import { servesChannel } from "../settings.js";

interface Found {
  ids: string[];
  total: number;
}

const numberedSchema = z.object({ id: idSchema, orderNumber: textSchema });

type Numbered = z.output<typeof numberedSchema>;

export async function findOrders(api: AdminApi, query: OrderQuery, limit: number): Promise<Found> {
  const filter = await channelFilter(api);
  if (query.by === "exact-number") return oldest(api, [...filter, equals("orderNumber", query.number)], limit);
  if (!query.includeCancelled) filter.push(not(equals("stateMachineState.technicalName", "cancelled")));
  if (query.by === "number") return byNumber(api, filter, query, limit);
  return oldest(api, [...filter, during("orderDateTime", query.from, query.to)], limit);
}

/** Each sales channel can have a number range of its own, so another's order may have the same number. */
async function channelFilter(api: AdminApi): Promise<Filter[]> {
  if (api.settings.salesChannels.length === 0) return [];
  const channels = await api.all("sales_channel", { includes: { sales_channel: ["id", "name"] } }, namedSchema);
  const ids = channels.filter((channel) => servesChannel(api.settings, channel)).map(({ id }) => id);
  if (ids.length > 0) return [equalsAny("salesChannelId", ids)];
  throw new ActionNeededError("The shop has none of the chosen sales channels.", "Correct salesChannels.");
}

async function oldest(api: AdminApi, filter: Filter[], limit: number): Promise<Found> {
  const sort = [...ascending("orderDateTime"), ...ascending("autoIncrement")];
  const ids = (await numbered(api, { filter, sort, limit })).map(({ id }) => id);
  return { ids, total: ids.length < limit ? ids.length : await api.count("order", filter) };
}

/** A range filter compares numbers as text, which puts 100000 before 99999. So the naturally sorted list is bisected. */
async function byNumber(
  api: AdminApi,
  filter: Filter[],
  range: { from: number; to?: number },
  limit: number,
): Promise<Found> {
  const sort: Criteria["sort"] = [{ field: "orderNumber", order: "ASC", naturalSorting: true }, ...ascending("id")];
  const page = (index: number, size: number): Promise<Numbered[]> =>
    numbered(api, { filter, sort, page: index + 1, limit: size });
  const count = await api.count("order", filter);
  const { start, total } = await locateRange(
    { count, numberAt: async (position) => (await page(position, 1))[0]?.orderNumber },
    range,
  );
  if (total === 0) return { ids: [], total };
  // A search has pages but no offset.
  const first = Math.floor(start / limit);
  const orders = [...(await page(first, limit)), ...(await page(first + 1, limit))].slice(start % limit);
  return { ids: orders.slice(0, Math.min(limit, total)).map(({ id }) => id), total };
}

function numbered(api: AdminApi, criteria: Criteria): Promise<Numbered[]> {
  return api.search("order", { ...criteria, includes: { order: ["id", "orderNumber"] } }, numberedSchema);
}
