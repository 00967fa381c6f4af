import { z } from "zod";
import { shipmentSchema } from "../commerce/shipment.js";
import { stockLevelSchema } from "../commerce/stock.js";
import { SECOND, shift } from "../commerce/time.js";
import type { ItemResult } from "../shops/contract.js";
import { nextBatch, type OutboxKind, type OutboxRow, pauseLane } from "../store/outbox-rows.js";
import { findShop, withShopLock } from "../store/shop-rows.js";
import { markStockSending, stockFigures } from "../store/stock-rows.js";
import { articlesToDeliver } from "./catalog.js";
import { isSwitchedOff } from "./flows.js";
import { BATCH_SIZE } from "./ledger.js";
import type { OrderIntake } from "./order-intake.js";
import { postponeLane } from "./outbox.js";
import { sellableStock } from "./sellable-stock.js";
import { type Outcome, settle } from "./settlement.js";
import type { Shop, SyncContext } from "./shop.js";

/** With their variants and images, articles take long, and shipments wait meanwhile. */
const ARTICLE_BATCH_SIZE = 50;

/** A pause this long ends a run of the ERP's calls. */
const QUIET_MS = 1500;
/** How long past its time a message may wait for others. Only these two kinds have a batch request to fill. */
const GATHER_MS: Readonly<Partial<Record<OutboxKind, number>>> = { acknowledgement: 30 * SECOND, stock: 10 * SECOND };

const orderIdSchema = z.object({ orderId: z.string() }).transform(({ orderId }) => orderId);

/** Delivers one batch of one kind, if any is due, and says whether there was one. */
export async function deliverBatch(
  context: SyncContext,
  intake: OrderIntake,
  shop: Shop,
  kind: OutboxKind,
): Promise<boolean> {
  const { db, clock, log } = context;
  const lane = { shopId: shop.id, kind };
  let messages = await nextBatch(db, lane, clock(), kind === "article" ? ARTICLE_BATCH_SIZE : BATCH_SIZE);
  const [first] = messages;
  if (!first) return false;
  if (isStillGathering(kind, messages, clock())) return false;
  if (isSwitchedOff(shop, kind)) {
    await pause(context, shop, kind);
    return true;
  }

  let results: ItemResult[];
  try {
    // While orders are off, nothing would ever take one out of the queue.
    if (kind === "stock" && shop.options.deductWaitingOrders && shop.options.flows.orders)
      messages = await lessWaitingOrders(context, intake, shop, messages);
    if (kind === "stock")
      await markStockSending(
        db,
        shop.id,
        messages.map(({ key }) => key),
        clock(),
      );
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

/** While the ERP goes on with a run of single calls, a batch that is not full waits for more, but not for ever. */
function isStillGathering(kind: OutboxKind, messages: OutboxRow[], now: Date): boolean {
  return (
    messages.length < BATCH_SIZE &&
    messages.some(({ createdAt }) => createdAt > shift(now, -QUIET_MS)) &&
    messages.every(
      ({ attempts, nextAttemptAt }) =>
        attempts === 0 && now.getTime() - nextAttemptAt.getTime() < (GATHER_MS[kind] ?? -Infinity),
    )
  );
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

/** The messages with figures that leave out the orders which the ERP does not know of. */
async function lessWaitingOrders(
  context: SyncContext,
  intake: OrderIntake,
  shop: Shop,
  messages: OutboxRow[],
): Promise<OutboxRow[]> {
  // Orders that came since the ERP's last poll are not in the ledger yet.
  await intake.pull(shop);
  const sellable = await sellableStock(context, shop);
  const figures = await stockFigures(
    context.db,
    shop.id,
    messages.map(({ key }) => key),
  );
  return messages.map((message) => {
    const figure = figures.get(message.key);
    return figure ? { ...message, payload: { ...message.payload, quantity: sellable(figure) } } : message;
  });
}

/** Under the lock and only for this revision, so that it cannot undo an edit that switches the flow on. */
function pause({ db }: SyncContext, shop: Shop, kind: OutboxKind): Promise<void> {
  return withShopLock(db, shop.id, async (tx) => {
    if ((await findShop(tx, shop.slug))?.revision === shop.revision) await pauseLane(tx, { shopId: shop.id, kind });
  });
}
