import { countUnfinishedOrders, type OrderCounts } from "../store/order-rows.js";
import { countMessages } from "../store/outbox-rows.js";
import { findShop, updateShop } from "../store/shop-rows.js";
import type { Shop, SyncContext } from "./shop.js";

export interface ShopStatus {
  /** When the ERP last asked for orders. */
  lastPollAt: Date | null;
  /** When the shop's orders were last read without a fault, and the fault since then, if any. */
  lastReadAt: Date | null;
  lastReadError: string | null;
  orders: OrderCounts;
  outbox: { pending: number; failed: number };
}

export async function shopStatus({ db }: SyncContext, shop: Shop): Promise<ShopStatus> {
  const row = await findShop(db, shop.slug);
  return {
    lastPollAt: row?.lastPollAt ?? null,
    lastReadAt: row?.lastReadAt ?? null,
    lastReadError: row?.lastReadError ?? null,
    orders: await countUnfinishedOrders(db, shop.id),
    outbox: await countMessages(db, shop.id),
  };
}

export async function recordPoll({ db, clock }: SyncContext, shop: Shop): Promise<void> {
  await updateShop(db, shop, { lastPollAt: clock() });
}
