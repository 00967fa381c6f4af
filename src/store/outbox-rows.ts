import { and, desc, eq, gt, inArray, isNotNull, lt, lte, min, not, or, type SQL, sql } from "drizzle-orm";
import { inBatches } from "../commerce/batches.js";
import { storable } from "../commerce/text.js";
import { type Database, ROWS_PER_STATEMENT } from "./database.js";
import { type FULFILLER_KINDS, OUTBOX_KINDS, outbox, shops } from "./schema.js";

export type OutboxRow = typeof outbox.$inferSelect;
export type OutboxKind = (typeof OUTBOX_KINDS)[number];
export type FulfillerKind = (typeof FULFILLER_KINDS)[number];
export type Owner = { shopId: number } | { fulfillerId: number };
type NewOutboxRow = typeof outbox.$inferInsert;

// A literal, so that a prepared statement can use the partial index.
const isPending = sql`${outbox.state} = 'pending'`;
const isUntried = sql`(${outbox.attempts} = 0)`;

/** All of one owner. A replaced message keeps its place in time, so that a figure that changes all the time still goes out. */
export async function upsertMessages(db: Database, messages: NewOutboxRow[]): Promise<void> {
  for (const batch of inBatches(messages, ROWS_PER_STATEMENT)) await upsertBatch(db, batch);
}

async function upsertBatch(db: Database, messages: NewOutboxRow[]): Promise<void> {
  const identity = messages[0]?.fulfillerId
    ? { target: [outbox.fulfillerId, outbox.kind, outbox.key], targetWhere: sql`fulfiller_id is not null` }
    : { target: [outbox.shopId, outbox.kind, outbox.key] };
  await db
    .insert(outbox)
    .values(messages)
    .onConflictDoUpdate({
      ...identity,
      set: {
        payload: sql`excluded.payload`,
        version: sql`${outbox.version} + 1`,
        state: "pending",
        attempts: 0,
        createdAt: sql`excluded.created_at`,
        nextAttemptAt: sql`least(${outbox.nextAttemptAt}, excluded.next_attempt_at)`,
      },
    });
}

function isDue(now: Date): SQL | undefined {
  return and(isPending, lte(outbox.nextAttemptAt, now));
}

export async function slugsWithDueMessages(db: Database, now: Date): Promise<string[]> {
  const due = db
    .select({ id: outbox.id })
    .from(outbox)
    .where(and(eq(outbox.shopId, shops.id), isDue(now)))
    .limit(1)
    .as("due");
  const rows = await db.select({ slug: shops.slug }).from(shops).crossJoinLateral(due);
  return rows.map(({ slug }) => slug);
}

/** In the order of delivery. */
export async function dueKinds(db: Database, shopId: number, now: Date): Promise<OutboxKind[]> {
  const kind = sql<OutboxKind>`lane.kind`;
  const due = db
    .select({ id: outbox.id })
    .from(outbox)
    .where(and(eq(outbox.shopId, shopId), eq(outbox.kind, kind), isDue(now)))
    .limit(1)
    .as("due");
  const rows = await db
    .select({ kind })
    .from(sql`unnest(${`{${OUTBOX_KINDS}}`}::text::text[]) as lane (kind)`)
    .crossJoinLateral(due);
  return OUTBOX_KINDS.filter((known) => rows.some((row) => row.kind === known));
}

export type Lane = Owner & { kind: OutboxRow["kind"] };

function ownedBy(owner: Owner): SQL {
  return "shopId" in owner ? eq(outbox.shopId, owner.shopId) : eq(outbox.fulfillerId, owner.fulfillerId);
}

function inLane(lane: Lane): SQL | undefined {
  return and(ownedBy(lane), eq(outbox.kind, lane.kind), isPending);
}

/** For a lane that has something due. New messages ride along, and go before those that have failed already. */
export async function nextBatch(db: Database, lane: Lane, now: Date, limit: number): Promise<OutboxRow[]> {
  const first = (condition: SQL | undefined, order: SQL | typeof outbox.id, count: number): Promise<OutboxRow[]> =>
    db
      .select()
      .from(outbox)
      .where(and(inLane(lane), condition))
      .orderBy(order)
      .limit(count);
  const untried = await first(isUntried, outbox.id, limit);
  if (untried.length === limit) return untried;
  // Retries are shuffled, so that the same bad ones cannot bring down their batch every time.
  return [...untried, ...(await first(and(not(isUntried), isDue(now)), sql`random()`, limit - untried.length))];
}

export async function hasUntriedBefore(db: Database, lane: Lane, instant: Date): Promise<boolean> {
  const untried = and(inLane(lane), isUntried, lt(outbox.createdAt, instant));
  return (await db.select({ id: outbox.id }).from(outbox).where(untried).limit(1)).length > 0;
}

function unreplaced({ id, version }: OutboxRow): SQL | undefined {
  return and(eq(outbox.id, id), eq(outbox.version, version));
}

export async function deleteDelivered(db: Database, messages: OutboxRow[]): Promise<void> {
  if (messages.length === 0) return;
  const ids = messages.map(({ id }) => id);
  const version = sql`${outbox.id} || '/' || ${outbox.version}`;
  await db.delete(outbox).where(
    and(
      inArray(outbox.id, ids),
      inArray(
        version,
        messages.map((message) => `${message.id}/${message.version}`),
      ),
    ),
  );
}

export interface Setback {
  error: string;
  needsAction: boolean;
  unknownSku?: boolean | undefined;
  /** Without one, the message waits for a person. */
  nextAttemptAt?: Date | undefined;
}

async function recordSetback(
  db: Database,
  where: SQL | undefined,
  setback: Setback,
  failingSince: SQL | null,
): Promise<void> {
  const { error, needsAction, unknownSku, nextAttemptAt } = setback;
  const next = nextAttemptAt ? { nextAttemptAt } : { state: "failed" as const };
  await db
    .update(outbox)
    .set({
      attempts: sql`${outbox.attempts} + 1`,
      lastError: storable(error),
      needsAction,
      unknownSku,
      failingSince,
      ...next,
    })
    .where(where);
}

export function setBackMessage(db: Database, message: OutboxRow, setback: Setback): Promise<void> {
  return recordSetback(db, unreplaced(message), setback, null);
}

/** When a whole call fails, all that is due would fail too, so it waits without being tried. */
export function setBackLane(
  db: Database,
  lane: Lane,
  { now, createdSince }: { now: Date; createdSince: Date },
  setback: Setback,
): Promise<void> {
  const due = or(lte(outbox.nextAttemptAt, now), isUntried);
  const failingSince = sql`coalesce(${outbox.failingSince}, ${now.toISOString()})`;
  return recordSetback(db, and(inLane(lane), due, gt(outbox.createdAt, createdSince)), setback, failingSince);
}

/** The shop has answered a call, so the older messages of the lane no longer show that it is failing. */
export async function clearLaneFailure(db: Database, lane: Lane): Promise<void> {
  await db
    .update(outbox)
    .set({ failingSince: null })
    .where(and(inLane(lane), isNotNull(outbox.failingSince)));
}

/** An edit of the shop revives them. */
export async function pauseLane(db: Database, lane: Lane): Promise<void> {
  await db.update(outbox).set({ state: "paused", failingSince: null }).where(inLane(lane));
}

export async function wakePending(db: Database, now: Date): Promise<void> {
  await db
    .update(outbox)
    .set({ nextAttemptAt: now })
    .where(and(isPending, gt(outbox.nextAttemptAt, now)));
}

export interface MessageSelection {
  id?: number | undefined;
  orderId?: number;
  kinds?: OutboxRow["kind"][] | undefined;
  keys?: string[];
  state?: OutboxRow["state"] | undefined;
  unknownSku?: boolean | undefined;
}

type Selection = Owner & MessageSelection;

function selected(selection: Selection): SQL | undefined {
  const { id, orderId, kinds, keys, state, unknownSku } = selection;
  return and(
    ownedBy(selection),
    id === undefined ? undefined : eq(outbox.id, id),
    orderId === undefined ? undefined : eq(outbox.orderId, orderId),
    kinds && inArray(outbox.kind, kinds),
    keys && inArray(outbox.key, keys),
    state && eq(outbox.state, state),
    unknownSku === undefined ? undefined : eq(outbox.unknownSku, unknownSku),
  );
}

/** Makes messages due now, failed ones included, and says how many. */
export async function reviveMessages(db: Database, selection: Selection, now: Date): Promise<number> {
  const revived = await db
    .update(outbox)
    .set({ state: "pending", nextAttemptAt: now })
    .where(selected(selection))
    .returning({ id: outbox.id });
  return revived.length;
}

export function deleteMessages(db: Database, selection: Selection): Promise<OutboxRow[]> {
  return db.delete(outbox).where(selected(selection)).returning();
}

export function listMessages(
  db: Database,
  selection: Selection,
  { before, limit }: { before?: number | undefined; limit: number },
): Promise<OutboxRow[]> {
  return db
    .select()
    .from(outbox)
    .where(and(selected(selection), before ? lt(outbox.id, before) : undefined))
    .orderBy(desc(outbox.id))
    .limit(limit);
}

export interface OutboxCounts extends Record<OutboxRow["state"], number> {
  /** Of those, the ones that the shop has no product for. */
  unknownSku: number;
  /** Since when whole calls to the shop have failed, and why. */
  failingSince: Date | null;
  lastError: string | null;
  /** The age of the oldest that keeps failing on its own, for another reason than an unknown SKU. */
  stuckSince: Date | null;
}

export async function countMessages(db: Database, selection: Selection): Promise<OutboxCounts> {
  const where = (condition: SQL): SQL<number> => sql`count(*) filter (where ${condition})`.mapWith(Number);
  const [counts] = await db
    .select({
      pending: where(isPending),
      failed: where(eq(outbox.state, "failed")),
      paused: where(eq(outbox.state, "paused")),
      unknownSku: where(sql`${outbox.unknownSku}`),
      failingSince: min(outbox.failingSince),
      lastError: sql<string | null>`min(${outbox.lastError}) filter (where ${outbox.failingSince} is not null)`,
      stuckSince:
        sql`min(${outbox.createdAt}) filter (where ${isPending} and not ${isUntried} and not ${outbox.unknownSku}
        and ${outbox.failingSince} is null)`.mapWith(outbox.createdAt),
    })
    .from(outbox)
    .where(selected(selection));
  return (
    counts ?? { pending: 0, failed: 0, paused: 0, unknownSku: 0, failingSince: null, lastError: null, stuckSince: null }
  );
}
