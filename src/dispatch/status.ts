import { countDeliveries, type DeliveryRow, type DeliveryState } from "../store/delivery-rows.js";
import { type FulfillerJobRow, listFulfillerJobs } from "../store/fulfiller-rows.js";
import { listMessages, type OutboxRow } from "../store/outbox-rows.js";
import type { SyncContext } from "../sync/shop.js";
import { notesChangedSince } from "../xentral-api/fulfillment/dispatched-notes.js";
import { checkRule } from "./find-dispatches.js";
import { type Fulfiller, takesDeliveries } from "./fulfiller.js";

/** Enough to find one that fails. */
const MESSAGES_LOOKED_AT = 500;

export interface FulfillerStatus {
  deliveries: Record<DeliveryState, number>;
  jobs: Pick<FulfillerJobRow, "name" | "doneAt" | "error">[];
  /** The oldest fault of a job or an outbox entry that has not passed. */
  failure: { since: Date; cause: string } | null;
}

export async function fulfillerStatus({ db }: SyncContext, { id }: Fulfiller): Promise<FulfillerStatus> {
  const jobs = await listFulfillerJobs(db, id);
  const messages = await listMessages(db, { fulfillerId: id }, { limit: MESSAGES_LOOKED_AT });
  const [failure = null] = [
    ...jobs.flatMap(({ failingSince: since, error: cause }) => (since && cause ? { since, cause } : [])),
    ...messages.flatMap(({ createdAt: since, lastError: cause }) => (cause ? { since, cause } : [])),
  ].sort((a, b) => a.since.getTime() - b.since.getTime());
  return {
    deliveries: await countDeliveries(db, id),
    jobs: jobs.map(({ name, doneAt, error }) => ({ name, doneAt, error })),
    failure,
  };
}

/** With what the outbox has yet to do for it. */
export type ShownDelivery = DeliveryRow & { message: OutboxRow | undefined };

export async function withMessages(
  { db }: SyncContext,
  fulfillerId: number,
  rows: DeliveryRow[],
): Promise<ShownDelivery[]> {
  const keys = rows.map(({ id }) => String(id));
  const messages = await listMessages(db, { fulfillerId, keys }, { limit: 2 * keys.length });
  return rows.map((row) => ({ ...row, message: messages.find(({ key }) => key === String(row.id)) }));
}

/** Tries what it reads in Xentral. Returns warnings. */
export async function checkDispatch({ clock }: SyncContext, fulfiller: Fulfiller): Promise<string[]> {
  if (!takesDeliveries(fulfiller.options)) {
    return (await fulfiller.connection()).handOver
      ? ["It gets no delivery notes until it has a project or a shipping method."]
      : [];
  }
  const link = await fulfiller.link();
  await checkRule(link, fulfiller);
  for await (const _note of notesChangedSince(link.api, clock())) break;
  return [];
}
