import { inBatches } from "../commerce/batches.js";
import type { StockLevel } from "../commerce/stock.js";
import { ROWS_PER_STATEMENT } from "../store/database.js";
import { withShopLock } from "../store/shop-rows.js";
import { stockFigures, upsertStockLevels } from "../store/stock-rows.js";
import { enqueue, stockMessage } from "./outbox.js";
import type { Shop, SyncContext } from "./shop.js";

export interface StockReport extends StockLevel {
  /** A variant's figure inside its parent's call. It lacks the merchant's correction, so the variant's own wins. */
  viaParent: boolean;
}

/** Stores the figures and queues them for the shop. The newest one for each SKU replaces older ones. */
export function recordStock({ db, clock }: SyncContext, shop: Shop, reports: StockReport[]): Promise<void> {
  const newest = new Map<string, StockReport>();
  for (const report of reports) {
    if (!report.viaParent || newest.get(report.sku)?.viaParent !== false) newest.set(report.sku, report);
  }
  return withShopLock(db, shop.id, async (tx) => {
    const now = clock();
    for (const batch of inBatches([...newest.values()], ROWS_PER_STATEMENT)) {
      // A parent carries a zero also for a variant that is not stocked at all. That must not sell it out.
      const doubtful = batch.filter(({ viaParent, quantity }) => viaParent && quantity === 0).map(({ sku }) => sku);
      const stocked = await stockFigures(tx, shop.id, doubtful);
      const rows = batch
        .filter(({ sku }) => !doubtful.includes(sku) || stocked.has(sku))
        .map((report) => ({ ...report, shopId: shop.id, receivedAt: now }));
      if (rows.length === 0) continue;
      await enqueue(tx, shop.id, (await upsertStockLevels(tx, rows)).map(stockMessage), now);
    }
  });
}
