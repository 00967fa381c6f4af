import { MINUTE, shift } from "../commerce/time.js";
import { withShopLock } from "../store/shop-rows.js";
import { takeDoubtedFigures } from "../store/stock-rows.js";
import { enqueue, stockMessage } from "./outbox.js";
import type { Shop, SyncContext } from "./shop.js";

/** Twice as long as a write may take. The far side may go on with one after we have stopped waiting. */
export const LATEST_ARRIVAL_MS = 2 * MINUTE;

/**
 * A write that timed out, or whose gateway died, cannot be called back, and a slow shop may apply it after a newer
 * figure. So the newer one is sent once more when that can no longer happen.
 */
export async function repeatDoubtedStock({ db, clock }: SyncContext, shops: Shop[]): Promise<void> {
  for (const { id } of shops) {
    await withShopLock(db, id, async (tx) => {
      const figures = await takeDoubtedFigures(tx, id, shift(clock(), -LATEST_ARRIVAL_MS));
      await enqueue(tx, id, figures.map(stockMessage), clock());
    });
  }
}
