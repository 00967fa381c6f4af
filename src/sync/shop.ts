import type { Logger } from "pino";
import type { Order } from "../commerce/order.js";
import type { Clock } from "../commerce/time.js";
import type { ShopConnection } from "../shops/contract.js";
import type { Database } from "../store/database.js";
import type { LinkSettings } from "./link-settings.js";
import type { ShopOptions } from "./shop-options.js";

export type { ShopGoods, ShopProduct } from "../shops/contract.js";

/** One revision of a configured shop. It holds secrets, so it is never logged or sent as a whole. */
export interface Shop {
  id: number;
  slug: string;
  driver: string;
  revision: number;
  importKey: string;
  importToken: string;
  settings: Record<string, unknown>;
  options: ShopOptions;
  /** With it the gateway calls Xentral, and without it the ERP polls. */
  xentral?: LinkSettings | undefined;
  /** Throws if the driver is missing or refuses the stored settings. */
  connection(): ShopConnection;
}

/** Tries an order out for the ERP. Returns the reasons to hold it, and throws if it cannot be handed over at all. */
export type OrderReview = (order: Order, options: ShopOptions) => string[];

export interface SyncContext {
  db: Database;
  clock: Clock;
  log: Logger;
  review: OrderReview;
}
