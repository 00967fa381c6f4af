import type { Order } from "../commerce/order.js";
import { MINUTE, SECOND, shift } from "../commerce/time.js";
import { TryAgainError } from "../shops/contract.js";
import { countQueue, headOfQueue, type OrderRow, type QueueFilter, recordOffers } from "../store/order-rows.js";
import { clearReadFailure, noteReadFailure } from "../store/shop-rows.js";
import { explain } from "./errors.js";
import { BATCH_SIZE, readIntoLedger } from "./ledger.js";
import type { OrderIntake } from "./order-intake.js";
import type { Shop, SyncContext } from "./shop.js";
import { within } from "./waiting.js";

/** Within a run of the ERP, what the shop said about an order is trusted this long. */
const FRESH_MS = 30 * SECOND;
/** While the shop fails, orders that it confirmed this recently still go out. Older ones may be cancelled by now. */
const GRACE_MS = 10 * MINUTE;

export interface OfferedOrder {
  /** The id that the ERP gets, and names in all later calls. */
  reference: string;
  order: Order;
}

export interface OfferRequest {
  limit: number;
  /** Looking at the carts is no offer: it leaves no trace in the queue or the history. */
  preview: boolean;
}

/** Decides which orders the ERP is offered. Only an acknowledgement takes one out of the queue for good. */
export class OrderQueue {
  constructor(
    private readonly context: SyncContext,
    private readonly intake: OrderIntake,
    /** How long one call may wait for the shop. */
    private readonly patienceMs: number,
  ) {}

  /** Throws, with cause and remedy, unless an import run makes sense now. */
  async ensureReadable(shop: Shop): Promise<void> {
    if ((await within(this.patienceMs, this.intake.probe(shop))) === "timed-out") {
      throw new TryAgainError(`The shop did not answer within ${this.patienceMs / SECOND} s. Check that it is online.`);
    }
  }

  /** A count starts a run, so the shop is asked afresh. */
  async count(shop: Shop): Promise<number> {
    const startedAt = this.context.clock();
    const isStale = (row: OrderRow): boolean => row.checkedAt < startedAt;
    const filter = await this.#confirm(shop, { pull: true, limit: BATCH_SIZE, isStale });
    return countQueue(this.context.db, filter);
  }

  async offer(shop: Shop, { limit, preview }: OfferRequest): Promise<OfferedOrder[]> {
    const { db, clock } = this.context;
    const startedAt = clock();
    const isStale = (row: OrderRow): boolean =>
      row.checkedAt < shift(startedAt, limit > 1 || row.offers > 0 ? 0 : -FRESH_MS);
    // A batch is a run of its own. Single orders follow a count, which has just asked the shop.
    let rows = limit > 1 ? [] : await headOfQueue(db, this.#due(shop), 1);
    if (rows.length === 0 || rows.some(isStale)) {
      rows = await headOfQueue(db, await this.#confirm(shop, { pull: rows.length === 0, limit, isStale }), limit);
    }
    const ids = rows.map(({ id }) => id);
    if (!preview && ids.length > 0) await recordOffers(db, ids, clock());
    return rows.flatMap(({ reference, data }) => (data ? [{ reference, order: data }] : []));
  }

  #due({ id, options }: Shop): QueueFilter {
    const age = options.minimumAgeSeconds * SECOND;
    return { shopId: id, placedUntil: age > 0 ? shift(this.context.clock(), -age) : undefined };
  }

  /** Asks the shop about the head of the queue, as far as time allows, and returns which orders may go out. */
  async #confirm(
    shop: Shop,
    { pull, limit, isStale }: { pull: boolean; limit: number; isStale: (row: OrderRow) => boolean },
  ): Promise<QueueFilter> {
    const { db, clock, log } = this.context;
    const deadline = performance.now() + this.patienceMs;
    // A long first read must leave time to confirm what is stored already. The intake reports its own faults.
    const pulled =
      pull && (await within(this.patienceMs * 0.7, this.intake.pull(shop)).catch(() => "failed")) === undefined;
    try {
      while (performance.now() < deadline) {
        const head = await headOfQueue(db, this.#due(shop), BATCH_SIZE);
        if (!head.slice(0, limit).some(isStale)) {
          if (pulled) await clearReadFailure(db, shop.id);
          return this.#due(shop);
        }
        const ids = head.filter(isStale).map(({ shopOrderId }) => shopOrderId);
        await within(deadline - performance.now(), readIntoLedger(this.context, shop, ids));
      }
    } catch (error) {
      log.warn({ shop: shop.slug, err: error }, "cannot confirm waiting orders with the shop");
      await noteReadFailure(db, shop, explain(error), clock());
    }
    return { ...this.#due(shop), checkedSince: shift(clock(), -GRACE_MS) };
  }
}
