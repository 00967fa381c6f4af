import { hash } from "node:crypto";
import type { Delivery } from "../commerce/delivery.js";
import type { Handover } from "../fulfillers/contract.js";
import { isRefusal, TryAgainError } from "../shops/errors.js";
import { commitDelivery, type DeliveryRow, type DeliveryState, updateDelivery } from "../store/delivery-rows.js";
import { explain } from "../sync/errors.js";
import type { SyncContext } from "../sync/shop.js";
import { readDelivery } from "../xentral-api/fulfillment/read-delivery.js";
import { shipmentIdsOf } from "../xentral-api/fulfillment/shipments.js";
import { linkFor, moveTo, UNKNOWN_OUTCOME, withDelivery } from "./deliveries.js";
import type { Fulfiller } from "./fulfiller.js";

type Outcome = [DeliveryState, Partial<DeliveryRow>];

/** Gives a waiting delivery to its fulfiller, as Xentral has it now. Throws if that is to be tried again. */
export async function handOver(context: SyncContext, fulfiller: Fulfiller, row: DeliveryRow): Promise<void> {
  if (row.state !== "waiting") return;
  const [state, changes] = await attempt(context, fulfiller, row);
  await withDelivery(context, row, async (inside, present) => {
    // Whatever a person or another gateway has made of it meanwhile, they must learn that it ships.
    const isNews = state === "handed-over" ? present.state !== "shipped" : present.version === row.version;
    if (isNews) await moveTo(inside, present, state, changes);
  });
}

async function attempt(context: SyncContext, fulfiller: Fulfiller, row: DeliveryRow): Promise<Outcome> {
  const { db, clock } = context;
  if (row.committedAt) return ["held", { reason: UNKNOWN_OUTCOME }];
  const found = await deliveryToShip(fulfiller, row);
  if (Array.isArray(found)) return found;
  await updateDelivery(db, row.id, { shopOrderNumber: found.shopOrderNumber ?? null });

  let isCommitted = false;
  let result: Handover | undefined;
  try {
    result = await (await fulfiller.connection()).handOver?.(found, {
      key: hash("sha256", JSON.stringify([row.instance, row.noteId, row.round])).slice(0, 32),
      approvedTerms: row.approved ? (row.terms ?? undefined) : undefined,
      async commit() {
        isCommitted = await commitDelivery(db, row, clock());
        if (!isCommitted) throw new TryAgainError("The delivery was changed in the meantime.");
      },
    });
  } catch (error) {
    if (!isCommitted) throw error;
    return ["held", { reason: `${explain(error)} ${UNKNOWN_OUTCOME}` }];
  }
  if (result?.status === "accepted") return ["handed-over", { committedAt: null, reference: result.reference ?? null }];
  if (result?.status === "held")
    return ["held", { committedAt: null, reason: result.reason, terms: result.terms, approved: false }];
  if (result?.status !== "retry") return ["refused", { committedAt: null, reason: result?.reason }];
  if (isCommitted) await updateDelivery(db, row.id, { committedAt: null });
  throw new TryAgainError(result.reason);
}

/** Or else what becomes of it without the fulfiller. */
async function deliveryToShip(fulfiller: Fulfiller, row: DeliveryRow): Promise<Delivery | Outcome> {
  const link = await linkFor(fulfiller, row);
  const found = await readDelivery(link, row.noteId).catch((error: unknown) =>
    isRefusal(error, 404) ? undefined : Promise.reject(error),
  );
  if (!found || found.isCancelled) return ["closed", { reason: "It is cancelled or deleted in Xentral." }];
  if ((await shipmentIdsOf(link, row.noteId)).length > 0)
    return ["closed", { reason: "It has a shipment in Xentral already." }];
  if (found.delivery.lines.length === 0) return ["closed", { reason: "It has no goods." }];
  const { restoredAt } = fulfiller;
  if (restoredAt && found.createdAt < restoredAt && !(row.approved && row.updatedAt > restoredAt)) {
    return ["held", { reason: `The gateway was restored from a backup. ${UNKNOWN_OUTCOME}` }];
  }
  return found.delivery;
}
