import { sql } from "drizzle-orm";
import { boolean, index, integer, jsonb, pgTable, text, uniqueIndex } from "drizzle-orm/pg-core";
import { instant, rowId } from "./columns.js";
import { fulfillerId } from "./fulfillers.js";
import { orderId } from "./ledger.js";
import { shops } from "./shops.js";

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

/** A delivery for a fulfiller, and its parcels for Xentral. The key is the id of the delivery's row. */
export const FULFILLER_KINDS = ["handover", "tracking"] as const;

/** `failed` waits for a person, and `paused` for its flow to be switched on. */
export const OUTBOX_STATES = ["pending", "failed", "paused"] as const;

/** What has yet to go out for a shop or a fulfiller. A row is deleted when it is delivered. */
export const outbox = pgTable(
  "outbox",
  {
    id: rowId(),
    /** One of the two is set. */
    shopId: integer().references(() => shops.id, { onDelete: "cascade" }),
    fulfillerId: fulfillerId(),
    kind: text({ enum: [...OUTBOX_KINDS, ...FULFILLER_KINDS] }).notNull(),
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
    uniqueIndex("outbox_fulfiller").on(table.fulfillerId, table.kind, table.key).where(sql`fulfiller_id is not null`),
    index("outbox_due").on(table.shopId, table.kind, table.nextAttemptAt).where(sql`state = 'pending'`),
    index("outbox_untried").on(table.shopId, table.kind, table.id).where(sql`state = 'pending' and attempts = 0`),
    index("outbox_failing").on(table.shopId, table.kind).where(sql`failing_since is not null`),
    index("outbox_order").on(table.orderId),
  ],
);
