import { z } from "zod";
import { type Clock, MINUTE, SECOND, shift } from "../../../commerce/time.js";
import { isRefusal, RefusedError, TryAgainError } from "../../errors.js";
import type { JsonApi } from "../../kit/json-api.js";
import type { Settings } from "../settings.js";

const grantSchema = z.object({ access_token: z.string().min(1), expires_in: z.number().positive() });

/** The shop throttles its token endpoint, so all calls of a connection share one token, and one request for it. */
export class AccessToken {
  #current: { value: string; renewAt: Date } | undefined;
  #renewal: Promise<string> | undefined;

  constructor(
    private readonly send: JsonApi,
    private readonly settings: Settings,
    private readonly clock: Clock,
  ) {}

  async get(): Promise<string> {
    if (this.#current && this.clock() < this.#current.renewAt) return this.#current.value;
    this.#renewal ??= this.#request().finally(() => {
      this.#renewal = undefined;
    });
    return this.#renewal;
  }

  /** A late refusal of an old token must not cost the new one. */
  discard(value: string): void {
    if (this.#current?.value === value) this.#current = undefined;
  }

  async #request(): Promise<string> {
    const askedAt = this.clock();
    const { apiUser, apiKey } = this.settings;
    const body = { grant_type: "client_credentials", client_id: apiUser, client_secret: apiKey };
    const grant = await this.send("oauth/token", grantSchema, { body, readOnly: true }).catch((error: unknown) => {
      throw explainRefusal(error);
    });
    const lifetime = grant.expires_in * SECOND;
    this.#current = { value: grant.access_token, renewAt: shift(askedAt, lifetime - Math.min(MINUTE, lifetime / 2)) };
    return grant.access_token;
  }
}

function explainRefusal(error: unknown): unknown {
  if (isRefusal(error, 404) || isRefusal(error, 405)) {
    return new RefusedError(
      error.answer,
      "Shopware's Admin API is not at this address.",
      "Enter the address of the administration, without /admin.",
    );
  }
  // An id that lacks the prefix of a key is answered with HTTP 500, which would pass for an outage.
  const malformed = error instanceof TryAgainError && error.message.includes("Access key is invalid");
  if (!(malformed || isRefusal(error, 400) || isRefusal(error, 401))) return error;
  // As a 401, it is never taken for the fault of the item at hand.
  return new RefusedError(
    { status: 401, code: "invalid_client", message: "", body: undefined },
    "The shop does not accept the access key ID or its secret.",
    "Check apiUser and apiKey, or create an integration under Settings, System, Integrations.",
  );
}
