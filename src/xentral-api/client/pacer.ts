import { type Clock, MINUTE, SECOND } from "../../commerce/time.js";
import { type HttpResponse, retryAfterMs } from "../../http/client.js";
import { BusyError } from "../../shops/errors.js";

export type Sleep = (milliseconds: number) => Promise<void>;

/** Even orders leave this share of the limit to the merchant's other programs. */
const LEAST_RESERVE = 0.05;
/** Work that would have to wait longer is taken up again later. */
const LONGEST_WAIT_MS = 15 * SECOND;

/**
 * Keeps to one instance's rate limit. It takes what Xentral last said remains, and lets that grow back at the limit's
 * rate. Work that must leave a reserve thus waits the longer the less remains, and never takes what orders need.
 */
export class Pacer {
  #remaining = Infinity;
  #at = 0;
  #blockedUntil = 0;
  #refusals = 0;

  constructor(
    private perMinute: number,
    private readonly clock: Clock,
    private readonly sleep: Sleep,
  ) {}

  /** How long until a request would leave this share of the limit unused. */
  waitMs(reserve = 0): number {
    const missing = Math.max(reserve, LEAST_RESERVE) * this.perMinute + 1 - this.#estimate();
    return Math.max((missing * MINUTE) / this.perMinute, this.#blockedUntil - this.#now(), 0);
  }

  /** Waits for a request's turn, and counts it. */
  async take(): Promise<void> {
    for (let wait = this.waitMs(); wait > 0; wait = this.waitMs()) {
      if (wait > LONGEST_WAIT_MS) throw rateLimited(wait);
      await this.sleep(Math.ceil(wait));
    }
    this.#set(this.#estimate() - 1);
  }

  observe(response: HttpResponse): void {
    const header = (name: string): number => Number.parseInt(response.headers.get(`x-ratelimit-${name}`) ?? "", 10);
    if (header("limit") > 0) this.perMinute = header("limit");
    if (header("remaining") >= 0) this.#set(header("remaining"));
    this.#refusals = response.status === 429 ? this.#refusals + 1 : 0;
    if (this.#refusals === 0) return;
    this.#blockedUntil = this.#now() + (retryAfterMs(response) ?? Math.min(5 * SECOND * 2 ** this.#refusals, MINUTE));
  }

  #estimate(): number {
    const regained = (Math.max(this.#now() - this.#at, 0) * this.perMinute) / MINUTE;
    return Math.min(this.#remaining + regained, this.perMinute);
  }

  #set(remaining: number): void {
    this.#remaining = remaining;
    this.#at = this.#now();
  }

  #now(): number {
    return this.clock().getTime();
  }
}

export function rateLimited(waitMs: number): BusyError {
  return new BusyError("Xentral's rate limit is used up. The gateway waits for it.", waitMs);
}
