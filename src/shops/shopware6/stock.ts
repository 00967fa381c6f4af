import { z } from "zod";
import type { StockLevel } from "../../commerce/stock.js";
import type { ItemResult } from "../contract.js";
import { FAIL_INVALID, isolatingFaults, RETRY_EACH } from "../kit/isolate.js";
import { unknownSku } from "../kit/results.js";
import type { AdminApi } from "./api/admin-api.js";
import { upsert } from "./api/changes.js";
import { idSchema } from "./api/values.js";
import { Products } from "./find-products.js";

const productSchema = z.object({
  id: idSchema,
  productNumber: z.string(),
  stock: z.int(),
  availableStock: z.int().nullish(),
  childCount: z.int().nullish(),
});

type Product = z.output<typeof productSchema>;

const FIGURES = { includes: { product: Object.keys(productSchema.shape) } };

export function updateStock(api: AdminApi, levels: StockLevel[]): Promise<ItemResult[]> {
  return isolatingFaults<StockLevel, ItemResult>(api, levels, {
    ...FAIL_INVALID,
    // A refused figure is tried again too, or the shop would sell from its old one until a person looks.
    faulty: RETRY_EACH.faulty,
    async run(batch) {
      const products = await Products.find(api, batch, FIGURES, productSchema);
      const targets = batch.flatMap((level) =>
        products
          .listingsOf(level)
          .filter(isSold)
          .map((product) => ({ product, quantity: level.quantity })),
      );
      // From 6.6 the two figures differ only where one is left over from an upgrade.
      const reserves =
        targets.some(({ product }) => reservedOf(product) > 0) && /^6\.[0-5]\./.test(await api.version());
      const changes = targets.flatMap(({ product, quantity }) => {
        const stock = quantity + (reserves ? reservedOf(product) : 0);
        return stock === product.stock ? [] : upsert("product", { id: product.id, stock });
      });
      // Whether a product can be bought is worked out at once all the same.
      await api.sync(changes, { deferIndexing: true });
      return batch.map((level) => resultFor(level, products.listingsOf(level)));
    },
  });
}

/**
 * 6.5 sells `stock` less the orders that are not done. The ERP's figure is net of those already, so they are added
 * to it, or they would be deducted twice.
 */
function reservedOf({ stock, availableStock }: Product): number {
  return Math.max(stock - (availableStock ?? stock), 0);
}

/** The ERP's figure for a parent is usually 0, which could hide it together with its variants. */
function isSold({ childCount }: Product): boolean {
  return !childCount;
}

function resultFor(level: StockLevel, listings: Product[]): ItemResult {
  if (listings.length === 0) return unknownSku(level);
  if (listings.some(isSold)) return { status: "done" };
  return { status: "done", note: "Left alone: a product with variants is not sold itself." };
}
