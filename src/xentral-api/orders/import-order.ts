import type { Order } from "../../commerce/order.js";
import { MINUTE, shift } from "../../commerce/time.js";
import { RefusedError } from "../../shops/errors.js";
import { type CopyKey, claimCopy, releaseCopy, saveCopy } from "../../store/link-order-rows.js";
import type { OrderRow } from "../../store/order-rows.js";
import type { Booking } from "../../sync/booking.js";
import { recordRefusal } from "../../sync/erp-reports.js";
import { changedNothing } from "../client/problems.js";
import type { Product } from "../directory.js";
import type { Link } from "../link.js";
import { nameOf, type SalesOrder, salesOrderSchema } from "../sales-orders.js";
import { confirmImport } from "./confirm.js";
import { customerFor } from "./customers.js";
import { importBody } from "./import-body.js";
import { readBack } from "./read-back.js";
import { isAnotherOrder, judgeNamesakes } from "./recognise.js";
import { resolveIds } from "./resolve.js";
import { UnfitOrder } from "./unfit-order.js";

export const RETRY_REFUSED_MS = 10 * MINUTE;
/** Xentral will not take this very order. Any other refusal would meet the next one too. */
const ORDER_FAULTS: readonly number[] = [400, 409, 422];

/** An order on its way, with what Xentral was asked about it just now. */
export interface Candidate {
  row: OrderRow;
  order: Order;
  copy: CopyKey;
  booking: Booking;
  namesakes: SalesOrder[];
}

/** Imports an order unless Xentral has it, or sets it aside. Returns a reason to import no further one. */
export async function importOrder(
  link: Link,
  candidate: Candidate,
  productsWith: (number: string) => Product[],
): Promise<string | undefined> {
  const { row, order, copy, namesakes } = candidate;
  const own = namesakes.find(({ externalOrderId }) => externalOrderId === copy.externalId);
  if (own && !isAnotherOrder(own, order, candidate.booking)) return adoptOwn(link, candidate);
  if (own) {
    const reason = `Xentral's order ${nameOf(own)} has the same id, but another day or buyer. If this one is new, send it again.`;
    return setAside(link, copy, reason).then(() => undefined);
  }
  // Whoever sends an order again wants a further copy.
  const { twin, doubts } = await judgeNamesakes(link, order, candidate.booking, row.requested ? [] : namesakes);
  if (twin) return confirmImport(link, copy, twin, []).then(() => undefined);
  const { holds, notes } = candidate.booking;
  const booking = { ...candidate.booking, holds: [...holds, ...doubts], notes: [...doubts, ...notes] };

  let id: string | undefined;
  try {
    const ids = { ...(await resolveIds(link, booking, productsWith)), customer: await customerFor(link, order) };
    id = await sendOnce(link, copy, importBody(link, { order, booking, externalId: copy.externalId, ids }));
  } catch (error) {
    const isUnfit =
      error instanceof UnfitOrder || (error instanceof RefusedError && ORDER_FAULTS.includes(error.answer.status));
    if (!isUnfit) throw error;
    await setAside(link, copy, error.message);
  }
  if (!id) return undefined;
  const made = await link.api.get(`v3/salesOrders/${id}`, salesOrderSchema, { include: ["lineItems"] });
  return accept(link, { ...candidate, booking }, made);
}

async function setAside({ sync, shop }: Link, copy: CopyKey, reason: string): Promise<void> {
  await saveCopy(sync.db, copy, { nextLookAt: shift(sync.clock(), RETRY_REFUSED_MS) });
  await recordRefusal(sync, shop, copy.reference, reason);
}

/** For an order that an earlier attempt has made. One that was split since has no total to compare. */
export async function adoptOwn(link: Link, candidate: Candidate): Promise<string | undefined> {
  const { row, order, copy, booking, namesakes } = candidate;
  const [made, ...parts] = namesakes.filter(({ externalOrderId }) => externalOrderId === copy.externalId);
  if (!made) return undefined;
  if (parts.length > 0) return confirmImport(link, copy, made, booking.holds).then(() => undefined);
  const { doubts } = await judgeNamesakes(
    link,
    order,
    booking,
    row.requested ? [] : namesakes.filter((other) => other !== made),
  );
  return accept(link, { ...candidate, booking: { ...booking, holds: [...booking.holds, ...doubts] } }, made);
}

async function accept(link: Link, { order, copy, booking }: Candidate, made: SalesOrder): Promise<string | undefined> {
  const { holds, halt } = await readBack(link, made, booking, order.currency);
  await confirmImport(link, copy, made, [...booking.holds, ...holds]);
  return halt;
}

/** Xentral does not reject a repeat. The claim stays until it is certain what became of the request. */
async function sendOnce({ api, sync }: Link, copy: CopyKey, body: object): Promise<string | undefined> {
  const sentAt = sync.clock();
  if (!(await claimCopy(sync.db, copy, sentAt))) return undefined;
  try {
    return await api.create("v1/salesOrders/actions/import", body);
  } catch (error) {
    if (changedNothing(error)) await releaseCopy(sync.db, copy, sentAt);
    throw error;
  }
}
