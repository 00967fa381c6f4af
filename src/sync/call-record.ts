import { MINUTE, shift } from "../commerce/time.js";
import { updateShop } from "../store/shop-rows.js";
import type { Shop, SyncContext } from "./shop.js";

/** Notes that the ERP called, and whether its key and token were right. A flood of calls writes once a minute. */
export class CallRecord {
  readonly #written = new WeakMap<Shop, Partial<Record<"lastCallAt" | "lastRefusedAt", Date>>>();

  constructor(private readonly context: SyncContext) {}

  async note(shop: Shop, { refused }: { refused: boolean }): Promise<void> {
    const { db, clock, log } = this.context;
    const column = refused ? "lastRefusedAt" : "lastCallAt";
    const now = clock();
    const written = this.#written.get(shop) ?? {};
    if ((written[column] ?? 0) > shift(now, -MINUTE)) return;
    this.#written.set(shop, { ...written, [column]: now });
    await updateShop(db, shop, { [column]: now }).catch((error: unknown) => {
      log.warn({ shop: shop.slug, err: error }, "cannot note the ERP's call");
    });
  }
}
