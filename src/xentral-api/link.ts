import type { BookOrder } from "../sync/booking.js";
import type { LinkSettings } from "../sync/link-settings.js";
import type { OrderQueue } from "../sync/order-queue.js";
import type { Shop, SyncContext } from "../sync/shop.js";
import type { XentralClient } from "./client/client.js";
import type { Pacer } from "./client/pacer.js";
import type { Directory } from "./directory.js";

/** One revision of a shop with its way to Xentral. */
export interface Link {
  sync: SyncContext;
  shop: Shop;
  settings: LinkSettings;
  api: XentralClient;
  pacer: Pacer;
  directory: Directory;
  queue: OrderQueue;
  book: BookOrder;
  webhookUrl: string;
}

export interface Step {
  /** Until the next step. */
  pauseMs: number;
  cursor?: string | undefined;
}

/** Work that a link does again and again, in steps so short that more urgent work soon gets its turn. */
export interface Job {
  /** The share of Xentral's rate limit that it leaves to more urgent work. */
  reserve: number;
  /** Returns nothing if there was nothing to do. */
  step(link: Link, cursor: string | undefined): Promise<Step | undefined>;
}
