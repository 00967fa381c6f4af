import { inBatches } from "../commerce/batches.js";
import { fromWallClock, HOUR, shift } from "../commerce/time.js";
import type { OrderPage, OrderStub } from "../shops/contract.js";
import { type OrderRow, ordersByShopOrderId, setAsideOrderIds } from "../store/order-rows.js";
import { findShop, noteReadFailure, updateShop } from "../store/shop-rows.js";
import { explain } from "./errors.js";
import { BATCH_SIZE, isReusedId, readIntoLedger } from "./ledger.js";
import type { Shop, SyncContext } from "./shop.js";

const RECHECK_SKIPPED_MS = HOUR;

/** Brings a shop's open orders into the ledger. */
export class OrderIntake {
  readonly #running = new Map<string, Promise<void>>();

  constructor(private readonly context: SyncContext) {}

  /** Reads all that is new. It goes on when its caller stops waiting, and later callers join it. */
  pull(shop: Shop): Promise<void> {
    const key = `${shop.id}/${shop.revision}`;
    const running =
      this.#running.get(key) ?? this.#notingFault(shop, this.#pull(shop)).finally(() => this.#running.delete(key));
    this.#running.set(key, running);
    return running;
  }

  /** The cheapest proof that orders can be read. */
  probe(shop: Shop): Promise<void> {
    const firstPage = async (): Promise<void> => {
      for await (const _page of await this.#pages(shop)) break;
    };
    return this.#notingFault(shop, firstPage());
  }

  async idle(): Promise<void> {
    await Promise.allSettled(this.#running.values());
  }

  async #pages(shop: Shop): Promise<AsyncIterable<OrderPage>> {
    const { startDate, timeZone } = shop.options;
    return shop.connection().listOrders({
      cursor: (await findShop(this.context.db, shop.slug))?.orderCursor ?? undefined,
      placedFrom: startDate ? fromWallClock(startDate, timeZone) : undefined,
    });
  }

  async #pull(shop: Shop): Promise<void> {
    const { db, clock } = this.context;
    const startedAt = clock();
    for await (const page of await this.#pages(shop)) {
      for (const stubs of inBatches(page.orders, BATCH_SIZE)) {
        const known = await ordersByShopOrderId(
          db,
          shop.id,
          stubs.map(({ id }) => id),
        );
        const wanted = stubs.filter((stub) => needsReading(stub, known.get(stub.id), startedAt)).map(({ id }) => id);
        await readIntoLedger(this.context, shop, wanted);
      }
      if (page.cursor !== undefined) await updateShop(db, shop, { orderCursor: page.cursor });
    }
    // They may have been mended or cancelled, which a listing need not show.
    for (const ids of inBatches(await setAsideOrderIds(db, shop.id, startedAt), BATCH_SIZE)) {
      await readIntoLedger(this.context, shop, ids);
    }
    await updateShop(db, shop, { lastReadAt: clock() });
  }

  async #notingFault(shop: Shop, reading: Promise<void>): Promise<void> {
    const { db, clock, log } = this.context;
    try {
      await reading;
    } catch (error) {
      log.warn({ shop: shop.slug, err: error }, "cannot read the shop's orders");
      await noteReadFailure(db, shop, explain(error), clock());
      throw error;
    }
  }
}

/** Waiting orders are left out: they are read again just before they are handed over. */
function needsReading(stub: OrderStub, row: OrderRow | undefined, now: Date): boolean {
  if (!row || isReusedId(row, stub) || row.state === "not-open") return true;
  return row.state === "skipped" && row.checkedAt < shift(now, -RECHECK_SKIPPED_MS);
}
