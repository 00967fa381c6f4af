import { z } from "zod";
import { skusOf } from "../../commerce/article.js";
import type { StockLevel } from "../../commerce/stock.js";
import type { ItemResult } from "../contract.js";
import { isolatingFaults, RETRY_EACH } from "../kit/isolate.js";
import { unknownSku } from "../kit/results.js";
import type { WooApi } from "./api.js";
import { type BatchEntry, batchRoute, batchUpdate } from "./batch-update.js";
import { findProducts, isVariation, productHeadSchema } from "./find-products.js";

const productSchema = productHeadSchema.extend({
  /** `parent` on a variation that shares its parent's stock. */
  manage_stock: z.union([z.boolean(), z.string()]).catch(false),
  stock_quantity: z.number().nullable().catch(null),
});

type Product = z.output<typeof productSchema>;

interface StockUpdate {
  id: number;
  manage_stock: true;
  stock_quantity: number;
}

/** What to do for one product: nothing but report a result, or write to the batch route that it needs. */
type Step = ItemResult | { route: string; update: StockUpdate };

/** Products are looked up afresh each time: a remembered id goes stale, and a read shows what needs no write. */
export async function updateStock(api: WooApi, levels: StockLevel[]): Promise<ItemResult[]> {
  const plans = await isolatingFaults<StockLevel, Step[]>(api, levels, {
    ...RETRY_EACH,
    faulty: (level, error) => [RETRY_EACH.faulty(level, error)],
    async run(batch) {
      const productsWith = await findProducts(api, batch.flatMap(skusOf), productSchema);
      return batch.map((level) => plan(level, productsWith));
    },
  });
  const writes = plans.flat().filter((step) => "route" in step);

  const written = new Map<Step, ItemResult | undefined>();
  for (const route of new Set(writes.map((write) => write.route))) {
    const batch = writes.filter((write) => write.route === route);
    const updates = batch.map(({ update }) => update);
    const results = await batchUpdate(api, route, updates, verify);
    for (const [index, write] of batch.entries()) written.set(write, results[index]);
  }
  return plans.map((steps) =>
    steps
      .flatMap((step) => ("route" in step ? (written.get(step) ?? []) : step))
      .reduce((worst, result) => (worst.status === "done" ? result : worst)),
  );
}

/** An article with several foreign numbers is listed several times, and each listing needs the figure. */
function plan(level: StockLevel, productsWith: (sku: string) => Product[]): Step[] {
  const listings = level.foreignNumbers.map(productsWith).filter((products) => products.length > 0);
  return (listings.length > 0 ? listings : [productsWith(level.sku)]).map((matches) => stepFor(level, matches));
}

function stepFor(level: StockLevel, matches: Product[]): Step {
  const [product] = matches;
  if (!product) return unknownSku(level);
  if (matches.length > 1) {
    const ids = matches.map(({ id }) => id).join(", ");
    return { status: "retry", reason: `Several products have the SKU ${product.sku} (ids ${ids}).` };
  }
  // The ERP's figure for a parent is usually 0. Switching its stock on would sell out the variations that inherit it.
  if (/^variable|^grouped|^external/.test(product.type) && product.manage_stock !== true) {
    return { status: "done", note: `Left alone: the ${product.type} product keeps no stock of its own.` };
  }
  if (product.manage_stock === true && product.stock_quantity === level.quantity) return { status: "done" };
  return {
    route: batchRoute(isVariation(product) ? product.parent_id : 0),
    update: { id: product.id, manage_stock: true, stock_quantity: level.quantity },
  };
}

/** The shop accepts a figure and ignores it when its stock management is off. */
function verify(entry: BatchEntry, update: StockUpdate): ItemResult {
  if (entry.manage_stock === true && entry.stock_quantity === update.stock_quantity) return { status: "done" };
  return {
    status: "retry",
    reason: "The shop ignored the figure. Switch on stock management under WooCommerce, Settings, Products, Inventory.",
  };
}
