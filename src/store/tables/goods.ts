import { sql } from "drizzle-orm";
import {
  boolean,
  customType,
  index,
  integer,
  jsonb,
  pgTable,
  primaryKey,
  text,
  uniqueIndex,
} from "drizzle-orm/pg-core";
import type { Article } from "../../commerce/article.js";
import type { CatalogItem } from "../../commerce/catalog-item.js";
import { instant, rowId } from "./columns.js";
import { shopId } from "./shops.js";

export const parentSkuOfArticle = sql.raw("(data ->> 'parentSku')");

const bytes = customType<{ data: Uint8Array }>({ dataType: () => "bytea" });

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
