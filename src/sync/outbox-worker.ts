import { randomUUID } from "node:crypto";
import { releaseLease, takeLease } from "../store/lease-rows.js";
import { slugsWithDueMessages, wakePending } from "../store/outbox-rows.js";
import { OUTBOX_KINDS } from "../store/schema.js";
import { deliverBatch } from "./delivery.js";
import type { OrderIntake } from "./order-intake.js";
import type { SyncContext } from "./shop.js";
import type { ShopRegistry } from "./shop-registry.js";

const LEASE_SECONDS = 10;
const RENEW_LEASE_MS = 3000;

/**
 * Empties the outbox. Shops are served side by side, so that a slow one delays no other, but each by one gateway at
 * a time, so that an older message never overtakes a newer one.
 */
export class OutboxWorker {
  readonly #holder = randomUUID();
  readonly #running = new Map<string, Promise<void>>();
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

  async idle(): Promise<void> {
    await Promise.all(this.#running.values());
  }

  /** Lets running batches finish and starts no more. */
  stop(): Promise<void> {
    this.#stopped = true;
    return this.idle();
  }

  async #serve(slug: string): Promise<void> {
    const { db, log } = this.context;
    const lease = { name: `outbox/${slug}`, holder: this.#holder };
    const hold = (): Promise<boolean> => takeLease(db, lease, LEASE_SECONDS);
    const heartbeat = setInterval(() => {
      hold().catch((error: unknown) => log.warn({ shop: slug, err: error }, "cannot renew the outbox lease"));
    }, RENEW_LEASE_MS);
    try {
      // One batch of each kind in turn, so that a flood of stock figures holds up no shipment.
      for (let busy = true; busy; ) {
        busy = false;
        for (const kind of OUTBOX_KINDS) {
          const shop = await this.shops.find(slug);
          if (!shop || this.#stopped || !(await hold())) return;
          busy = (await deliverBatch(this.context, this.intake, shop, kind)) || busy;
        }
      }
    } finally {
      clearInterval(heartbeat);
      await releaseLease(db, lease);
    }
  }
}
