import type { Parcel } from "../../commerce/shipment.js";
import { DAY, HOUR, MINUTE, shift } from "../../commerce/time.js";
import { type Copy, followedCopies, saveCopy } from "../../store/link-order-rows.js";
import { recordReport } from "../../sync/erp-reports.js";
import type { Filter } from "../client/query.js";
import { forEachDespiteFaults } from "../each-despite-faults.js";
import type { Job, Link } from "../link.js";
import { ANY_STATUS, type SalesOrder, salesOrderSchema, salesOrdersNumbered } from "../sales-orders.js";
import { type DeliveryNote, deliveryNotes, parcelsOf } from "./delivery-notes.js";

const ORDERS_PER_STEP = 50;
/** Their parcels cost two requests or more each. */
const SHIPPED_PER_STEP = 10;
/** Until then, the delivery note of a completed order may yet appear. */
const NOTE_WITHIN_MS = 10 * MINUTE;
/** After that only a webhook or a change of the order brings it back. */
const FOLLOW_MS = 180 * DAY;

interface Notes {
  all: DeliveryNote[];
  /** Not those that are cancelled. */
  withShipments: ReadonlySet<string>;
}

/** Follows imported orders until Xentral has shipped or cancelled them. Webhooks only make an order's turn come sooner. */
export const shipmentsJob: Job = {
  reserve: 0.15,
  async step(link) {
    const { sync, shop, api } = link;
    const copies = await followedCopies(sync.db, shop.id, sync.clock(), ORDERS_PER_STEP);
    if (copies.length === 0) return undefined;
    const numbered = await salesOrdersNumbered(
      api,
      copies.map((copy) => copy.link.number),
    );
    const renumbered = await renumberedOrders(link, copies, numbered);
    const orders = copies.map((copy) => ({
      copy,
      parts: partsOf(link, copy, renumbered.get(copy) ?? numbered(copy.link.number)),
    }));
    const notes = await notesOf(
      link,
      orders.flatMap(({ parts }) => parts.map(({ id }) => id)),
    );

    let shipped = 0;
    await forEachDespiteFaults(orders, async ({ copy, parts }) => {
      const live = parts.filter(({ status }) => status !== "cancelled");
      const isShipped = live.length > 0 && live.every((part) => hasLeft(link, copy, part, notes));
      if (isShipped && ++shipped > SHIPPED_PER_STEP) return;
      // First, so that an order that fails goes to the back.
      await saveCopy(sync.db, copy.link, { nextLookAt: nextLook(copy, sync.clock()) });
      if (isShipped)
        await reportShipment(
          link,
          copy,
          notes.all.filter((note) => isFor(note, live) && notes.withShipments.has(note.id)),
        );
      else if (parts.length > 0 && live.length === 0) await reportCancellation(link, copy);
    });
    return { pauseMs: 0 };
  },
};

/** The namesakes, old and new, of the orders whose number a person has changed in Xentral. */
async function renumberedOrders(
  { api }: Link,
  copies: Copy[],
  numbered: (number: string) => SalesOrder[],
): Promise<Map<Copy, SalesOrder[]>> {
  const found = new Map<Copy, SalesOrder[]>();
  const missing = copies.filter(({ link }) => !numbered(link.number).some(({ id }) => id === link.salesOrderId));
  if (missing.length === 0) return found;
  const filter: Filter[] = [["id", "in", missing.flatMap(({ link }) => link.salesOrderId ?? [])], ANY_STATUS];
  const byId = await api.all("v3/salesOrders", salesOrderSchema, { filter, sort: "id" });
  const renumbered = await salesOrdersNumbered(
    api,
    byId.flatMap(({ externalOrderNumber }) => externalOrderNumber || []),
  );
  for (const copy of missing) {
    const { salesOrderId, externalId, number } = copy.link;
    // After a move to another instance, the id alone would be a stranger's.
    const own = byId.find(
      ({ id, externalOrderId }) => id === salesOrderId && externalId && externalOrderId === externalId,
    );
    if (!own) continue;
    const further = renumbered(own.externalOrderNumber).filter(({ id }) => id !== own.id);
    found.set(copy, [own, ...numbered(number), ...further]);
  }
  return found;
}

/** The order and what was split off it. A part has the order's number, and may or may not have its id. */
function partsOf({ shop }: Link, { link }: Copy, namesakes: SalesOrder[]): SalesOrder[] {
  const first = namesakes.find(({ id }) => id === link.salesOrderId);
  return namesakes.filter((other) => {
    if (other === first) return true;
    if (first && other.project?.id !== first.project?.id) return false;
    if (other.externalOrderId && other.externalOrderId !== link.externalId) return false;
    // The id of an order that came another way lacks the shop's name, so another shop's order may have it too.
    if (other.externalOrderId.startsWith(`${shop.slug}/`)) return true;
    return first !== undefined && Number(other.id) > Number(first.id) && other.address?.id === first.address?.id;
  });
}

async function notesOf({ api }: Link, salesOrderIds: string[]): Promise<Notes> {
  const all = salesOrderIds.length > 0 ? await deliveryNotes(api, ["salesOrder.id", "in", salesOrderIds]) : [];
  const shipped =
    all.length > 0
      ? await deliveryNotes(api, ["id", "in", all.map(({ id }) => id)], ["shipments.count", "greaterThan", "0"])
      : [];
  return { all, withShipments: new Set(shipped.filter((note) => !isCancelled(note)).map(({ id }) => id)) };
}

const isCancelled = ({ status }: DeliveryNote): boolean => status.startsWith("cancel");
const isFor = (note: DeliveryNote, parts: SalesOrder[]): boolean => parts.some(({ id }) => id === note.salesOrder?.id);

/** An order is completed as soon as it goes to the warehouse, so goods count as shipped only with a shipment. */
function hasLeft({ sync }: Link, { row }: Copy, part: SalesOrder, notes: Notes): boolean {
  const own = notes.all.filter((note) => isFor(note, [part]));
  const hasShipment = ({ id }: DeliveryNote): boolean => notes.withShipments.has(id);
  const valid = own.filter((note) => hasShipment(note) || !(isCancelled(note) || note.status === "draft"));
  if (valid.length > 0 && valid.every(hasShipment)) return true;
  if (part.status !== "completed") return false;
  if (own.length > 0) return valid.length > 0 && row.data?.shipping?.pickup === true;
  return new Date(part.updatedAt) < shift(sync.clock(), -NOTE_WITHIN_MS);
}

/** The older an order, the longer the pause. */
function nextLook({ row }: Copy, now: Date): Date | null {
  const age = now.getTime() - (row.importedAt ?? now).getTime();
  return age > FOLLOW_MS ? null : shift(now, Math.min(Math.max(age / 48, 5 * MINUTE), 6 * HOUR));
}

async function reportShipment({ sync, shop, api }: Link, { link, row }: Copy, notes: DeliveryNote[]): Promise<void> {
  const found = new Map<string, Parcel>();
  for (const note of notes) for (const parcel of await parcelsOf(api, note)) found.set(parcel.trackingNumber, parcel);
  const part = link.salesOrderId ?? undefined;
  const told = row.consignments.filter((consignment) => consignment.part === part);
  const isTold = (number: string): boolean =>
    told.some(({ parcels, erased }) => erased || parcels.some(({ trackingNumber }) => trackingNumber === number));
  const isNews = told.length === 0 || ![...found.keys()].every(isTold);
  if (isNews)
    await recordReport(sync, shop, { type: "shipped", reference: link.reference, part, parcels: [...found.values()] });
  // One more look, for a parcel that is added later.
  const lastLook = shift(isNews ? sync.clock() : row.updatedAt, DAY);
  await saveCopy(sync.db, link, { nextLookAt: lastLook > sync.clock() ? lastLook : null });
}

async function reportCancellation({ sync, shop }: Link, { link, row }: Copy): Promise<void> {
  if (row.state !== "cancelled") await recordReport(sync, shop, { type: "cancelled", reference: link.reference });
  await saveCopy(sync.db, link, { nextLookAt: null });
}
