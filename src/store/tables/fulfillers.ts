import { sql } from "drizzle-orm";
import { boolean, index, integer, jsonb, pgTable, primaryKey, text, uniqueIndex } from "drizzle-orm/pg-core";
import type { Parcel } from "../../commerce/shipment.js";
import { instant, rowId } from "./columns.js";
import { shops } from "./shops.js";

export const fulfillers = pgTable("fulfillers", {
  id: integer().primaryKey().generatedAlwaysAsIdentity(),
  slug: text().notNull().unique(),
  driver: text().notNull(),
  /** The driver's settings, encrypted. */
  sealed: text().notNull(),
  options: jsonb().$type<Record<string, unknown>>().notNull(),
  /** The shop whose link to Xentral it uses. */
  shopId: integer().references(() => shops.id, { onDelete: "set null" }),
  revision: integer().notNull().default(1),
  /** It takes no delivery note that is older. */
  since: instant().notNull(),
  /** A note that is older may have been handed over after the backup was made. */
  restoredAt: instant(),
});

export const fulfillerId = () => integer().references(() => fulfillers.id, { onDelete: "cascade" });

export const fulfillerValues = pgTable(
  "fulfiller_values",
  { fulfillerId: fulfillerId().notNull(), key: text().notNull(), value: text().notNull(), expiresAt: instant() },
  (table) => [primaryKey({ columns: [table.fulfillerId, table.key] })],
);

/** Looking for new delivery notes in Xentral, and asking the fulfiller about those that it has. */
export const FULFILLER_JOBS = ["dispatches", "progress"] as const;

export const fulfillerJobs = pgTable(
  "fulfiller_jobs",
  {
    fulfillerId: fulfillerId().notNull(),
    name: text({ enum: FULFILLER_JOBS }).notNull(),
    dueAt: instant().notNull(),
    cursor: text(),
    doneAt: instant(),
    error: text(),
    failingSince: instant(),
  },
  (table) => [primaryKey({ columns: [table.fulfillerId, table.name] })],
);

/** `held` and `refused` wait for a person. `closed` ends a delivery that the fulfiller will not ship. */
export const DELIVERY_STATES = ["waiting", "handed-over", "held", "refused", "shipped", "closed"] as const;

/** The delivery notes that were given to a fulfiller. Addresses and lines stay in Xentral. */
export const deliveries = pgTable(
  "deliveries",
  {
    id: rowId(),
    fulfillerId: fulfillerId().notNull(),
    /** Xentral's address, as ids count only there. */
    instance: text().notNull(),
    noteId: text().notNull(),
    number: text().notNull(),
    shopOrderNumber: text(),
    state: text({ enum: DELIVERY_STATES }).notNull(),
    reason: text(),
    /** Grows with each change of state, so that nobody decides on what they have not seen. */
    version: integer().notNull().default(1),
    /** Grows when the fulfiller has refused it and gets it again. */
    round: integer().notNull().default(1),
    /** What the fulfiller offered instead, and whether a person has said to go on. */
    terms: text(),
    approved: boolean().notNull().default(false),
    /** Set before a request that cannot be repeated, and taken back once its outcome is known. */
    committedAt: instant(),
    reference: text(),
    parcels: jsonb().$type<Parcel[]>().notNull().default([]),
    /** The same for a shipment that is written to Xentral. */
    trackingSentAt: instant(),
    followedAt: instant().notNull().default(sql`'epoch'`),
    createdAt: instant().notNull(),
    updatedAt: instant().notNull(),
  },
  (table) => [
    uniqueIndex("deliveries_note").on(table.instance, table.noteId),
    index("deliveries_state").on(table.fulfillerId, table.state),
    index("deliveries_number").on(table.fulfillerId, table.number),
    index("deliveries_shop_order").on(table.fulfillerId, table.shopOrderNumber),
  ],
);
