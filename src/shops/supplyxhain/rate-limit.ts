import { setTimeout as sleep } from "node:timers/promises";
import { type Clock, MINUTE, SECOND } from "../../commerce/time.js";
import { Rejection } from "./vendor.js";

/** Allows a minute's requests at once, and after that one at a time as the minute refills. */
export class RateLimit {
  /** When each allowance is whole again. There is one key per customer and kind of request. */
  readonly #refilledAt = new Map<string, number>();

  constructor(private readonly clock: Clock) {}

  /** Throws unless the request's turn has come, or comes within `patienceMs`. */
  async take(key: string, perMinute: number, patienceMs = 0): Promise<void> {
    const now = this.clock().getTime();
    const refilledAt = Math.max(this.#refilledAt.get(key) ?? now, now) + MINUTE / perMinute;
    const waitMs = Math.round(refilledAt - now - MINUTE);
    if (waitMs > patienceMs) {
      const seconds = String(Math.ceil(waitMs / SECOND));
      const message = `More than ${perMinute} such requests a minute. Try again in ${seconds} s.`;
      throw new Rejection(429, message, { "retry-after": seconds });
    }
    this.#refilledAt.set(key, refilledAt);
    if (waitMs > 0) await sleep(waitMs);
  }
}
