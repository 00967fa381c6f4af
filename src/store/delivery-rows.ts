import {
  and,
  count,
  desc,
  eq,
  exists,
  inArray,
  isNull,
  lt,
  ne,
  notExists,
  or,
  type SQLWrapper,
  sql,
} from "drizzle-orm";
import type { Database } from "./database.js";
import { DELIVERY_STATES, deliveries, fulfillers, outbox } from "./schema.js";

export type DeliveryRow = typeof deliveries.$inferSelect;
export type DeliveryState = DeliveryRow["state"];

/** Returns nothing if any fulfiller has this note already. */
export async function insertDelivery(
  db: Database,
  row: typeof deliveries.$inferInsert,
): Promise<DeliveryRow | undefined> {
  return (await db.insert(deliveries).values(row).onConflictDoNothing().returning())[0];
}

/** Within a transaction, they are locked until its end. */
export function lockDeliveries(
  db: Database,
  fulfillerId: number,
  by: "id" | "noteId" | "number" | "shopOrderNumber",
  value: string | number,
): Promise<DeliveryRow[]> {
  return db
    .select()
    .from(deliveries)
    .where(and(eq(deliveries.fulfillerId, fulfillerId), sql`${deliveries[by]} = ${value}`))
    .orderBy(desc(deliveries.id))
    .for("update");
}

export async function updateDelivery(db: Database, id: number, changes: Partial<DeliveryRow>): Promise<void> {
  await db.update(deliveries).set(changes).where(eq(deliveries.id, id));
}

/** False if another gateway or a person was first. */
export async function commitDelivery(db: Database, { id, version }: DeliveryRow, now: Date): Promise<boolean> {
  const untouched = and(eq(deliveries.id, id), eq(deliveries.version, version), isNull(deliveries.committedAt));
  return (await db.update(deliveries).set({ committedAt: now }).where(untouched).returning()).length > 0;
}

/** False if a shipment that was sent since `doubtedSince` may still arrive. */
export async function claimTracking(db: Database, id: number, now: Date, doubtedSince: Date): Promise<boolean> {
  const { trackingSentAt } = deliveries;
  const free = and(eq(deliveries.id, id), or(isNull(trackingSentAt), lt(trackingSentAt, doubtedSince)));
  return (await db.update(deliveries).set({ trackingSentAt: now }).where(free).returning()).length > 0;
}

/** Closes the deliveries of an instance that Xentral may have no shipment for, and gives them to another fulfiller. */
export async function bequeathDeliveries(
  db: Database,
  { fulfillerId, instance }: Pick<DeliveryRow, "fulfillerId" | "instance">,
  changes: Pick<DeliveryRow, "fulfillerId" | "reason" | "updatedAt">,
): Promise<void> {
  const isUnshipped = or(ne(deliveries.state, "shipped"), exists(messagesOfDelivery(db)));
  await db
    .update(deliveries)
    .set({ ...changes, state: "closed", shopOrderNumber: null, reference: null, parcels: [] })
    .where(and(eq(deliveries.fulfillerId, fulfillerId), eq(deliveries.instance, instance), isUnshipped));
}

function messagesOfDelivery(db: Database): SQLWrapper {
  return db
    .select({ id: outbox.id })
    .from(outbox)
    .where(and(eq(outbox.fulfillerId, deliveries.fulfillerId), eq(outbox.key, sql`${deliveries.id}::text`)));
}

/** Those that were asked about longest ago. They go to the back. */
export function takeTurnToFollow(db: Database, fulfillerId: number, now: Date, limit: number): Promise<DeliveryRow[]> {
  const next = db
    .select({ id: deliveries.id })
    .from(deliveries)
    .where(and(eq(deliveries.fulfillerId, fulfillerId), eq(deliveries.state, "handed-over")))
    .orderBy(deliveries.followedAt)
    .limit(limit);
  return db.update(deliveries).set({ followedAt: now }).where(inArray(deliveries.id, next)).returning();
}

export interface DeliveryQuery {
  states?: readonly DeliveryState[] | undefined;
  before?: number | undefined;
  limit: number;
}

export function listDeliveries(
  db: Database,
  fulfillerId: number,
  { states, before, limit }: DeliveryQuery,
): Promise<DeliveryRow[]> {
  const { id, state } = deliveries;
  return db
    .select()
    .from(deliveries)
    .where(
      and(
        eq(deliveries.fulfillerId, fulfillerId),
        states && inArray(state, states),
        before ? lt(id, before) : undefined,
      ),
    )
    .orderBy(desc(id))
    .limit(limit);
}

export async function countDeliveries(db: Database, fulfillerId: number): Promise<Record<DeliveryState, number>> {
  const rows = await db
    .select({ state: deliveries.state, total: count() })
    .from(deliveries)
    .where(eq(deliveries.fulfillerId, fulfillerId))
    .groupBy(deliveries.state);
  const counts = { waiting: 0, "handed-over": 0, held: 0, refused: 0, shipped: 0, closed: 0 };
  for (const state of DELIVERY_STATES) counts[state] = rows.find((row) => row.state === state)?.total ?? 0;
  return counts;
}

/** Tracking numbers are buyers' data. They go once Xentral has them and the shop's time is up. */
export async function eraseParcels(db: Database, shopId: number, unchangedSince: Date): Promise<void> {
  const own = db.select({ id: fulfillers.id }).from(fulfillers).where(eq(fulfillers.shopId, shopId));
  const undelivered = messagesOfDelivery(db);
  const isFinished = and(inArray(deliveries.state, ["shipped", "closed"]), lt(deliveries.updatedAt, unchangedSince));
  await db
    .update(deliveries)
    .set({ parcels: [] })
    .where(
      and(inArray(deliveries.fulfillerId, own), isFinished, sql`${deliveries.parcels} <> '[]'`, notExists(undelivered)),
    );
}
