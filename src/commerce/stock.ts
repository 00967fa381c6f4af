import { z } from "zod";
import { identifierSchema } from "./text.js";

export const MAX_STOCK_QUANTITY = 2_000_000_000;

export const stockLevelSchema = z.object({
  /** The article number in the ERP. */
  sku: identifierSchema,
  /** What the merchant says the shop calls this article. These are tried before `sku`. */
  foreignNumbers: z.array(identifierSchema),
  /** Absolute, so that sending it twice is harmless. */
  quantity: z.int().min(0).max(MAX_STOCK_QUANTITY),
});

/** How many of an article the shop may sell. */
export type StockLevel = z.output<typeof stockLevelSchema>;

/** Shops count in whole pieces, and none of them sells from a negative stock. */
export function wholeStock(figure: number): number {
  return Math.min(Math.max(Math.floor(figure), 0), MAX_STOCK_QUANTITY);
}
