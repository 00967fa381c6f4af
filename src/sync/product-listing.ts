import { MINUTE } from "../commerce/time.js";
import { TryAgainError } from "../shops/contract.js";
import { RequestError } from "./errors.js";
import type { Shop, SyncContext } from "./shop.js";
import { within } from "./waiting.js";

const KEEP_MS = 15 * MINUTE;

/** The ERP wants a shop's whole list of SKUs in one answer. One that takes too long is kept for its next try. */
export class ProductListing {
  readonly #unclaimed = new WeakMap<Shop, { startedAt: number; skus: Promise<string[]> }>();

  constructor(private readonly context: SyncContext) {}

  async list(shop: Shop, deadline: number): Promise<string[]> {
    const now = this.context.clock().getTime();
    const earlier = this.#unclaimed.get(shop);
    const skus = earlier && now - earlier.startedAt < KEEP_MS ? earlier.skus : shop.connection().listProducts?.();
    if (!skus) throw new RequestError("invalid", "Importing articles is not supported for this kind of shop.");
    this.#unclaimed.delete(shop);
    const result = await within(deadline - performance.now(), skus);
    if (result !== "timed-out") return result;
    this.#unclaimed.set(shop, skus === earlier?.skus ? earlier : { startedAt: now, skus });
    throw new TryAgainError("The shop's list of products is still being read. Try again in a minute.");
  }
}
