import { and, eq, gte, lte, ne, type SQL, sql } from "drizzle-orm";
import type { Database } from "./database.js";
import { orders } from "./schema.js";

export type LedgerSearch =
  | { by: "exact-number"; number: string }
  | { by: "number"; from: number; to?: number; includeCancelled: boolean }
  | { by: "date"; from: Date; to: Date; includeCancelled: boolean };

/** The shop's ids of the first matching orders that still have their data, oldest first, and how many match in all. */
export async function searchLedger(
  db: Database,
  shopId: number,
  search: LedgerSearch,
  limit: number,
): Promise<{ ids: string[]; total: number }> {
  const where = and(eq(orders.shopId, shopId), sql`${orders.data} is not null`, matching(search));
  const rows = await db
    .select({ id: orders.shopOrderId })
    .from(orders)
    .where(where)
    .orderBy(orders.placedAt, orders.id)
    .limit(limit);
  return { ids: rows.map(({ id }) => id), total: await db.$count(orders, where) };
}

export async function skippedOrderIds(db: Database, shopId: number): Promise<string[]> {
  const rows = await db
    .select({ id: orders.shopOrderId })
    .from(orders)
    .where(and(eq(orders.shopId, shopId), eq(orders.state, "skipped")));
  return rows.map(({ id }) => id);
}

function matching(search: LedgerSearch): SQL | undefined {
  if (search.by === "exact-number") return eq(orders.number, search.number);
  const state = search.includeCancelled ? undefined : ne(orders.state, "cancelled");
  if (search.by === "date") return and(state, gte(orders.placedAt, search.from), lte(orders.placedAt, search.to));
  const number = sql`substring(${orders.number} from '^[0-9]+$')::numeric`;
  return and(state, gte(number, search.from), search.to === undefined ? undefined : lte(number, search.to));
}
