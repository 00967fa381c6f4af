import { shipmentSchema } from "../commerce/shipment.js";
import { storable } from "../commerce/text.js";
import type { Progress } from "../fulfillers/contract.js";
import { type DeliveryRow, lockDeliveries, takeTurnToFollow, updateDelivery } from "../store/delivery-rows.js";
import { BATCH_SIZE } from "../sync/ledger.js";
import type { SyncContext } from "../sync/shop.js";
import { enqueueFor, moveTo } from "./deliveries.js";
import type { Fulfiller } from "./fulfiller.js";

/** Asks the fulfiller what has become of its deliveries. */
export async function followDeliveries(context: SyncContext, fulfiller: Fulfiller): Promise<void> {
  const open = await takeTurnToFollow(context.db, fulfiller.id, context.clock(), BATCH_SIZE);
  await (await fulfiller.connection()).follow?.(
    open.map(({ noteId, reference }) => ({ id: noteId, reference: reference ?? undefined })),
    (progress) => recordProgress(context, fulfiller, progress),
  );
}

/** In one transaction, so that the parcels of one report go to Xentral together. */
function recordProgress(context: SyncContext, { id }: Fulfiller, all: Progress[]): Promise<string[]> {
  return context.db.transaction(async (tx) => {
    const problems: string[] = [];
    for (const progress of all) {
      const { by, value } = progress.delivery;
      const rows = await lockDeliveries(tx, id, by === "id" ? "noteId" : by, storable(value));
      const [row, other] = by === "shopOrderNumber" ? rows.filter(({ state }) => state !== "closed") : rows.slice(0, 1);
      const parcels = shipmentSchema.shape.parcels.safeParse(progress.parcels).data;
      if (!row) problems.push(`The fulfiller was given no delivery note for ${value}.`);
      else if (other) problems.push(`Order ${value} has several delivery notes. Name the note's number.`);
      else if (parcels) await record({ ...context, db: tx }, row, { ...progress, parcels });
      else {
        const reason = `A tracking number for ${row.number} cannot be read.`;
        problems.push(reason);
        await record({ ...context, db: tx }, row, { ...progress, state: "open", parcels: [], reason });
      }
    }
    return [...new Set(problems)];
  });
}

async function record(
  context: SyncContext,
  row: DeliveryRow,
  { state, parcels: reported, reason }: Progress,
): Promise<void> {
  const { db: tx, clock } = context;
  const all = [...row.parcels, ...reported];
  const parcels = [...new Map(all.map((parcel) => [parcel.trackingNumber, parcel])).values()];
  if (state === "shipped") {
    if (row.state === "shipped" && parcels.length === row.parcels.length) return;
    await moveTo(context, row, "shipped", { parcels, committedAt: null });
    return enqueueFor(tx, row, "tracking", clock());
  }
  if (row.state !== "handed-over") return;
  if (state === "open") return updateDelivery(tx, row.id, { parcels, reason: reason ? storable(reason) : null });
  const partly = parcels.length > 0 ? ["Some parcels had left by then."] : [];
  await moveTo(context, row, "refused", {
    parcels,
    reason: ["The fulfiller has cancelled it.", ...partly, reason ?? ""].join(" "),
  });
}
