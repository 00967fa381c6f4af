import { setTimeout as sleep } from "node:timers/promises";
import { SECOND, shift } from "../commerce/time.js";
import { hasUntriedBefore, listMessages, type OutboxRow, reviveMessages } from "../store/outbox-rows.js";
import { isSwitchedOff } from "./flows.js";
import type { OutboxWorker } from "./outbox-worker.js";
import type { Shop, SyncContext } from "./shop.js";

const LOOK_EVERY_MS = 50;
/** An article that has waited this long for its first attempt shows that the shop is behind. */
const BACKLOG_MS = 5 * SECOND;

export type ArticleOutcome = { state: "delivered" } | { state: "queued" | "refused"; reason?: string };

/**
 * Delivers these stored articles now and watches until the deadline, so that the person at the ERP sees a lasting
 * error. Behind a slow shop it does not wait, or every call of a large export would take the full time.
 */
export async function awaitArticles(
  { db, clock }: SyncContext,
  worker: OutboxWorker,
  { shop, skus, deadline }: { shop: Shop; skus: string[]; deadline: number },
): Promise<(sku: string) => ArticleOutcome> {
  if (isSwitchedOff(shop, "article"))
    return () => ({ state: "queued", reason: "Articles are switched off for this shop." });
  const selection = { shopId: shop.id, kinds: ["article" as const], keys: skus };
  const behind = await hasUntriedBefore(db, { shopId: shop.id, kind: "article" }, shift(clock(), -BACKLOG_MS));
  await reviveMessages(db, selection, clock());
  for (;;) {
    const left = await listMessages(db, selection, { limit: skus.length });
    if (behind || performance.now() >= deadline || left.every(({ attempts }) => attempts > 0)) {
      const bySku = new Map(left.map((message) => [message.key, message]));
      return (sku) => outcomeOf(bySku.get(sku));
    }
    worker.serve(shop.slug);
    await sleep(LOOK_EVERY_MS);
  }
}

function outcomeOf(message: OutboxRow | undefined): ArticleOutcome {
  if (!message) return { state: "delivered" };
  if (message.attempts === 0) return { state: "queued" };
  return { state: message.needsAction ? "refused" : "queued", reason: message.lastError ?? undefined };
}
