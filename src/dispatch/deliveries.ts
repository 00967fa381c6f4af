import { storable } from "../commerce/text.js";
import { ActionNeededError } from "../shops/errors.js";
import type { Database } from "../store/database.js";
import { type DeliveryRow, type DeliveryState, lockDeliveries, updateDelivery } from "../store/delivery-rows.js";
import { deleteMessages, type FulfillerKind, upsertMessages } from "../store/outbox-rows.js";
import type { SyncContext } from "../sync/shop.js";
import type { Link } from "../xentral-api/link.js";
import type { Fulfiller } from "./fulfiller.js";

export const FOR_A_PERSON: readonly DeliveryState[] = ["held", "refused"];

export const UNKNOWN_OUTCOME = "It is not known whether the fulfiller got it. Ask there before you hand it over again.";

/** Changes a delivery as it stands now, under its lock. */
export function withDelivery<Result>(
  context: SyncContext,
  { id, fulfillerId }: Pick<DeliveryRow, "id" | "fulfillerId">,
  work: (context: SyncContext, row: DeliveryRow) => Promise<Result>,
): Promise<Result | undefined> {
  return context.db.transaction(async (tx) => {
    const [row] = await lockDeliveries(tx, fulfillerId, "id", id);
    return row && work({ ...context, db: tx }, row);
  });
}

/** The one place where a state changes. The outbox has a handover for just those that are waiting. */
export async function moveTo(
  { db: tx, clock, log }: SyncContext,
  row: DeliveryRow,
  state: DeliveryState,
  { reason, ...changes }: Partial<DeliveryRow> = {},
): Promise<void> {
  const now = clock();
  await updateDelivery(tx, row.id, {
    ...changes,
    state,
    reason: reason ? storable(reason) : null,
    version: row.version + 1,
    updatedAt: now,
  });
  if (state === "waiting") await enqueueFor(tx, row, "handover", now);
  else
    await deleteMessages(tx, {
      fulfillerId: row.fulfillerId,
      kinds: state === "closed" ? undefined : ["handover"],
      keys: [String(row.id)],
    });
  log[FOR_A_PERSON.includes(state) ? "warn" : "info"](
    { deliveryNote: row.number, state, reason },
    "a delivery has moved on",
  );
}

export function enqueueFor(
  tx: Database,
  { id, fulfillerId, number }: DeliveryRow,
  kind: FulfillerKind,
  now: Date,
): Promise<void> {
  return upsertMessages(tx, [
    { fulfillerId, kind, key: String(id), payload: { number }, createdAt: now, nextAttemptAt: now },
  ]);
}

/** In another instance, the note's id would be a stranger's. */
export async function linkFor(fulfiller: Fulfiller, { instance }: DeliveryRow): Promise<Link> {
  const link = await fulfiller.link();
  if (link.settings.url === instance) return link;
  throw new ActionNeededError(
    `The delivery note is one of ${instance}, and the link leads elsewhere now.`,
    "Close it, or change the link back.",
  );
}
