import { sql } from "drizzle-orm";
import { bigint, boolean, index, integer, jsonb, pgTable, primaryKey, text, uniqueIndex } from "drizzle-orm/pg-core";
import type { Order } from "../../commerce/order.js";
import type { Consignment } from "../../commerce/shipment.js";
import { instant, rowId } from "./columns.js";
import { shopId } from "./shops.js";

export const ORDER_STATES = [
  "waiting",
  "imported",
  "shipped",
  "cancelled",
  "not-open",
  "skipped",
  "set-aside",
] as const;

/** After this many offers without an acknowledgement, an order lets the others go first. */
export const OFFERS_PER_TURN = 3;
export const turnInQueue = sql.raw(`(offers / ${OFFERS_PER_TURN})`);

/** With automatic shipping off, and not shipped or cancelled yet. */
export const isHeld = sql.raw("state in ('waiting', 'imported') and holds <> '[]'");

export const orderId = () => bigint({ mode: "number" }).references(() => orders.id, { onDelete: "cascade" });

export const orders = pgTable(
  "orders",
  {
    id: rowId(),
    shopId: shopId(),
    shopOrderId: text().notNull(),
    fingerprint: text(),
    number: text().notNull(),
    /** The id under which the ERP is offered this order. Sending it again takes a new one. */
    reference: text().notNull(),
    state: text({ enum: ORDER_STATES }).notNull(),
    reason: text(),
    holds: jsonb().$type<string[]>().notNull().default([]),
    /** All that is known of the buyer. Null once its time is up. */
    data: jsonb().$type<Order>(),
    /** What the ERP reported as shipped. The parcels go with the buyer's data. */
    consignments: jsonb().$type<Consignment[]>().notNull().default([]),
    /** A person asked for this order, so no filter applies to it. */
    requested: boolean().notNull().default(false),
    /** Why a linked Xentral does not take it. That keeps it set aside while it is open in the shop. */
    erpRefusal: text(),
    offers: integer().notNull().default(0),
    placedAt: instant().notNull(),
    /** When the shop was last asked about it. */
    checkedAt: instant().notNull(),
    /** Once set, nothing that the shop says puts the order back in the queue. */
    importedAt: instant(),
    updatedAt: instant().notNull(),
    erasedAt: instant(),
  },
  (table) => [
    uniqueIndex("orders_identity").on(table.shopId, table.shopOrderId),
    index("orders_number").on(table.shopId, table.number),
    index("orders_latest").on(table.shopId, table.id),
    index("orders_placed").on(table.shopId, table.placedAt),
    index("orders_held").on(table.shopId, table.id).where(isHeld),
    index("orders_state").on(table.shopId, table.state, table.id),
    index("orders_queue").on(table.shopId, turnInQueue, table.placedAt, table.id).where(sql`state = 'waiting'`),
    index("orders_retention").on(table.shopId, table.updatedAt).where(sql`erased_at is null`),
  ],
);

/** Every id that the ERP was ever given. It reports under the old ones too. */
export const orderReferences = pgTable(
  "order_references",
  {
    shopId: shopId(),
    /** In lower case, as the ERP ignores case. */
    reference: text().notNull(),
    orderId: orderId().notNull(),
    fingerprint: text(),
  },
  (table) => [
    primaryKey({ columns: [table.shopId, table.reference] }),
    index("order_references_order").on(table.orderId),
  ],
);

export const orderEvents = pgTable(
  "order_events",
  {
    id: rowId(),
    orderId: orderId().notNull(),
    at: instant().notNull(),
    type: text().notNull(),
    detail: text(),
  },
  (table) => [index("order_events_order").on(table.orderId, table.id)],
);
