import { DAY, shift } from "../commerce/time.js";
import { deleteEmptyCategories } from "../store/catalog-rows.js";
import { eraseParcels } from "../store/delivery-rows.js";
import { deleteExpiredDriverValues } from "../store/driver-value-rows.js";
import { deleteExpiredFulfillerValues } from "../store/fulfiller-rows.js";
import { deleteUnusedImages } from "../store/image-rows.js";
import { eraseOrders } from "../store/order-rows.js";
import { withShopLock } from "../store/shop-rows.js";
import type { Shop, SyncContext } from "./shop.js";

const ORDERS_PER_TRANSACTION = 1000;

/**
 * Removes buyers' data from finished orders whose time is up, drivers' expired values, and unused images and categories.
 * Orders' ids and states stay, so none is imported twice.
 */
export async function eraseExpiredData({ db, clock, log }: SyncContext, shops: Shop[]): Promise<void> {
  await deleteExpiredDriverValues(db, clock());
  await deleteExpiredFulfillerValues(db, clock());
  for (const { id: shopId, slug, options } of shops) {
    const now = clock();
    const unchangedSince = shift(now, -options.retentionDays * DAY);
    let erased: number;
    do {
      erased = await eraseOrders(db, { shopId, unchangedSince, now, limit: ORDERS_PER_TRANSACTION });
      if (erased > 0) log.info({ shop: slug, orders: erased }, "buyers' data removed");
    } while (erased === ORDERS_PER_TRANSACTION);
    await eraseParcels(db, shopId, unchangedSince);
    await withShopLock(db, shopId, async (tx) => {
      await deleteUnusedImages(tx, shopId);
      await deleteEmptyCategories(tx, shopId);
    });
  }
}
