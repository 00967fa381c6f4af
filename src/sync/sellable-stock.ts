import { skusOf } from "../commerce/article.js";
import { sum } from "../commerce/money.js";
import type { Order } from "../commerce/order.js";
import { HOUR, shift } from "../commerce/time.js";
import { type OrderedQuantity, orderedQuantities, type StockFigure, stockLevelsForSkus } from "../store/stock-rows.js";
import { enqueue, stockMessage } from "./outbox.js";
import type { Shop, SyncContext } from "./shop.js";

/** The ERP sends a figure only when it changes, and pretend stock never does. After this long, the old one counts. */
const NEW_FIGURE_WITHIN_MS = HOUR;

/** Returns a function that takes off a figure the orders that the ERP did not have when it sent that figure. */
export async function sellableStock({ db, clock }: SyncContext, shop: Shop): Promise<(figure: StockFigure) => number> {
  const ordered = new Map<string, OrderedQuantity[]>();
  for (const row of await orderedQuantities(db, shop.id, shift(clock(), -NEW_FIGURE_WITHIN_MS))) {
    ordered.set(row.sku, [...(ordered.get(row.sku) ?? []), row]);
  }
  return (figure) => {
    const uncounted = [...new Set(skusOf(figure).map((sku) => sku.toLowerCase()))]
      .flatMap((sku) => ordered.get(sku) ?? [])
      .filter(({ importedAt }) => importedAt === null || importedAt >= figure.receivedAt);
    const taken = sum(uncounted.map(({ quantity }) => quantity))
      .ceil()
      .toNumber();
    return Math.max(figure.quantity - Math.max(taken, 0), 0);
  };
}

/**
 * Queues the figures for the goods of an order that came to nothing. One from before the order is left out: the shop
 * gets back to it by itself, and its sync may be off by now.
 */
export async function resendStockOf({ db: tx, clock }: SyncContext, shop: Shop, order: Order): Promise<void> {
  const skus = order.lines.flatMap(({ sku }) => sku ?? []);
  const levels = await stockLevelsForSkus(tx, shop.id, skus, new Date(order.placedAt));
  await enqueue(tx, shop.id, levels.map(stockMessage), clock());
}
