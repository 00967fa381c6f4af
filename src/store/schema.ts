import { sql } from "drizzle-orm";
import {
  bigint,
  boolean,
  customType,
  index,
  integer,
  jsonb,
  pgTable,
  primaryKey,
  text,
  timestamp,
  uniqueIndex,
} from "drizzle-orm/pg-core";
import type { Article } from "../commerce/article.js";
import type { CatalogItem } from "../commerce/catalog-item.js";
import type { Order } from "../commerce/order.js";
import type { Consignment } from "../commerce/shipment.js";

export const ORDER_STATES = [
  "waiting",
  "imported",
  "shipped",
  "cancelled",
  "not-open",
  "skipped",
  "set-aside",
] as const;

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

/** After this many offers without an acknowledgement, an order lets the others go first. */
export const OFFERS_PER_TURN = 3;
export const turnInQueue = sql.raw(`(offers / ${OFFERS_PER_TURN})`);

/** With automatic shipping off, and not shipped or cancelled yet. */
export const isHeld = sql.raw("state in ('waiting', 'imported') and holds <> '[]'");

export const parentSkuOfArticle = sql.raw("(data ->> 'parentSku')");

const instant = () => timestamp({ withTimezone: true, precision: 3 });
const bytes = customType<{ data: Uint8Array }>({ dataType: () => "bytea" });
const rowId = () => bigint({ mode: "number" }).primaryKey().generatedAlwaysAsIdentity();
const shopId = () =>
  integer()
    .notNull()
    .references(() => shops.id, { onDelete: "cascade" });
const orderId = () => bigint({ mode: "number" }).references(() => orders.id, { onDelete: "cascade" });

export const shops = pgTable("shops", {
  id: integer().primaryKey().generatedAlwaysAsIdentity(),
  slug: text().notNull().unique(),
  driver: text().notNull(),
  /** The driver's settings, the import key and the token, encrypted. */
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

/** The ERP's newest figure for each article. */
export const stockLevels = pgTable(
  "stock_levels",
  {
    shopId: shopId(),
    sku: text().notNull(),
    foreignNumbers: text().array().notNull(),
    quantity: integer().notNull(),
    /** The figure came along with the variant's parent, not in a call of its own. */
    viaParent: boolean().notNull(),
    receivedAt: instant().notNull(),
    /** What the shop got last. It is less than the ERP's figure where waiting orders were deducted. */
    deliveredQuantity: integer(),
    deliveredAt: instant(),
    /** Set from the start of a delivery until the shop confirms it. */
    sendingSince: instant(),
    /** The start of a delivery that was never confirmed. Its write may still reach the shop, after a newer one. */
    doubtSince: instant(),
    /** A person gave up on delivering this figure. */
    discarded: boolean().notNull().default(false),
  },
  (table) => [
    primaryKey({ columns: [table.shopId, table.sku] }),
    index("stock_levels_in_doubt").on(table.shopId).where(sql`doubt_since is not null`),
  ],
);

/** The ERP's newest export of each article. The arrays repeat parts of `data`, to find articles by them. */
export const articles = pgTable(
  "articles",
  {
    shopId: shopId(),
    sku: text().notNull(),
    data: jsonb().$type<Article>().notNull(),
    shopSkus: text().array().notNull(),
    refersTo: text().array().notNull(),
    imageHashes: text().array().notNull(),
    receivedAt: instant().notNull(),
    firstDeliveredAt: instant(),
    /** A person gave up on delivering this export. */
    discarded: boolean().notNull().default(false),
  },
  (table) => [
    primaryKey({ columns: [table.shopId, table.sku] }),
    index("articles_shop_skus").using("gin", table.shopSkus),
    index("articles_refers_to").using("gin", table.refersTo),
    index("articles_image_hashes").using("gin", table.imageHashes),
    index("articles_received").on(table.shopId, table.receivedAt),
    index("articles_parent").on(table.shopId, parentSkuOfArticle),
  ],
);

/** What a shop that the gateway hosts has for sale. It follows from `articles`. */
export const catalogItems = pgTable(
  "catalog_items",
  {
    /** The order of the catalog. New items go to its end. */
    position: rowId(),
    shopId: shopId(),
    id: text().notNull(),
    sku: text().notNull(),
    /** The SKU of its parent, or its own. */
    family: text().notNull(),
    currency: text().notNull(),
    categoryIds: text().array().notNull(),
    searchText: text().notNull(),
    data: jsonb().$type<CatalogItem>().notNull(),
  },
  (table) => [
    uniqueIndex("catalog_items_sku").on(table.shopId, table.sku),
    uniqueIndex("catalog_items_id").on(table.shopId, table.id),
    index("catalog_items_order").on(table.shopId, table.currency, table.position),
    index("catalog_items_family").on(table.shopId, table.family),
    index("catalog_items_categories").using("gin", table.categoryIds),
  ],
);

export const catalogCategories = pgTable(
  "catalog_categories",
  { shopId: shopId(), id: text().notNull(), parentId: text(), name: text().notNull() },
  (table) => [primaryKey({ columns: [table.shopId, table.id] })],
);

export const images = pgTable(
  "images",
  {
    shopId: shopId(),
    hash: text().notNull(),
    /** The unguessable part of the image's address. */
    token: text().notNull().unique(),
    mimeType: text().notNull(),
    content: bytes().notNull(),
    /** Made when it is first asked for. */
    thumbnail: bytes(),
  },
  (table) => [primaryKey({ columns: [table.shopId, table.hash] })],
);

export const driverValues = pgTable(
  "driver_values",
  { shopId: shopId(), key: text().notNull(), value: text().notNull(), expiresAt: instant() },
  (table) => [
    primaryKey({ columns: [table.shopId, table.key] }),
    index("driver_values_expiry").on(table.expiresAt).where(sql`expires_at is not null`),
  ],
);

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
