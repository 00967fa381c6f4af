import { storable } from "../commerce/text.js";
import { SECOND, shift } from "../commerce/time.js";
import { ActionNeededError, BusyError, isRefusal, TryAgainError } from "../shops/errors.js";
import { lockDeliveries } from "../store/delivery-rows.js";
import { type FulfillerJobRow, listFulfillerJobs, saveFulfillerJob } from "../store/fulfiller-rows.js";
import {
  deleteDelivered,
  type FulfillerKind,
  listMessages,
  nextBatch,
  type Setback,
  setBackMessage,
} from "../store/outbox-rows.js";
import { FULFILLER_JOBS, FULFILLER_KINDS } from "../store/schema.js";
import { explain, isExplained } from "../sync/errors.js";
import { LeasedRuns } from "../sync/leased-runs.js";
import { nextAttemptAt } from "../sync/outbox.js";
import type { SyncContext } from "../sync/shop.js";
import { findDispatches } from "./find-dispatches.js";
import { type Fulfiller, takesDeliveries } from "./fulfiller.js";
import { handOver } from "./hand-over.js";
import { followDeliveries } from "./progress.js";
import type { FulfillerRegistry } from "./registry.js";
import { writeTracking } from "./write-tracking.js";

const MESSAGES_PER_ROUND = 10;
const MOST_PUT_OFF = 1000;

/** Hands dispatched orders to their fulfillers and brings the parcels back. A slow fulfiller delays no other, and no shop. */
export class DispatchWorker extends LeasedRuns {
  constructor(
    context: SyncContext,
    private readonly fulfillers: FulfillerRegistry,
  ) {
    super(context, "dispatch");
  }

  async dispatch(): Promise<void> {
    for (const { slug } of await this.fulfillers.list()) {
      this.start(slug, async (mustEnd) => {
        while (!mustEnd() && (await this.#round(slug, mustEnd)));
      });
    }
  }

  /** Says whether anything was delivered. */
  async #round(slug: string, mustEnd: () => boolean): Promise<boolean> {
    const { db, clock } = this.context;
    const fulfiller = await this.fulfillers.find(slug);
    if (!fulfiller) return false;
    const jobs = await listFulfillerJobs(db, fulfiller.id);
    for (const name of FULFILLER_JOBS) {
      const job = jobs.find((row) => row.name === name);
      if (!mustEnd() && (!job || job.dueAt <= clock())) await this.#runJob(fulfiller, name, job);
    }
    let delivered = 0;
    for (const kind of FULFILLER_KINDS) delivered += await this.#deliver(fulfiller, kind, mustEnd);
    return delivered > 0;
  }

  async #runJob(
    fulfiller: Fulfiller,
    name: FulfillerJobRow["name"],
    before: FulfillerJobRow | undefined,
  ): Promise<void> {
    const { db, clock } = this.context;
    const job = { fulfillerId: fulfiller.id, name };
    const startedAt = clock();
    // First, so that a webhook that comes meanwhile is not overwritten.
    await saveFulfillerJob(db, { ...job, dueAt: shift(startedAt, fulfiller.options.pollSeconds * SECOND) });
    try {
      let cursor = before?.cursor ?? null;
      if (name === "progress") await followDeliveries(this.context, fulfiller);
      else if (takesDeliveries(fulfiller.options))
        cursor = await findDispatches(this.context, fulfiller, await this.fulfillers.list(), cursor);
      await saveFulfillerJob(db, { ...job, cursor, doneAt: startedAt, error: null, failingSince: null });
    } catch (error) {
      const cause = this.#noted(fulfiller, error, before?.error);
      await saveFulfillerJob(db, { ...job, error: cause, failingSince: before?.failingSince ?? startedAt });
    }
  }

  /** Returns how many went out. */
  async #deliver(fulfiller: Fulfiller, kind: FulfillerKind, mustEnd: () => boolean): Promise<number> {
    const { db, clock } = this.context;
    let delivered = 0;
    const putOff = new Set<number>();
    for (const message of await nextBatch(db, { fulfillerId: fulfiller.id, kind }, clock(), MESSAGES_PER_ROUND)) {
      if (mustEnd()) break;
      if (putOff.has(message.id)) continue;
      try {
        const [row] = await lockDeliveries(db, fulfiller.id, "id", Number(message.key));
        if (row) await (kind === "handover" ? handOver : writeTracking)(this.context, fulfiller, row);
        await deleteDelivered(db, [message]);
        delivered++;
      } catch (error) {
        // Xentral will not take this very shipment. Any other fault may pass, or is mended elsewhere.
        const isFinal = kind === "tracking" && [400, 404, 409, 422].some((status) => isRefusal(error, status));
        const requestedMs = error instanceof TryAgainError ? error.retryAfterMs : undefined;
        const retryAt = nextAttemptAt(message, clock(), requestedMs);
        const setback = {
          error: this.#noted(fulfiller, error, message.lastError),
          needsAction: error instanceof ActionNeededError,
          nextAttemptAt: isFinal ? undefined : retryAt,
        };
        await setBackMessage(db, message, setback);
        if (kind === "handover" && setback.error === message.lastError)
          for (const id of await this.#putOffAlike(fulfiller, setback, requestedMs)) putOff.add(id);
        if (error instanceof BusyError) return 0;
      }
    }
    return delivered;
  }

  /** Each try costs requests to Xentral, so handovers with one lasting fault wait together, and one tries for all. */
  async #putOffAlike({ id: fulfillerId }: Fulfiller, setback: Setback, requestedMs?: number): Promise<number[]> {
    const { db, clock } = this.context;
    const all = await listMessages(db, { fulfillerId, kinds: ["handover"] }, { limit: MOST_PUT_OFF });
    const alike = all.filter(({ lastError }) => lastError === setback.error);
    const soonest = Math.min(...alike.map((message) => nextAttemptAt(message, clock(), requestedMs).getTime()));
    if (alike.length > 1)
      for (const message of alike) await setBackMessage(db, message, { ...setback, nextAttemptAt: new Date(soonest) });
    return alike.map(({ id }) => id);
  }

  /** The cause, which is logged unless it is the same as before. */
  #noted({ slug }: Fulfiller, error: unknown, earlier: string | null | undefined): string {
    const cause = storable(explain(error));
    const level = isExplained(error) ? "warn" : "error";
    if (cause !== earlier || level === "error")
      this.context.log[level]({ fulfiller: slug, err: error }, "work for a fulfiller failed");
    return cause;
  }
}
