import { setTimeout as sleep } from "node:timers/promises";
import { type Clock, MINUTE, SECOND } from "../commerce/time.js";

export const FAILURES_PER_MINUTE = 10;
const PENALTY_MS = SECOND;

/**
 * Slows down failed sign-ins. Only failures ever come here, so nobody can lock out the real ERP, not even from the
 * address of a proxy that both share.
 */
export class SignInThrottle {
  readonly #failures = new Map<string, number>();
  #minute = 0;

  constructor(private readonly clock: Clock) {}

  /** Counts a failure against a target, of which there must be few. Beyond the limit it waits, and says so. */
  async penalize(target: string): Promise<boolean> {
    const now = this.clock().getTime();
    if (Math.abs(now - this.#minute) >= MINUTE) {
      this.#failures.clear();
      this.#minute = now;
    }
    const failures = (this.#failures.get(target) ?? 0) + 1;
    this.#failures.set(target, failures);
    if (failures <= FAILURES_PER_MINUTE) return false;
    await sleep(PENALTY_MS);
    return true;
  }
}
