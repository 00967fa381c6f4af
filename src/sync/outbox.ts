import type { StockLevel } from "../commerce/stock.js";
import { HOUR, MINUTE, SECOND, shift } from "../commerce/time.js";
import { ActionNeededError, TryAgainError } from "../shops/contract.js";
import type { Database } from "../store/database.js";
import { addEvents } from "../store/event-rows.js";
import {
  deleteMessages,
  type Lane,
  type MessageSelection,
  type OutboxKind,
  type OutboxRow,
  reviveMessages,
  setBackLane,
  upsertMessages,
} from "../store/outbox-rows.js";
import { withShopLock } from "../store/shop-rows.js";
import { markDiscarded } from "../store/sku-reports.js";
import { explain, RequestError } from "./errors.js";
import type { Shop, SyncContext } from "./shop.js";

/** The ERP reports one item per call. Waiting a moment turns those calls into a batch. */
const LINGER_MS = 2 * SECOND;

export interface Message {
  kind: OutboxKind;
  key: string;
  payload: object;
  orderId?: number;
}

/** Call this in the transaction of the change that causes the messages. */
export function enqueue(tx: Database, shopId: number, messages: Message[], now: Date): Promise<void> {
  const timing = { createdAt: now, nextAttemptAt: shift(now, LINGER_MS) };
  return upsertMessages(
    tx,
    messages.map((message) => ({ shopId, ...message, ...timing })),
  );
}

export function stockMessage(level: StockLevel): Message {
  return { kind: "stock", key: level.sku, payload: level };
}

/** Doubles from two seconds, up to under a minute in a message's first hour and a quarter of an hour after it. */
export function nextAttemptAt(message: Pick<OutboxRow, "attempts" | "createdAt">, now: Date, requestedMs = 0): Date {
  const longest = now < shift(message.createdAt, HOUR) ? 50 * SECOND : 15 * MINUTE;
  return shift(now, Math.min(Math.max(2 * SECOND * 2 ** message.attempts, requestedMs), longest));
}

/** After a call that failed as a whole. Messages in their first hour come back sooner than older ones. */
export async function postponeLane(
  { db, clock }: SyncContext,
  lane: Lane,
  attempts: number,
  error: unknown,
): Promise<void> {
  const now = clock();
  const requestedMs = error instanceof TryAgainError ? error.retryAfterMs : undefined;
  const postpone = (createdSince: Date, createdAt: Date): Promise<void> =>
    setBackLane(
      db,
      lane,
      { now, createdSince },
      {
        error: explain(error),
        needsAction: error instanceof ActionNeededError,
        nextAttemptAt: nextAttemptAt({ attempts, createdAt }, now, requestedMs),
      },
    );
  await postpone(shift(now, -HOUR), now);
  await postpone(new Date(0), new Date(0));
}

/** Makes these messages due now, and says how many they are. */
export async function retryMessages(
  { db, clock }: SyncContext,
  shop: Shop,
  selection: MessageSelection,
): Promise<number> {
  return found(selection, await reviveMessages(db, { ...selection, shopId: shop.id }, clock()));
}

/** Gives up on these messages, and says how many they were. */
export function discardMessages({ db, clock }: SyncContext, shop: Shop, selection: MessageSelection): Promise<number> {
  return withShopLock(db, shop.id, async (tx) => {
    const messages = await deleteMessages(tx, { ...selection, shopId: shop.id });
    const at = clock();
    await addEvents(
      tx,
      messages.flatMap(({ orderId, kind }) => (orderId ? { orderId, at, type: `${kind}-discarded` } : [])),
    );
    await markDiscarded(tx, shop.id, messages);
    return found(selection, messages.length);
  });
}

function found({ id }: MessageSelection, count: number): number {
  if (id === undefined || count > 0) return count;
  throw new RequestError("not-found", `The shop's outbox has no entry ${id}. It may have been delivered.`);
}
