import { pgTable, primaryKey, text } from "drizzle-orm/pg-core";
import { instant } from "./columns.js";
import { shopId } from "./shops.js";

export const leases = pgTable("leases", {
  name: text().primaryKey(),
  holder: text().notNull(),
  expiresAt: instant().notNull(),
});

/** Settings of the whole gateway, encrypted like a shop's. */
export const gatewaySettings = pgTable("gateway_settings", { name: text().primaryKey(), sealed: text().notNull() });

/** The troubles that were reported and are not over. */
export const alerts = pgTable("alerts", { shopId: shopId(), key: text().notNull() }, (table) => [
  primaryKey({ columns: [table.shopId, table.key] }),
]);

export const adminSessions = pgTable("admin_sessions", {
  /** Of the cookie's value, keyed with the admin token. */
  hash: text().primaryKey(),
  expiresAt: instant().notNull(),
});
