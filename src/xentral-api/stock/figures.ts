import { z } from "zod";
import { decimal, sum } from "../../commerce/money.js";
import { wholeStock } from "../../commerce/stock.js";
import { idSchema } from "../client/client.js";
import type { Link } from "../link.js";

const figure = z
  .number()
  .nullish()
  .transform((value) => value ?? null);

const stocksSchema = z.object({
  totals: z.object({
    physical: figure,
    reserved: figure,
    sellable: z.number(),
    openSalesOrders: figure,
    calculated: figure,
    pseudo: figure,
    correction: figure,
    producible: figure,
  }),
  warehouses: z.array(z.object({ id: idSchema, physical: z.number() })).default([]),
  salesChannels: z.array(z.object({ id: idSchema, pseudo: figure, correction: figure })).default([]),
});

export interface ShopFigure {
  quantity: number;
  /** Sales do not change it, so the shop needs it again after each. */
  isPseudo: boolean;
  stocks: z.output<typeof stocksSchema>;
}

/** What the shop may sell of a product. */
export async function readFigure({ api, directory, settings }: Link, productId: string): Promise<ShopFigure> {
  const warehouseIds = await directory.warehouseIds();
  const stocks = await api.get(`v1/products/${productId}/stocks`, stocksSchema);
  if (warehouseIds.length > 0) {
    const chosen = stocks.warehouses.filter(({ id }) => warehouseIds.includes(id));
    return { stocks, isPseudo: false, quantity: wholeStock(sum(chosen.map(({ physical }) => physical)).toNumber()) };
  }
  const { pseudo = null, correction = null } =
    stocks.salesChannels.find(({ id }) => id === String(settings.salesChannelId)) ?? {};
  const quantity = wholeStock(
    decimal(pseudo ?? stocks.totals.sellable)
      .plus(correction ?? 0)
      .toNumber(),
  );
  return { stocks, isPseudo: pseudo !== null, quantity };
}
