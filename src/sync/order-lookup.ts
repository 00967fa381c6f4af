import { withWarning } from "../commerce/order.js";
import type { OrderQuery } from "../shops/contract.js";
import { addEvent } from "../store/event-rows.js";
import { countOffers, type OrderRow, orderByNumberOrId } from "../store/order-rows.js";
import { withKnownSkus } from "./assess.js";
import { RequestError } from "./errors.js";
import { BATCH_SIZE, type LedgerEntry, readIntoLedger } from "./ledger.js";
import type { OfferedOrder } from "./order-queue.js";
import type { Shop, SyncContext } from "./shop.js";

export type { OrderQuery };

/** Reads the order with this number from the shop, whether or not it was ever open. */
export async function readByNumber(context: SyncContext, shop: Shop, number: string): Promise<LedgerEntry | undefined> {
  const known = await orderByNumberOrId(context.db, shop.id, number);
  const ids = known ? [known.shopOrderId] : (await find(shop, { by: "exact-number", number }, 1)).ids;
  return (await readIntoLedger(context, shop, ids))[0];
}

/** For an order that was never listed, the shop can say why: not paid yet, or older than the start date. */
export async function orderByNumber(context: SyncContext, shop: Shop, number: string): Promise<OrderRow> {
  const row =
    (await orderByNumberOrId(context.db, shop.id, number)) ?? (await readByNumber(context, shop, number))?.row;
  if (!row) throw new RequestError("not-found", `The shop has no order ${number}.`);
  return row;
}

/** How many orders `fetchOrders` would give, over all its calls. */
export async function countOrders(context: SyncContext, shop: Shop, query: OrderQuery): Promise<number> {
  if (query.by !== "exact-number") return (await find(shop, query, 1)).total;
  return (await select(context, shop, query)).length;
}

/** Orders that a person asked the ERP to fetch. They go out even if the ERP has had them before. */
export async function fetchOrders(context: SyncContext, shop: Shop, query: OrderQuery): Promise<OfferedOrder[]> {
  const selected = await select(context, shop, query);
  const detail = query.by === "exact-number" ? "Fetched by its number." : "Fetched by the archive job.";
  const ids = selected.map(({ id }) => id);
  await countOffers(context.db, ids);
  await addEvent(context.db, ids, { at: context.clock(), type: "offered", detail });
  return selected;
}

async function select(context: SyncContext, shop: Shop, query: OrderQuery): Promise<(OfferedOrder & { id: number })[]> {
  const entries =
    query.by === "exact-number"
      ? [await readByNumber(context, shop, query.number)].filter((entry) => entry !== undefined)
      : await readIntoLedger(context, shop, (await find(shop, query, BATCH_SIZE)).ids);
  return entries.flatMap(({ row, reading: fresh }) => {
    const reading = withKnownSkus(fresh, row.data, false);
    if (reading.state === "unreadable" || !reading.order || row.state === "set-aside") return [];
    if (reading.state === "excluded" && query.by !== "exact-number") return [];
    // The archive job's duplicate check overlooks cancelled orders, so it would bring one back to life.
    const cancelledInErp = row.state === "cancelled" && query.by !== "exact-number";
    const cancelled = reading.state === "cancelled" || cancelledInErp;
    if (cancelled && !("includeCancelled" in query && query.includeCancelled)) return [];
    const finished = reading.state === "closed" || reading.state === "cancelled";
    const warning = finished ? reading.reason : cancelledInErp && "It was cancelled in the ERP.";
    const order = warning ? withWarning(reading.order, warning) : reading.order;
    return [{ id: row.id, reference: row.reference, order }];
  });
}

async function find(shop: Shop, query: OrderQuery, limit: number): Promise<{ ids: string[]; total: number }> {
  return (await shop.connection().findOrders?.(query, limit)) ?? { ids: [], total: 0 };
}
