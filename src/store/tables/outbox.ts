import { sql } from "drizzle-orm";
import { boolean, index, integer, jsonb, pgTable, text, uniqueIndex } from "drizzle-orm/pg-core";
import { instant, rowId } from "./columns.js";
import { orderId } from "./ledger.js";
import { shopId } from "./shops.js";

/** In the order of delivery. */
export const OUTBOX_KINDS = [
  "acknowledgement",
  "payment",
  "shipment",
  "cancellation",
  "article",
  "stock",
  "links",
] as const;

/** `failed` waits for a person, and `paused` for its flow to be switched on. */
export const OUTBOX_STATES = ["pending", "failed", "paused"] as const;

/** What the shop has yet to be told. A row is deleted when it is delivered. */
export const outbox = pgTable(
  "outbox",
  {
    id: rowId(),
    shopId: shopId(),
    kind: text({ enum: OUTBOX_KINDS }).notNull(),
    /** A newer message with the same kind and key replaces the older one. */
    key: text().notNull(),
    orderId: orderId(),
    payload: jsonb().$type<object>().notNull(),
    /** Grows with each replacement, so that the result of an older delivery cannot settle a newer message. */
    version: integer().notNull().default(1),
    state: text({ enum: OUTBOX_STATES }).notNull().default("pending"),
    attempts: integer().notNull().default(0),
    lastError: text(),
    /** The last error will not pass by itself. */
    needsAction: boolean().notNull().default(false),
    /** The last error is that the shop has no product for it. */
    unknownSku: boolean().notNull().default(false),
    /** Since when whole calls for it have failed. A fault of this one item does not count. */
    failingSince: instant(),
    createdAt: instant().notNull(),
    nextAttemptAt: instant().notNull(),
  },
  (table) => [
    uniqueIndex("outbox_identity").on(table.shopId, table.kind, table.key),
    index("outbox_due").on(table.shopId, table.kind, table.nextAttemptAt).where(sql`state = 'pending'`),
    index("outbox_untried").on(table.shopId, table.kind, table.id).where(sql`state = 'pending' and attempts = 0`),
    index("outbox_failing").on(table.shopId, table.kind).where(sql`failing_since is not null`),
    index("outbox_order").on(table.orderId),
  ],
);
