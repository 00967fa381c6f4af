import type { StockLevel } from "../../commerce/stock.js";
import type { ItemResult } from "../contract.js";
import type { WooApi } from "./api.js";
import { type BatchEntry, batchUpdate } from "./batch-update.js";
import { findProducts, type Product } from "./find-products.js";

interface StockUpdate {
  id: number;
  manage_stock: true;
  stock_quantity: number;
}

/** A figure is either settled without a write, or goes to the batch route that its product needs. */
type Plan = { result: ItemResult } | { route: string; update: StockUpdate };

/** Products are looked up afresh each time: a remembered id goes stale, and a read shows what needs no write. */
export async function updateStock(api: WooApi, levels: StockLevel[]): Promise<ItemResult[]> {
  const productsWith = await findProducts(api, levels.flatMap(skusOf));
  const plans = levels.map((level) => plan(level, productsWith));
  const writes = plans.filter((candidate) => "route" in candidate);

  const written = new Map<Plan, ItemResult | undefined>();
  for (const route of new Set(writes.map((write) => write.route))) {
    const batch = writes.filter((write) => write.route === route);
    const updates = batch.map(({ update }) => update);
    const results = await batchUpdate(api, route, updates, verify);
    for (const [index, write] of batch.entries()) written.set(write, results[index]);
  }
  return plans.flatMap((item) => ("result" in item ? item.result : (written.get(item) ?? [])));
}

function skusOf({ foreignNumbers, sku }: StockLevel): string[] {
  return [...foreignNumbers, sku];
}

function plan(level: StockLevel, productsWith: (sku: string) => Product[]): Plan {
  const skus = skusOf(level);
  const matches = skus.map(productsWith).find((products) => products.length > 0) ?? [];
  const [product] = matches;
  if (!product)
    return { result: { status: "retry", reason: `The shop has no product with the SKU ${skus.join(" or ")}.` } };
  if (matches.length > 1) {
    const ids = matches.map(({ id }) => id).join(", ");
    return { result: { status: "retry", reason: `Several products have the SKU ${product.sku} (ids ${ids}).` } };
  }
  // The ERP's figure for a parent is usually 0. Switching its stock on would sell out the variations that inherit it.
  if (/^variable|^grouped|^external/.test(product.type) && product.manage_stock !== true) {
    return { result: { status: "done", note: `Left alone: the ${product.type} product keeps no stock of its own.` } };
  }
  if (product.manage_stock === true && product.stock_quantity === level.quantity) return { result: { status: "done" } };
  return {
    route: product.type.endsWith("variation") ? `products/${product.parent_id}/variations/batch` : "products/batch",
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
