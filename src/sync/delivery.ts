import { z } from "zod";
import { shipmentSchema } from "../commerce/shipment.js";
import { stockLevelSchema } from "../commerce/stock.js";
import type { ItemResult } from "../shops/contract.js";
import { addEvents } from "../store/event-rows.js";
import { ordersByShopOrderId } from "../store/order-rows.js";
import { deleteDelivered, nextBatch, type OutboxKind, type OutboxRow, setBackMessage } from "../store/outbox-rows.js";
import { withShopLock } from "../store/shop-rows.js";
import { stockLevelsForSkus } from "../store/stock-rows.js";
import { afterArticlesDelivered, articlesToDeliver } from "./catalog.js";
import { BATCH_SIZE } from "./ledger.js";
import { enqueue, nextAttemptAt, postponeLane, stockMessage } from "./outbox.js";
import type { Shop, SyncContext } from "./shop.js";

/** With their variants and images, articles take long, and shipments wait meanwhile. */
const ARTICLE_BATCH_SIZE = 50;

interface Outcome {
  message: OutboxRow;
  result: ItemResult;
}

const orderIdSchema = z.object({ orderId: z.string() }).transform(({ orderId }) => orderId);

/** Delivers one batch of one kind, if any is due, and says whether there was one. */
export async function deliverBatch(context: SyncContext, shop: Shop, kind: OutboxKind): Promise<boolean> {
  const { db, clock, log } = context;
  const lane = { shopId: shop.id, kind };
  const messages = await nextBatch(db, lane, clock(), kind === "article" ? ARTICLE_BATCH_SIZE : BATCH_SIZE);
  const [first] = messages;
  if (!first) return false;

  let results: ItemResult[];
  try {
    // A shop that has no use for a kind of message has nothing to wait for.
    results = (await send(context, shop, kind, messages)) ?? messages.map(() => ({ status: "done" }));
  } catch (error) {
    // Even a wrong key is retried: its remedy lies in the shop, which will not tell us when it is done.
    await postponeLane(context, lane, first.attempts, error);
    log.warn({ shop: shop.slug, kind, err: error }, "delivery failed");
    return true;
  }
  const outcomes = messages.map(
    (message, index): Outcome => ({
      message,
      result: results[index] ?? { status: "retry", reason: "The driver reported no result." },
    }),
  );
  await withShopLock(db, shop.id, (tx) => settle({ ...context, db: tx }, shop, kind, outcomes));
  const delivered = results.filter(({ status }) => status === "done").length;
  log[delivered > 0 ? "info" : "debug"]({ shop: shop.slug, kind, delivered, of: messages.length }, "batch delivered");
  return true;
}

async function send(
  context: SyncContext,
  shop: Shop,
  kind: OutboxKind,
  messages: OutboxRow[],
): Promise<ItemResult[] | undefined> {
  const connection = shop.connection();
  const payloads = messages.map(({ payload }) => payload);
  const keys = messages.map(({ key }) => key);
  switch (kind) {
    case "acknowledgement":
      return connection.acknowledge?.(orderIdSchema.array().parse(payloads));
    case "shipment":
      return connection.ship?.(shipmentSchema.array().parse(payloads));
    case "cancellation":
      return connection.cancel?.(orderIdSchema.array().parse(payloads));
    case "payment":
      return connection.markPaid?.(orderIdSchema.array().parse(payloads));
    case "article":
      return connection.sendArticles?.(await articlesToDeliver(context, shop, keys));
    case "links":
      return connection.linkArticles?.(await articlesToDeliver(context, shop, keys));
    case "stock":
      return connection.updateStock?.(stockLevelSchema.array().parse(payloads));
  }
}

async function settle(context: SyncContext, shop: Shop, kind: OutboxKind, outcomes: Outcome[]): Promise<void> {
  const { db: tx, log } = context;
  const now = context.clock();
  const events = outcomes.flatMap(({ message: { orderId }, result }) => {
    if (orderId === null) return [];
    if (result.status === "done") return { orderId, at: now, type: `${kind}-delivered`, detail: result.note };
    return result.status === "failed" ? { orderId, at: now, type: `${kind}-failed`, detail: result.reason } : [];
  });
  await addEvents(tx, events);

  for (const { message, result } of outcomes) {
    const about = { shop: shop.slug, kind, key: message.key };
    if (result.status === "done" && result.note) log.info(about, result.note);
    if (result.status === "done" || result.status === "unfinished") continue;
    const retryAt = result.status === "retry" ? nextAttemptAt(message, now) : undefined;
    await setBackMessage(tx, message, { error: result.reason, needsAction: !retryAt, nextAttemptAt: retryAt });
    if (result.reason !== message.lastError) log.warn(about, result.reason);
  }

  const done = outcomes.filter(({ result }) => result.status === "done").map(({ message }) => message);
  await deleteDelivered(tx, done);
  if (kind === "article")
    await afterArticlesDelivered(
      context,
      shop,
      done.map(({ key }) => key),
    );
  if (kind === "cancellation") {
    for (const { payload } of done) await restoreStock(context, shop, orderIdSchema.parse(payload));
  }
}

/** A shop puts a cancelled order's goods back on top of the ERP's figure, which counts them already or soon will. */
async function restoreStock({ db: tx, clock }: SyncContext, shop: Shop, shopOrderId: string): Promise<void> {
  const order = (await ordersByShopOrderId(tx, shop.id, [shopOrderId])).get(shopOrderId)?.data;
  if (!order) return;
  const skus = order.lines.flatMap(({ sku }) => sku ?? []);
  // A figure from before the order is what the shop gets back to by itself, and its sync may be off by now.
  const levels = await stockLevelsForSkus(tx, shop.id, skus, new Date(order.placedAt));
  await enqueue(tx, shop.id, levels.map(stockMessage), clock());
}
