import { dueKinds, slugsWithDueMessages, wakePending } from "../store/outbox-rows.js";
import { deliverBatch } from "./delivery.js";
import { LeasedRuns } from "./leased-runs.js";
import type { OrderIntake } from "./order-intake.js";
import type { SyncContext } from "./shop.js";
import type { ShopRegistry } from "./shop-registry.js";

/**
 * Empties the outbox. Shops are served side by side, so that a slow one delays no other, but each by one gateway at
 * a time, so that an older stock figure cannot overtake a newer one.
 */
export class OutboxWorker extends LeasedRuns {
  constructor(
    context: SyncContext,
    private readonly shops: ShopRegistry,
    private readonly intake: OrderIntake,
  ) {
    super(context, "outbox");
  }

  /** After a restart, whatever made the shop fail may be over. */
  wakeAll(): Promise<void> {
    return wakePending(this.context.db, this.context.clock());
  }

  /** Starts on every shop that has something due and is not being served yet. */
  async dispatch(): Promise<void> {
    for (const slug of await slugsWithDueMessages(this.context.db, this.context.clock())) this.serve(slug);
  }

  /** Starts on one shop, unless that is under way. */
  serve(slug: string): void {
    const { db, clock } = this.context;
    this.start(slug, async (mustEnd) => {
      // One batch of each kind in turn, so that a flood of stock figures holds up no shipment.
      for (let busy = true; busy; ) {
        busy = false;
        const shop = await this.shops.find(slug);
        if (!shop) return;
        for (const kind of await dueKinds(db, shop.id, clock())) {
          if (mustEnd()) return;
          busy = (await deliverBatch(this.context, this.intake, shop, kind)) || busy;
        }
      }
    });
  }
}
