import { DAY, shift } from "../commerce/time.js";
import { unsettledCopies } from "../store/link-order-rows.js";
import { RequestError } from "./errors.js";
import type { Shop, SyncContext } from "./shop.js";

/** A polling ERP would fetch such an order again. After a day the instance may be gone for good, so it is let go. */
export async function refuseWhileImportIsInDoubt({ db, clock }: SyncContext, shop: Shop): Promise<void> {
  const copies = shop.xentral ? await unsettledCopies(db, shop.id, 200) : [];
  const recent = copies.find(({ link }) => link.sentAt && link.sentAt > shift(clock(), -DAY));
  if (!recent) return;
  throw new RequestError(
    "conflict",
    `Xentral has not confirmed the import of order ${recent.row.number}. Remove the link once it has, or after a day.`,
  );
}
