import { randomUUID } from "node:crypto";
import { releaseLease, takeLease } from "../store/lease-rows.js";
import type { SyncContext } from "./shop.js";

const LEASE_SECONDS = 10;
const RENEW_LEASE_MS = 2000;
/** Leaves a write that starts at the last moment some time to arrive. */
const TRUST_LEASE_MS = 7000;

/** Runs one kind of work for several shops side by side, but for each shop on one gateway at a time. */
export abstract class LeasedRuns {
  readonly #holder = randomUUID();
  readonly #running = new Map<string, Promise<void>>();
  /** Until when, by `performance.now()`, no other gateway can be at work for a shop that this one serves. */
  readonly #safeUntil = new Map<string, number>();
  #stopped = false;

  constructor(
    protected readonly context: SyncContext,
    private readonly kind: string,
  ) {}

  /** Does nothing if the work is under way already. It should end soon once `mustEnd` says so. */
  protected start(slug: string, work: (mustEnd: () => boolean) => Promise<void>): void {
    if (this.#stopped || this.#running.has(slug)) return;
    const running = this.#underLease(slug, () => work(() => this.#stopped || this.hasLostLease(slug)))
      .catch((error: unknown) => this.context.log.error({ shop: slug, err: error }, `the ${this.kind} worker failed`))
      .finally(() => this.#running.delete(slug));
    this.#running.set(slug, running);
  }

  /** True while work is still running that another gateway may have taken over, as after a database outage. */
  hasLostLease(slug: string): boolean {
    return performance.now() > (this.#safeUntil.get(slug) ?? Infinity);
  }

  async idle(): Promise<void> {
    await Promise.all(this.#running.values());
  }

  stop(): Promise<void> {
    this.#stopped = true;
    return this.idle();
  }

  async #underLease(slug: string, work: () => Promise<void>): Promise<void> {
    const { db, log } = this.context;
    const lease = { name: `${this.kind}/${slug}`, holder: this.#holder };
    const askedAt = performance.now();
    if (!(await takeLease(db, lease, LEASE_SECONDS))) return;
    this.#safeUntil.set(slug, askedAt + TRUST_LEASE_MS);
    const renew = async (): Promise<void> => {
      // Once lost it stays lost: what the running work has read may be out of date.
      if (this.hasLostLease(slug)) return;
      const until = performance.now() + TRUST_LEASE_MS;
      if ((await takeLease(db, lease, LEASE_SECONDS)) && this.#safeUntil.has(slug)) this.#safeUntil.set(slug, until);
    };
    const heartbeat = setInterval(() => {
      renew().catch((error: unknown) => log.warn({ shop: slug, err: error }, `cannot renew the ${this.kind} lease`));
    }, RENEW_LEASE_MS);
    try {
      await work();
    } finally {
      clearInterval(heartbeat);
      this.#safeUntil.delete(slug);
      await releaseLease(db, lease);
    }
  }
}
