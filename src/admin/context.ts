import type { FulfillerRegistry } from "../dispatch/registry.js";
import type { Language, Translator } from "../language/translator.js";
import type { Alerts } from "../monitoring/alerts.js";
import type { Monitor } from "../monitoring/monitor.js";
import type { SecretBox } from "../store/secret-box.js";
import type { OrderQueue } from "../sync/order-queue.js";
import type { SyncContext } from "../sync/shop.js";
import type { ShopRegistry } from "../sync/shop-registry.js";
import type { Links } from "../xentral-api/links.js";
import type { AdminAccess } from "./access.js";

/** The services that pages, API and commands share. */
export interface AdminContext {
  sync: SyncContext;
  shops: ShopRegistry;
  fulfillers: FulfillerRegistry;
  queue: OrderQueue;
  links: Links;
  monitor: Monitor;
  alerts: Alerts;
  access: AdminAccess;
  secrets: SecretBox;
  translator(language: Language): Translator;
  /** What the merchant enters in the ERP. */
  importUrl(slug: string): string;
  /** Where the customers of a hosted shop reach it. */
  shopUrl(slug: string): string;
  /** The importer, as this process reaches it. */
  ownImportUrl(slug: string): string;
}

export const MAX_BODY_BYTES = 2 ** 20;

export const HTTP_STATUSES = { invalid: 400, "not-found": 404, conflict: 409 } as const;
