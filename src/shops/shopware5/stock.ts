import { z } from "zod";
import { skusOf } from "../../commerce/article.js";
import type { StockLevel } from "../../commerce/stock.js";
import type { ItemResult } from "../contract.js";
import { isolatingFaults, RETRY_EACH } from "../kit/isolate.js";
import { unknownSku } from "../kit/results.js";
import type { ShopwareApi } from "./api.js";
import { findVariants, type VariantHead } from "./articles/find-variants.js";
import { findParent } from "./articles/parents.js";

const savedSchema = z.object({ inStock: z.number() });

/** Rows are written by id, after a fresh look-up: the shop takes an unknown number for a variant to create. */
export function updateStock(api: ShopwareApi, levels: StockLevel[]): Promise<ItemResult[]> {
  return isolatingFaults<StockLevel, ItemResult>(api, levels, {
    ...RETRY_EACH,
    async run(batch) {
      const variantWith = await findVariants(api, batch.flatMap(skusOf));
      // An article with several foreign numbers is listed several times, and each listing needs the figure.
      const listingsOf = ({ foreignNumbers, sku }: StockLevel): VariantHead[] => {
        const listings = foreignNumbers.flatMap((number) => variantWith(number) ?? []);
        return listings.length > 0 ? listings : [variantWith(sku) ?? []].flat();
      };
      const writes = batch.flatMap((level) =>
        listingsOf(level)
          .filter(({ inStock }) => inStock !== level.quantity)
          .map(({ id }) => ({ level, row: { id, inStock: level.quantity } })),
      );
      const rows = writes.map(({ row }) => row);
      const outcomes = await api.updateAll("variants", rows, savedSchema);

      const faults = new Map<StockLevel, string>();
      for (const [index, { level }] of writes.entries()) {
        const outcome = outcomes[index];
        if (typeof outcome === "string") faults.set(level, outcome);
        else if (outcome?.inStock !== level.quantity) faults.set(level, "The shop ignored the figure.");
      }
      const results: ItemResult[] = [];
      for (const level of batch) {
        const reason = faults.get(level);
        if (reason) results.push({ status: "retry", reason });
        else results.push(listingsOf(level).length > 0 ? { status: "done" } : await withoutVariant(api, level));
      }
      return results;
    },
  });
}

async function withoutVariant(api: ShopwareApi, level: StockLevel): Promise<ItemResult> {
  if ((await findParent(api, level)) === undefined) return unknownSku(level);
  return { status: "done", note: "Left alone: only its variants keep stock." };
}
