import { MINUTE, shift } from "../../commerce/time.js";
import { type CopyKey, saveCopy } from "../../store/link-order-rows.js";
import { wantProducts } from "../../store/link-product-rows.js";
import { withShopLock } from "../../store/shop-rows.js";
import { recordReport } from "../../sync/erp-reports.js";
import type { Link } from "../link.js";
import { nameOf, productIdsOf, type SalesOrder } from "../sales-orders.js";

const FIRST_LOOK_MS = 5 * MINUTE;

/** Xentral has this order. The ledger takes it out of the queue, the shop is told, and its shipments are looked for. */
export function confirmImport({ sync, shop }: Link, copy: CopyKey, made: SalesOrder, holds: string[]): Promise<void> {
  const detail = `It is Xentral's order ${nameOf(made)}.`;
  return withShopLock(sync.db, shop.id, async (tx) => {
    const now = sync.clock();
    await saveCopy(tx, copy, {
      number: copy.number,
      externalId: made.externalOrderId,
      salesOrderId: made.id,
      nextLookAt: shift(now, FIRST_LOOK_MS),
    });
    await recordReport({ ...sync, db: tx }, shop, { type: "imported", reference: copy.reference, detail, holds });
    await wantProducts(tx, shop.id, productIdsOf([made]), now);
  });
}
