import { sql } from "drizzle-orm";
import { index, integer, jsonb, pgTable, primaryKey, text } from "drizzle-orm/pg-core";
import { instant } from "./columns.js";

export const shops = pgTable("shops", {
  id: integer().primaryKey().generatedAlwaysAsIdentity(),
  slug: text().notNull().unique(),
  driver: text().notNull(),
  /** The driver's settings, the import key and token, and any link to Xentral, encrypted. */
  sealed: text().notNull(),
  options: jsonb().$type<Record<string, unknown>>().notNull(),
  /** Grows with each edit, so that every gateway drops what it remembers about the shop. */
  revision: integer().notNull().default(1),
  orderCursor: text(),
  /** The ERP's last call with the present key and token, and its last with others. Both are exact to a minute. */
  lastCallAt: instant(),
  lastRefusedAt: instant(),
  lastPollAt: instant(),
  lastReadAt: instant(),
  lastReadError: text(),
  readFailingSince: instant(),
  /** The first and the latest call of the ERP's newest export of articles. */
  exportStartedAt: instant(),
  exportContinuedAt: instant(),
  createdAt: instant().notNull(),
});

export const shopId = () =>
  integer()
    .notNull()
    .references(() => shops.id, { onDelete: "cascade" });

export const driverValues = pgTable(
  "driver_values",
  { shopId: shopId(), key: text().notNull(), value: text().notNull(), expiresAt: instant() },
  (table) => [
    primaryKey({ columns: [table.shopId, table.key] }),
    index("driver_values_expiry").on(table.expiresAt).where(sql`expires_at is not null`),
  ],
);
