import { sql } from "drizzle-orm";
import { index, integer, pgTable, primaryKey, text } from "drizzle-orm/pg-core";
import { instant } from "./columns.js";
import { orderId } from "./ledger.js";
import { shopId } from "./shops.js";

// What the gateway keeps for a shop that is linked to Xentral's REST API.

/** In the order of their turns. */
export const LINK_JOBS = [
  "orders",
  "notices",
  "changes",
  "shipments",
  "changed-stock",
  "webhook",
  "products",
  "stock",
] as const;

export const linkJobs = pgTable(
  "link_jobs",
  {
    shopId: shopId(),
    name: text({ enum: LINK_JOBS }).notNull(),
    dueAt: instant().notNull(),
    /** Where the job goes on. */
    cursor: text(),
    doneAt: instant(),
    error: text(),
    failingSince: instant(),
  },
  (table) => [primaryKey({ columns: [table.shopId, table.name] })],
);

/** Each copy of an order that was sent to Xentral, or that Xentral could not take. */
export const linkOrders = pgTable(
  "link_orders",
  {
    shopId: shopId(),
    reference: text().notNull(),
    orderId: orderId().notNull(),
    /** The number and the id that it has in Xentral as the shop's. The shop may change its number later. */
    number: text().notNull(),
    externalId: text().notNull(),
    /** Set before the import is sent, and only taken back once it is certain that it made no order. */
    sentAt: instant(),
    /** Xentral's id. Null until the order was seen there. */
    salesOrderId: text(),
    /** When to try a refused order again, or to look for the shipments of an imported one. */
    nextLookAt: instant(),
  },
  (table) => [
    primaryKey({ columns: [table.shopId, table.reference] }),
    index("link_orders_number").on(table.shopId, table.number),
    index("link_orders_order").on(table.orderId),
    index("link_orders_due").on(table.shopId, table.nextLookAt).where(sql`next_look_at is not null`),
    index("link_orders_unsettled").on(table.shopId).where(sql`sent_at is not null and sales_order_id is null`),
  ],
);

/** The products whose stock is read. */
export const linkProducts = pgTable(
  "link_products",
  {
    shopId: shopId(),
    productId: text().notNull(),
    sku: text().notNull(),
    /** The list's own rough figures. A change in them is a reason to read the exact ones. */
    counts: text().notNull(),
    listedAt: instant().notNull(),
    /** Something says that its stock has changed, so it goes first. */
    wantedAt: instant(),
    /** 1970 until its first turn. */
    readAt: instant().notNull().default(sql`'epoch'`),
    quantity: integer(),
  },
  (table) => [
    primaryKey({ columns: [table.shopId, table.productId] }),
    index("link_products_sweep").on(table.shopId, table.readAt),
    index("link_products_wanted").on(table.shopId, table.wantedAt).where(sql`wanted_at is not null`),
  ],
);

/** The documents that webhooks have named, until they are read. */
export const linkNotices = pgTable(
  "link_notices",
  {
    shopId: shopId(),
    kind: text({ enum: ["sales-order", "delivery-note"] }).notNull(),
    documentId: text().notNull(),
    receivedAt: instant().notNull(),
  },
  (table) => [primaryKey({ columns: [table.shopId, table.kind, table.documentId] })],
);
