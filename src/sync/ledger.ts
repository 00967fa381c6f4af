import { storable } from "../commerce/text.js";
import { type OrderReading, type OrderStub, TryAgainError } from "../shops/contract.js";
import type { Database } from "../store/database.js";
import { addEvent } from "../store/event-rows.js";
import { insertOrder, type NewOrderRow, type OrderRow, ordersByShopOrderId, updateOrder } from "../store/order-rows.js";
import { insertReference } from "../store/reference-rows.js";
import { withShopLock } from "../store/shop-rows.js";
import { type Assessment, assess, validateReading, withKnownSkus } from "./assess.js";
import { freeReference } from "./references.js";
import { resendStockOf } from "./sellable-stock.js";
import type { Shop, SyncContext } from "./shop.js";

/** The most items that a driver gets in one call. */
export const BATCH_SIZE = 100;

export interface LedgerEntry {
  row: OrderRow;
  reading: OrderReading;
}

/** Asks the shop about these orders and writes what it says into the ledger. */
export async function readIntoLedger(context: SyncContext, shop: Shop, ids: string[]): Promise<LedgerEntry[]> {
  if (ids.length === 0) return [];
  const readAt = context.clock();
  const readings = await shop.connection().readOrders(ids);
  if (readings.length !== ids.length || readings.some(({ id }, index) => id !== ids[index])) {
    throw new TryAgainError("The driver did not answer for the orders that it was asked about.");
  }
  return recordReadings(context, shop, readings, readAt);
}

export function recordReadings(
  context: SyncContext,
  shop: Shop,
  readings: OrderReading[],
  readAt: Date,
): Promise<LedgerEntry[]> {
  const ids = readings.map(({ id }) => id);
  return withShopLock(context.db, shop.id, async (tx) => {
    const known = await ordersByShopOrderId(tx, shop.id, ids);
    const entries: LedgerEntry[] = [];
    for (const unchecked of readings) {
      const reading = validateReading(unchecked);
      const row = await record({ ...context, db: tx }, shop, { reading, readAt, row: known.get(reading.id) });
      known.set(reading.id, row);
      entries.push({ row, reading });
    }
    return entries;
  });
}

/** True if the shop now uses this row's id for another order. */
export function isReusedId(row: OrderRow, { fingerprint }: OrderStub): boolean {
  return row.fingerprint !== null && fingerprint !== undefined && fingerprint !== row.fingerprint;
}

/** Gives an order an id that the ERP has not seen, with the other changes. Call this under the shop's lock. */
export async function renewReference(tx: Database, row: OrderRow, changes: Partial<NewOrderRow>): Promise<OrderRow> {
  const reference = await freeReference(tx, row.shopId, row.shopOrderId);
  const renewed = await updateOrder(tx, row.id, { ...changes, reference, offers: 0 });
  await insertReference(tx, renewed);
  return renewed;
}

/** Starts an order's record, under a reference of its own. Call this under the shop's lock. */
export async function openRecord(tx: Database, order: Omit<NewOrderRow, "reference">): Promise<OrderRow> {
  const row = await insertOrder(tx, { ...order, reference: await freeReference(tx, order.shopId, order.shopOrderId) });
  await insertReference(tx, row);
  return row;
}

/** The columns that follow from what the shop said. */
export function assessedColumns(assessment: Assessment, now: Date): Assessment & Partial<NewOrderRow> {
  const { data } = assessment;
  const identity = data && { number: data.number, placedAt: new Date(data.placedAt) };
  return { ...assessment, ...identity, updatedAt: now, erasedAt: null };
}

interface Update {
  reading: OrderReading;
  readAt: Date;
  row: OrderRow | undefined;
}

async function record(context: SyncContext, shop: Shop, { reading, readAt, row: known }: Update): Promise<OrderRow> {
  const { db: tx, review, log } = context;
  const reused = known !== undefined && isReusedId(known, reading);
  if (reused && known.importedAt) return setAsideReusedId(context, known, reading);
  // Neither an acknowledgement nor a newer answer is undone by what the shop said earlier.
  if (known && (known.importedAt || known.checkedAt > readAt)) return known;
  const forgotten = {
    fingerprint: reading.fingerprint,
    data: null,
    consignments: [],
    requested: false,
    erpRefusal: null,
  };
  const row = reused ? await renewReference(tx, known, forgotten) : known;

  const now = context.clock();
  const requested = row?.requested ?? false;
  const criteria = { options: shop.options, review, requested, erpRefusal: row?.erpRefusal };
  const assessment = assess(withKnownSkus(reading, row?.data ?? null, requested), criteria);
  const columns = {
    ...assessedColumns({ ...assessment, data: assessment.data ?? row?.data ?? null }, now),
    checkedAt: readAt,
    importedAt: assessment.state === "imported" ? now : null,
  };
  const detail = describe(assessment);
  const changed = !row || row.state !== assessment.state || describe(row) !== detail;
  const saved = row
    ? await updateOrder(tx, row.id, { ...columns, fingerprint: row.fingerprint ?? reading.fingerprint })
    : await openRecord(tx, {
        shopId: shop.id,
        shopOrderId: reading.id,
        fingerprint: reading.fingerprint,
        number: storable((reading.state === "unreadable" && reading.number) || reading.id).slice(0, 255),
        placedAt: now,
        updatedAt: now,
        ...columns,
      });
  if (shop.options.deductWaitingOrders && row?.data && isDeducted(row) && !isDeducted(saved)) {
    await resendStockOf(context, shop, row.data);
  }
  if (changed) {
    await addEvent(tx, [saved.id], { at: now, type: saved.state, detail });
    const level = saved.state === "set-aside" ? "warn" : "info";
    log[level]({ shop: shop.slug, order: saved.number, state: saved.state, reason: saved.reason }, "order read");
  }
  return saved;
}

function isDeducted({ state }: OrderRow): boolean {
  return state === "waiting" || state === "set-aside";
}

function describe({ reason, holds }: Pick<Assessment, "reason" | "holds">): string | null {
  return holds.length > 0 ? `Held: ${holds.join(" ")}` : reason;
}

/** Importing it could double an order that only got a new fingerprint, and ignoring it could lose one. */
async function setAsideReusedId({ db, clock }: SyncContext, row: OrderRow, reading: OrderReading): Promise<OrderRow> {
  const now = clock();
  const reason = "The ERP already got another order with this id. If this one is new, send it again.";
  await addEvent(db, [row.id], { at: now, type: "set-aside", detail: reason });
  const data = reading.state === "unreadable" ? null : (reading.order ?? null);
  const columns = assessedColumns({ state: "set-aside", reason, holds: [], data }, now);
  return updateOrder(db, row.id, { ...columns, consignments: [], fingerprint: reading.fingerprint });
}
