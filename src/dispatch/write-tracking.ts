import { shift } from "../commerce/time.js";
import { TryAgainError } from "../shops/errors.js";
import { claimTracking, type DeliveryRow, updateDelivery } from "../store/delivery-rows.js";
import { addNotice } from "../store/link-notice-rows.js";
import { LATEST_ARRIVAL_MS } from "../sync/late-writes.js";
import type { SyncContext } from "../sync/shop.js";
import { changedNothing } from "../xentral-api/client/problems.js";
import { shipmentBody, shipmentIdsOf } from "../xentral-api/fulfillment/shipments.js";
import { parcelsOf } from "../xentral-api/shipments/delivery-notes.js";
import { linkFor } from "./deliveries.js";
import type { Fulfiller } from "./fulfiller.js";

/** Gives Xentral each parcel that it lacks. It rejects no repeat, so it is asked first, and again after a lost answer. */
export async function writeTracking({ db, clock }: SyncContext, fulfiller: Fulfiller, row: DeliveryRow): Promise<void> {
  const link = await linkFor(fulfiller, row);
  const askedAt = clock();
  const known = new Set((await parcelsOf(link.api, { id: row.noteId })).map(({ trackingNumber }) => trackingNumber));
  const missing = row.parcels.filter(({ trackingNumber }) => !known.has(trackingNumber));
  const isUnmarked = row.parcels.length === 0 && (await shipmentIdsOf(link, row.noteId)).length === 0;
  for (const parcel of isUnmarked ? [undefined] : missing) {
    const body = await shipmentBody(link, row.noteId, parcel, fulfiller.options.mailTracking);
    if (!(await claimTracking(db, row.id, clock(), shift(askedAt, -LATEST_ARRIVAL_MS)))) {
      throw new TryAgainError("Xentral has not confirmed a shipment. The gateway looks for it before it tries again.");
    }
    try {
      await link.api.send("POST", "v1/shipments", { body });
    } catch (error) {
      if (changedNothing(error)) await updateDelivery(db, row.id, { trackingSentAt: null });
      throw error;
    }
    await updateDelivery(db, row.id, { trackingSentAt: null });
  }
  // The shop then hears of it without a webhook.
  await addNotice(db, { shopId: link.shop.id, kind: "delivery-note", documentId: row.noteId, receivedAt: clock() });
}
