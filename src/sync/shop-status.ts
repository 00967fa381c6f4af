import { startOfDays } from "../commerce/time.js";
import type { Database } from "../store/database.js";
import { type LinkJobRow, listLinkJobs } from "../store/link-job-rows.js";
import { countLinkProducts, type ProductCounts } from "../store/link-product-rows.js";
import { countPlacedOrders, countUnfinishedOrders, type OrderCounts } from "../store/order-reports.js";
import { countMessages, type OutboxCounts } from "../store/outbox-rows.js";
import { LINK_JOBS } from "../store/schema.js";
import { findShop, updateShop } from "../store/shop-rows.js";
import { countExport, type ExportCounts } from "../store/sku-reports.js";
import type { Shop, SyncContext } from "./shop.js";

export interface ShopStatus {
  /** When the ERP last called with the present key and token, and when someone last called with others. */
  lastCallAt: Date | null;
  lastRefusedAt: Date | null;
  /** When the ERP last asked for orders. */
  lastPollAt: Date | null;
  /** When the shop's orders were last read without a fault, and the fault since then, if any. */
  lastReadAt: Date | null;
  lastReadError: string | null;
  readFailingSince: Date | null;
  orders: OrderCounts;
  outbox: OutboxCounts;
  /** Only for a shop that is linked to Xentral's REST API. */
  link?: LinkStatus;
}

export interface LinkStatus extends ProductCounts {
  jobs: Pick<LinkJobRow, "name" | "doneAt" | "error" | "failingSince">[];
}

export async function shopStatus({ db }: SyncContext, shop: Shop): Promise<ShopStatus> {
  const row = await findShop(db, shop.slug);
  return {
    lastCallAt: row?.lastCallAt ?? null,
    lastRefusedAt: row?.lastRefusedAt ?? null,
    lastPollAt: row?.lastPollAt ?? null,
    lastReadAt: row?.lastReadAt ?? null,
    lastReadError: row?.lastReadError ?? null,
    readFailingSince: row?.readFailingSince ?? null,
    orders: await countUnfinishedOrders(db, shop.id),
    outbox: await countMessages(db, { shopId: shop.id }),
    ...(shop.xentral && { link: await linkStatus(db, shop) }),
  };
}

async function linkStatus(db: Database, { id }: Shop): Promise<LinkStatus> {
  const rows = await listLinkJobs(db, id);
  const jobs = LINK_JOBS.map((name) => {
    const { doneAt = null, error = null, failingSince = null } = rows.find((row) => row.name === name) ?? {};
    return { name, doneAt, error, failingSince };
  });
  return { jobs, ...(await countLinkProducts(db, id)) };
}

export async function recordPoll({ db, clock }: SyncContext, shop: Shop): Promise<void> {
  await updateShop(db, shop, { lastPollAt: clock() });
}

export interface DayCount {
  start: Date;
  orders: number;
}

/** The orders of the merchant's last days, today's last. */
export async function ordersPerDay({ db, clock }: SyncContext, shop: Shop, days: number): Promise<DayCount[]> {
  const starts = startOfDays(clock(), days, shop.options.timeZone);
  const counts = await countPlacedOrders(db, shop.id, starts);
  return starts.map((start, index) => ({ start, orders: counts[index] ?? 0 }));
}

export interface ExportProgress extends ExportCounts {
  startedAt: Date;
}

/** How far the ERP's latest export of articles has got. The ERP does not say how many it has yet to send. */
export async function exportProgress({ db }: SyncContext, shop: Shop): Promise<ExportProgress | null> {
  const startedAt = (await findShop(db, shop.slug))?.exportStartedAt;
  return startedAt ? { startedAt, ...(await countExport(db, shop.id, startedAt)) } : null;
}
