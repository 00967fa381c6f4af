import type { OrderQueue } from "../../sync/order-queue.js";
import type { OutboxWorker } from "../../sync/outbox-worker.js";
import type { ProductListing } from "../../sync/product-listing.js";
import type { Shop, SyncContext } from "../../sync/shop.js";
import { safeText } from "../cart/safe-text.js";
import type { WireValue } from "../wire/encoding.js";
import type { PhpValue } from "../wire/php-reader.js";

export interface Services {
  sync: SyncContext;
  queue: OrderQueue;
  worker: OutboxWorker;
  listing: ProductListing;
}

export interface Call extends Services {
  shop: Shop;
  data: PhpValue;
  /** The caller is the gateway's own `poll`, not the ERP. */
  preview: boolean;
  /** Until when, by `performance.now()`, the action may wait for the shop. */
  deadline: number;
}

export interface Action {
  run(call: Call): Promise<WireValue>;
  /** The answer when anything goes wrong. With the wrong type, the ERP loops for ever or imports a blank order. */
  failure(cause: string): WireValue;
  /** The weak token of the ERP's faulty cipher is not enough for these. */
  handsOutOrders?: true;
  /** The ERP will not make this call again, so a database fault is waited out as long as the answer can wait. */
  sentOnlyOnce?: true;
}

/** The ERP shows this text in its pages as it is. */
export function errorText(cause: string): string {
  return `error: ${safeText(cause, 1000)}`;
}
