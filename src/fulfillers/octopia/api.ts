import type { z } from "zod";
import type { HttpRequest, HttpResponse } from "../../http/client.js";
import { RefusedError } from "../../shops/errors.js";
import { type Grant, grantSchema, TokenCache } from "../../shops/kit/token-cache.js";
import type { FulfillerContext } from "../contract.js";
import { explainFailure, jsonOf, noAnswer, unreadable } from "./failures.js";
import type { Settings } from "./settings.js";

export type Query = Record<string, string | number | undefined>;

const TOKEN_CALL = "POST token";

/** One seller's access to Octopia. */
export class OctopiaApi {
  readonly #token: TokenCache;

  constructor(
    readonly settings: Settings,
    readonly context: FulfillerContext,
  ) {
    this.#token = new TokenCache(() => this.#requestGrant(), context.clock);
  }

  /** Returns only a success. With a body, it is a POST. */
  send(path: string, { query = {}, body }: { query?: Query; body?: object } = {}): Promise<HttpResponse> {
    const { apiUrl, apiUser, apiKey, sellerId } = this.settings;
    const method = body ? "POST" : "GET";
    const url = new URL(`${apiUrl}/${path}`);
    for (const [name, value] of Object.entries(query)) if (value !== undefined) url.searchParams.set(name, `${value}`);
    return this.#token.use(async (token) => {
      const headers = {
        accept: "application/json",
        authorization: `Bearer ${token}`,
        SellerId: String(sellerId),
        ...(body && { "content-type": "application/json" }),
      };
      const response = await this.#exchange({ method, url, headers, body: body && JSON.stringify(body) });
      if (response.status >= 300) throw explainFailure(`${method} ${path}`, response, [token, apiKey, apiUser]);
      return response;
    });
  }

  async get<Answer>(path: string, schema: z.ZodType<Answer>, query: Query = {}): Promise<Answer> {
    return parseAnswer(`GET ${path}`, await this.send(path, { query }), schema);
  }

  async #requestGrant(): Promise<Grant> {
    const { tokenUrl, apiUser, apiKey } = this.settings;
    const form = new URLSearchParams({ grant_type: "client_credentials", client_id: apiUser, client_secret: apiKey });
    const response = await this.#exchange({
      method: "POST",
      readOnly: true,
      url: new URL(tokenUrl),
      headers: { accept: "application/json", "content-type": "application/x-www-form-urlencoded" },
      body: form.toString(),
    });
    if (response.status < 300) return parseAnswer(TOKEN_CALL, response, grantSchema);
    const failure = explainFailure(TOKEN_CALL, response, []);
    if (!(failure instanceof RefusedError)) throw failure;
    // It is not quoted, as it may echo the form. As a 401, it is never taken for the fault of the item at hand.
    throw new RefusedError(
      { status: 401, code: "invalid_client", message: "", body: undefined },
      `Octopia gives no token for this client ID and secret (HTTP ${response.status}).`,
      "Check apiUser, apiKey and tokenUrl.",
    );
  }

  #exchange(request: HttpRequest): Promise<HttpResponse> {
    return this.context.http.send(() => request).catch((error: unknown) => Promise.reject(noAnswer(error)));
  }
}

export function parseAnswer<Answer>(call: string, response: HttpResponse, schema: z.ZodType<Answer>): Answer {
  const parsed = schema.safeParse(jsonOf(response));
  if (!parsed.success) throw unreadable(call);
  return parsed.data;
}
