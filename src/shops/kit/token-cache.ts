import { z } from "zod";
import { type Clock, MINUTE, SECOND, shift } from "../../commerce/time.js";
import { isRefusal } from "../errors.js";

export const grantSchema = z.object({ access_token: z.string().min(1), expires_in: z.number().positive() });

export type Grant = z.output<typeof grantSchema>;

/** Token endpoints are throttled, so all calls of a connection share one token, and one request for it. */
export class TokenCache {
  #current: { value: string; renewAt: Date } | undefined;
  #renewal: Promise<string> | undefined;

  constructor(
    private readonly requestGrant: () => Promise<Grant>,
    private readonly clock: Clock,
  ) {}

  async get(): Promise<string> {
    if (this.#current && this.clock() < this.#current.renewAt) return this.#current.value;
    this.#renewal ??= this.#request().finally(() => {
      this.#renewal = undefined;
    });
    return this.#renewal;
  }

  /** An API checks the token before it acts, so even a write is safe to repeat after a 401. */
  async use<Answer>(sendWith: (token: string) => Promise<Answer>): Promise<Answer> {
    const token = await this.get();
    try {
      return await sendWith(token);
    } catch (error) {
      if (!isRefusal(error, 401)) throw error;
      // A late refusal of an old token must not cost the new one.
      if (this.#current?.value === token) this.#current = undefined;
      return sendWith(await this.get());
    }
  }

  async #request(): Promise<string> {
    const askedAt = this.clock();
    const grant = await this.requestGrant();
    const lifetime = grant.expires_in * SECOND;
    this.#current = { value: grant.access_token, renewAt: shift(askedAt, lifetime - Math.min(MINUTE, lifetime / 2)) };
    return grant.access_token;
  }
}
