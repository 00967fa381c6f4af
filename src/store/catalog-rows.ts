import { and, arrayOverlaps, eq, gt, inArray, notInArray, or, type SQL, sql } from "drizzle-orm";
import { inBatches } from "../commerce/batches.js";
import { type CatalogCategory, type CatalogItem, searchTextOf, searchWords } from "../commerce/catalog-item.js";
import { type Database, fromExcluded, ROWS_PER_STATEMENT } from "./database.js";
import { catalogCategories, catalogItems } from "./schema.js";

export interface CatalogRow {
  position: number;
  data: CatalogItem;
}

export interface CatalogQuery {
  currency: string;
  /** Each of its words must occur in a text, the SKU or the GTIN. */
  search?: string | undefined;
  /** Items that are directly in one of these. */
  categoryIds?: string[] | undefined;
  /** Starts behind the item with this position. */
  after?: number | undefined;
  offset: number;
  limit: number;
}

const catalogRow = { position: catalogItems.position, data: catalogItems.data };

/** Of these families and SKUs, only the given items stay. One that stays keeps its position. */
export async function replaceCatalogItems(
  db: Database,
  shopId: number,
  replaced: { families: string[]; skus: string[] },
  items: { family: string; data: CatalogItem }[],
): Promise<void> {
  const affected = or(inArray(catalogItems.family, replaced.families), inArray(catalogItems.sku, replaced.skus));
  const kept = items.map(({ data }) => data.sku);
  await db
    .delete(catalogItems)
    .where(and(eq(catalogItems.shopId, shopId), affected, notInArray(catalogItems.sku, kept)));
  for (const batch of inBatches(items, ROWS_PER_STATEMENT)) {
    const rows = batch.map(({ family, data }) => {
      const { id, sku, currency, categoryIds } = data;
      return { shopId, id, sku, family, currency, categoryIds, searchText: searchTextOf(data), data };
    });
    const { family, currency, categoryIds, searchText, data } = catalogItems;
    await db
      .insert(catalogItems)
      .values(rows)
      .onConflictDoUpdate({
        target: [catalogItems.shopId, catalogItems.sku],
        set: fromExcluded({ family, currency, categoryIds, searchText, data }),
      });
  }
}

export function listCatalogItems(db: Database, shopId: number, query: CatalogQuery): Promise<CatalogRow[]> {
  const { currency, search = "", categoryIds, after, offset, limit } = query;
  if (categoryIds?.length === 0) return Promise.resolve([]);
  const matching = and(
    eq(catalogItems.shopId, shopId),
    eq(catalogItems.currency, currency),
    after === undefined ? undefined : gt(catalogItems.position, after),
    categoryIds && arrayOverlaps(catalogItems.categoryIds, categoryIds),
    ...searchWords(search).map((word): SQL => sql`strpos(${catalogItems.searchText}, ${word}) > 0`),
  );
  // Positions first, so that the rows before the page are skipped without their data.
  const page = db
    .select({ position: catalogItems.position })
    .from(catalogItems)
    .where(matching)
    .orderBy(catalogItems.position)
    .offset(offset)
    .limit(limit);
  return db
    .select(catalogRow)
    .from(catalogItems)
    .where(inArray(catalogItems.position, page))
    .orderBy(catalogItems.position);
}

export function findCatalogItems(db: Database, shopId: number, ids: string[]): Promise<CatalogRow[]> {
  return db
    .select(catalogRow)
    .from(catalogItems)
    .where(and(eq(catalogItems.shopId, shopId), inArray(catalogItems.id, ids)));
}

export async function upsertCategories(db: Database, shopId: number, categories: CatalogCategory[]): Promise<void> {
  for (const batch of inBatches(categories, ROWS_PER_STATEMENT)) {
    await db
      .insert(catalogCategories)
      .values(batch.map((category) => ({ shopId, ...category })))
      .onConflictDoUpdate({
        target: [catalogCategories.shopId, catalogCategories.id],
        set: fromExcluded({ name: catalogCategories.name, parentId: catalogCategories.parentId }),
      });
  }
}

export async function insertMissingCategories(
  db: Database,
  shopId: number,
  categories: CatalogCategory[],
): Promise<void> {
  for (const batch of inBatches(categories, ROWS_PER_STATEMENT)) {
    await db
      .insert(catalogCategories)
      .values(batch.map((category) => ({ shopId, ...category })))
      .onConflictDoNothing();
  }
}

export function listCategories(db: Database, shopId: number): Promise<CatalogCategory[]> {
  const { id, name, parentId } = catalogCategories;
  return db
    .select({ id, name, parentId })
    .from(catalogCategories)
    .where(eq(catalogCategories.shopId, shopId))
    .orderBy(id);
}

/** Removes the categories that have no item, neither themselves nor further down. */
export async function deleteEmptyCategories(db: Database, shopId: number): Promise<void> {
  await db.execute(sql`
    with recursive used (id) as (
      select unnest(category_ids) from ${catalogItems} where shop_id = ${shopId}
      union
      select parent_id from ${catalogCategories} join used using (id) where shop_id = ${shopId} and parent_id is not null
    )
    delete from ${catalogCategories} where shop_id = ${shopId} and id not in (select id from used)`);
}
