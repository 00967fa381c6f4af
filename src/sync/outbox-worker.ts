import { randomUUID } from "node:crypto";
import { releaseLease, takeLease } from "../store/lease-rows.js";
import { dueKinds, slugsWithDueMessages, wakePending } from "../store/outbox-rows.js";
import { deliverBatch } from "./delivery.js";
import type { OrderIntake } from "./order-intake.js";
import type { SyncContext } from "./shop.js";
import type { ShopRegistry } from "./shop-registry.js";

const LEASE_SECONDS = 10;
const RENEW_LEASE_MS = 2000;
/** Leaves a write that starts at the last moment some time to arrive. */
const TRUST_LEASE_MS = 7000;

/**
 * Empties the outbox. Shops are served side by side, so that a slow one delays no other, but each by one gateway at
 * a time, so that an older message never overtakes a newer one.
 */
export class OutboxWorker {
  readonly #holder = randomUUID();
  readonly #running = new Map<string, Promise<void>>();
  /** Until when, by `performance.now()`, no other gateway can be delivering for a shop that this one serves. */
  readonly #safeUntil = new Map<string, number>();
  #stopped = false;

  constructor(
    private readonly context: SyncContext,
    private readonly shops: ShopRegistry,
    private readonly intake: OrderIntake,
  ) {}

  /** Whatever made deliveries fail may be the reason for a restart, so nothing waits out its back-off. */
  wakeAll(): Promise<void> {
    return wakePending(this.context.db, this.context.clock());
  }

  /** Starts on every shop that has something due, without waiting for it. */
  async dispatch(): Promise<void> {
    for (const slug of await slugsWithDueMessages(this.context.db, this.context.clock())) this.start(slug);
  }

  /** Starts on one shop, unless that is under way. */
  start(slug: string): void {
    if (this.#stopped || this.#running.has(slug)) return;
    const running = this.#serve(slug)
      .catch((error: unknown) => this.context.log.error({ shop: slug, err: error }, "the outbox worker failed"))
      .finally(() => this.#running.delete(slug));
    this.#running.set(slug, running);
  }

  /** True while a batch is still running that another gateway may have taken over, as after a database outage. */
  hasLostLease(slug: string): boolean {
    return performance.now() > (this.#safeUntil.get(slug) ?? Infinity);
  }

  async idle(): Promise<void> {
    await Promise.all(this.#running.values());
  }

  /** Lets running batches finish and starts no more. */
  stop(): Promise<void> {
    this.#stopped = true;
    return this.idle();
  }

  async #serve(slug: string): Promise<void> {
    const { db, clock, log } = this.context;
    const lease = { name: `outbox/${slug}`, holder: this.#holder };
    const askedAt = performance.now();
    if (!(await takeLease(db, lease, LEASE_SECONDS))) return;
    this.#safeUntil.set(slug, askedAt + TRUST_LEASE_MS);
    const renew = async (): Promise<void> => {
      // Once lost it stays lost: what the running batch has read may be out of date.
      if (this.hasLostLease(slug)) return;
      const until = performance.now() + TRUST_LEASE_MS;
      if ((await takeLease(db, lease, LEASE_SECONDS)) && this.#safeUntil.has(slug)) this.#safeUntil.set(slug, until);
    };
    const heartbeat = setInterval(() => {
      renew().catch((error: unknown) => log.warn({ shop: slug, err: error }, "cannot renew the outbox lease"));
    }, RENEW_LEASE_MS);
    try {
      // One batch of each kind in turn, so that a flood of stock figures holds up no shipment.
      for (let busy = true; busy; ) {
        busy = false;
        const shop = await this.shops.find(slug);
        if (!shop) return;
        for (const kind of await dueKinds(db, shop.id, clock())) {
          if (this.#stopped || this.hasLostLease(slug)) return;
          busy = (await deliverBatch(this.context, this.intake, shop, kind)) || busy;
        }
      }
    } finally {
      clearInterval(heartbeat);
      this.#safeUntil.delete(slug);
      await releaseLease(db, lease);
    }
  }
}
