import { stockLevelSchema } from "../commerce/stock.js";
import type { ItemResult } from "../shops/contract.js";
import { addEvents } from "../store/event-rows.js";
import { ordersByShopOrderId } from "../store/order-rows.js";
import {
  clearLaneFailure,
  deleteDelivered,
  type OutboxKind,
  type OutboxRow,
  setBackMessage,
} from "../store/outbox-rows.js";
import { markStockAnswered, markStockDelivered } from "../store/stock-rows.js";
import { afterArticlesDelivered } from "./catalog.js";
import { nextAttemptAt } from "./outbox.js";
import { resendStockOf } from "./sellable-stock.js";
import type { Shop, SyncContext } from "./shop.js";

export interface Outcome {
  message: OutboxRow;
  result: ItemResult;
}

/** Stores what the shop said to a batch, and starts what follows from it. Call this under the shop's lock. */
export async function settle(context: SyncContext, shop: Shop, kind: OutboxKind, outcomes: Outcome[]): Promise<void> {
  const { db: tx, log } = context;
  const now = context.clock();
  const events = outcomes.flatMap(({ message: { orderId }, result }) => {
    if (orderId === null) return [];
    if (result.status === "done") return { orderId, at: now, type: `${kind}-delivered`, detail: result.note };
    return result.status === "failed" ? { orderId, at: now, type: `${kind}-failed`, detail: result.reason } : [];
  });
  await addEvents(tx, events);
  await clearLaneFailure(tx, { shopId: shop.id, kind });

  for (const { message, result } of outcomes) {
    const about = { shop: shop.slug, kind, key: message.key };
    if (result.status === "done" && result.note) log.info(about, result.note);
    if (result.status === "done" || result.status === "unfinished") continue;
    const retryAt = result.status === "retry" ? nextAttemptAt(message, now) : undefined;
    await setBackMessage(tx, message, {
      error: result.reason,
      needsAction: !retryAt,
      unknownSku: result.unknownSku ?? false,
      nextAttemptAt: retryAt,
    });
    if (result.reason !== message.lastError) log.warn(about, result.reason);
  }

  const refused = outcomes.filter(({ result }) => "unknownSku" in result || result.status === "failed");
  if (kind === "stock")
    await markStockAnswered(
      tx,
      shop.id,
      refused.map(({ message }) => message.key),
    );
  const done = outcomes.filter(({ result }) => result.status === "done").map(({ message }) => message);
  await deleteDelivered(tx, done);
  await afterDelivered(context, shop, kind, done);
}

async function afterDelivered(
  context: SyncContext,
  shop: Shop,
  kind: OutboxKind,
  messages: OutboxRow[],
): Promise<void> {
  const { db: tx, clock } = context;
  const keys = messages.map(({ key }) => key);
  if (kind === "article") await afterArticlesDelivered(context, shop, keys);
  if (kind === "stock")
    await markStockDelivered(
      tx,
      shop.id,
      messages.map(({ payload }) => stockLevelSchema.parse(payload)),
      clock(),
    );
  if (kind !== "cancellation") return;
  // A shop puts a cancelled order's goods back on top of the ERP's figure, which counts them already or soon will.
  for (const { data } of (await ordersByShopOrderId(tx, shop.id, keys)).values()) {
    if (data) await resendStockOf(context, shop, data);
  }
}
