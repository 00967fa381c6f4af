import { SECOND, shift } from "../../commerce/time.js";
import { ActionNeededError, BusyError, TryAgainError } from "../../shops/errors.js";
import { type CopyKey, refusedCopies, releaseCopy, saveCopy, unsettledCopies } from "../../store/link-order-rows.js";
import { countOffers, type OrderRow, ordersByShopOrderId } from "../../store/order-rows.js";
import { LATEST_ARRIVAL_MS } from "../../sync/late-writes.js";
import { readIntoLedger } from "../../sync/ledger.js";
import { recordPoll } from "../../sync/shop-status.js";
import { forEachDespiteFaults } from "../each-despite-faults.js";
import type { Job, Link } from "../link.js";
import { type SalesOrder, salesOrdersNumbered } from "../sales-orders.js";
import { confirmImport } from "./confirm.js";
import { adoptOwn, type Candidate, importOrder, RETRY_REFUSED_MS } from "./import-order.js";

/** At about four requests each, these fit into half a minute's limit, so what the shop said about them is still fresh. */
const ORDERS_PER_STEP = 10;
const RETRIES_PER_STEP = 5;

/** Its cursor is the reason that it has halted for. */
export const ordersJob: Job = {
  reserve: 0,
  async step(link, halted) {
    const { sync, shop, settings, queue } = link;
    const { doubtful, halt } = await settleUnknownOutcomes(link);
    if (halted) throw new ActionNeededError(halted, "Orders wait until you save the shop's settings.");
    if (halt || !shop.options.flows.orders) return { pauseMs: halt ? 0 : settings.pollSeconds * SECOND, cursor: halt };

    await recordPoll(sync, shop);
    // As a preview, since an offer's line in the history would say that Xentral has fetched it.
    const offered = await queue.offer(shop, { limit: ORDERS_PER_STEP, preview: true });
    const rows = [
      ...(
        await ordersByShopOrderId(
          sync.db,
          shop.id,
          offered.map(({ order }) => order.id),
        )
      ).values(),
    ];
    // Those that keep failing then let the others go first.
    await countOffers(
      sync.db,
      rows.map(({ id }) => id),
    );
    const waiting = offered.flatMap(({ reference }) =>
      rows.filter((row) => row.reference === reference && row.state === "waiting"),
    );
    const ready = waiting.filter(({ reference }) => !doubtful.has(reference));
    const cursor = await importAll(link, [...(await refusedOrders(link)), ...ready]);
    if (doubtful.size > 0 && ready.length === 0 && !cursor) {
      throw new TryAgainError(
        "Xentral has not confirmed an import. The gateway looks for the order before it tries again.",
      );
    }
    return { pauseMs: cursor || ready.length === ORDERS_PER_STEP ? 0 : settings.pollSeconds * SECOND, cursor };
  },
};

/** Looks for the orders whose import got no answer, even if the shop has cancelled them since. */
async function settleUnknownOutcomes(link: Link): Promise<{ doubtful: Set<string>; halt?: string | undefined }> {
  const { db, clock } = link.sync;
  const copies = await unsettledCopies(db, link.shop.id, 200);
  const settledBefore = shift(clock(), -LATEST_ARRIVAL_MS);
  const numbered = await salesOrdersNumbered(
    link.api,
    copies.map((copy) => copy.link.number),
  );
  const doubtful = new Set<string>();
  let halt: string | undefined;
  for (const { link: copy, row } of copies) {
    const namesakes = numbered(copy.number);
    const made = namesakes.find(({ externalOrderId }) => externalOrderId === copy.externalId);
    const candidate = made && candidateOf(link, row, copy, namesakes);
    if (candidate) halt = (await adoptOwn(link, candidate)) ?? halt;
    else if (made) await confirmImport(link, copy, made, []);
    else if (copy.sentAt && copy.sentAt < settledBefore) await releaseCopy(db, copy, copy.sentAt);
    else doubtful.add(copy.reference);
  }
  return { doubtful, halt };
}

/** Those whose turn it is to be tried again, if they are still open in the shop. */
async function refusedOrders({ sync, shop }: Link): Promise<OrderRow[]> {
  const copies = await refusedCopies(sync.db, shop.id, sync.clock(), RETRIES_PER_STEP);
  // First, so that one whose try comes to nothing goes to the back.
  for (const { link } of copies) await saveCopy(sync.db, link, { nextLookAt: shift(sync.clock(), RETRY_REFUSED_MS) });
  // The queue reports a shop that fails.
  const entries = await readIntoLedger(
    sync,
    shop,
    copies.map(({ row }) => row.shopOrderId),
  ).catch(() => []);
  return entries.map(({ row }) => row).filter((row) => row.state === "set-aside" && row.reason === row.erpRefusal);
}

async function importAll(link: Link, rows: OrderRow[]): Promise<string | undefined> {
  if (rows.length === 0) return undefined;
  const numbered = await salesOrdersNumbered(
    link.api,
    rows.map(({ number }) => number),
  );
  const candidates = rows.flatMap((row) => {
    const { shopId, reference, id: orderId, number } = row;
    // With the shop's name, since two shops' ids can be the same.
    const copy = { shopId, reference, orderId, number, externalId: `${link.shop.slug}/${reference}` };
    return candidateOf(link, row, copy, numbered(number)) ?? [];
  });
  const productsWith = await link.directory.products(
    candidates.flatMap(({ booking }) => booking.lines.map(({ article }) => article)),
  );
  let halt: string | undefined;
  await forEachDespiteFaults(candidates, async (candidate) => {
    halt ??= await importOrder(link, candidate, productsWith).catch(async (error: unknown) => {
      // It must fall behind the rest of its batch, which may not get a turn now.
      if (!(error instanceof BusyError)) await countOffers(link.sync.db, [candidate.row.id]);
      throw error;
    });
  }).catch((error: unknown) => {
    if (!halt) throw error;
  });
  return halt;
}

/** Nothing for an order that has changed in the shop so that it cannot be booked. The ledger sets that one aside. */
function candidateOf(
  { book, shop }: Link,
  row: OrderRow,
  copy: CopyKey,
  namesakes: SalesOrder[],
): Candidate | undefined {
  try {
    return row.data ? { row, order: row.data, copy, booking: book(row.data, shop.options), namesakes } : undefined;
  } catch {
    return undefined;
  }
}
