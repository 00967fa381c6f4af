import { z } from "zod";
import { identifierSchema } from "../../commerce/text.js";
import { MINUTE } from "../../commerce/time.js";
import { deleteLinkProducts, upsertListedProducts } from "../../store/link-product-rows.js";
import { idSchema } from "../client/client.js";
import type { Filter } from "../client/query.js";
import type { Job, Link } from "../link.js";

const listedSchema = z.object({
  id: idSchema,
  number: identifierSchema.optional().catch(undefined),
  isDeleted: z.boolean().catch(false),
  stockCount: z.unknown().optional(),
  stockStats: z.object({ availableCount: z.unknown().optional() }).nullish().catch(undefined),
});

/** The next page, and when this pass began. */
const cursorSchema = z.tuple([z.coerce.number(), z.coerce.number()]);

export function syncsStock({ shop }: Link): boolean {
  return shop.options.flows.stock && shop.connection().updateStock !== undefined;
}

/** A product that is not stocked would be sold out by its figure of zero. */
export function stockedProducts(
  { api, settings }: Link,
  page: number,
): Promise<{ items: z.output<typeof listedSchema>[]; isLast: boolean }> {
  const filter: Filter[] = [["isStockItem", "equals", "1"]];
  if (settings.salesChannelId) filter.push(["salesChannel", "equals", String(settings.salesChannelId)]);
  return api.page("v2/products", listedSchema, { filter, order: [{ field: "id", dir: "asc" }] }, page);
}

/** Lists the products, a page at a time. At 50 to a request, it also finds changed stock long before the sweep does. */
export const productsJob: Job = {
  reserve: 0.4,
  async step(link, cursor = "") {
    if (!syncsStock(link)) return undefined;
    const { sync, shop, settings } = link;
    const listedAt = sync.clock();
    const [page, startedAt] = cursorSchema.safeParse(cursor.split("/")).data ?? [1, listedAt.getTime()];
    const { items, isLast } = await stockedProducts(link, page);
    const products = items.flatMap(({ id: productId, number: sku, isDeleted, stockCount, stockStats }) =>
      sku && !isDeleted
        ? {
            shopId: shop.id,
            productId,
            sku,
            listedAt,
            counts: JSON.stringify([stockCount, stockStats?.availableCount]),
          }
        : [],
    );
    await upsertListedProducts(sync.db, products);
    if (!isLast) return { pauseMs: 0, cursor: `${page + 1}/${startedAt}` };
    await deleteLinkProducts(sync.db, shop.id, new Date(startedAt));
    return { pauseMs: settings.sweepMinutes * MINUTE };
  },
};
