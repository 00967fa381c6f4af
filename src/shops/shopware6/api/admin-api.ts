import { z } from "zod";
import type { DriverContext } from "../../contract.js";
import { type JsonApi, type JsonRequest, jsonApi } from "../../kit/json-api.js";
import { TokenCache } from "../../kit/token-cache.js";
import type { Settings } from "../settings.js";
import { type Change, toOperations } from "./changes.js";
import { ascending, type Criteria } from "./criteria.js";
import { diagnose, readError } from "./refusals.js";
import { requestGrant } from "./token.js";

/** Half of what 6.6 allows by default, and more than a batch, so that a full batch is not taken for a full page. */
export const PAGE_SIZE = 250;

const versionSchema = z.object({ version: z.string() });

/** One shop's Admin API. Without further headers it reads and writes the live version, in the system language. */
export class AdminApi {
  readonly #send: JsonApi;
  readonly #token: TokenCache;

  constructor(
    readonly settings: Settings,
    readonly context: DriverContext,
  ) {
    const { apiUrl, apiUser, apiKey } = settings;
    this.#send = jsonApi(context.http, { baseUrl: `${apiUrl}/api`, secrets: [apiUser, apiKey], readError, diagnose });
    this.#token = new TokenCache(() => requestGrant(this.#send, settings), context.clock);
  }

  request<Answer>(path: string, schema: z.ZodType<Answer>, request: JsonRequest = {}): Promise<Answer> {
    return this.#token.use((token) =>
      this.#send(path, schema, { ...request, headers: { ...request.headers, authorization: `Bearer ${token}` } }),
    );
  }

  async version(): Promise<string> {
    return (await this.request("_info/version", versionSchema)).version;
  }

  ping(): Promise<unknown> {
    return this.version();
  }

  async search<Found>(entity: string, criteria: Criteria, schema: z.ZodType<Found>): Promise<Found[]> {
    return (await this.#search(entity, criteria, z.object({ data: z.array(schema) }))).data;
  }

  /** Reads every page. */
  async all<Found>(entity: string, criteria: Criteria, schema: z.ZodType<Found>): Promise<Found[]> {
    const found: Found[] = [];
    for (let page = 1; ; page++) {
      const rows = await this.search(entity, { sort: ascending("id"), ...criteria, page, limit: PAGE_SIZE }, schema);
      found.push(...rows);
      if (rows.length < PAGE_SIZE) return found;
    }
  }

  async count(entity: string, filter: Criteria["filter"]): Promise<number> {
    const criteria: Criteria = { filter, limit: 1, "total-count-mode": "exact", includes: { [entity]: ["id"] } };
    return (await this.#search(entity, criteria, z.object({ total: z.int() }))).total;
  }

  /** One transaction: a single bad row fails all. */
  async sync(changes: Change[], { deferIndexing = false } = {}): Promise<void> {
    if (changes.length === 0) return;
    await this.request("_action/sync", z.object({ data: z.unknown() }), {
      body: toOperations(changes),
      headers: deferIndexing ? { "indexing-behavior": "use-queue-indexing" } : {},
    });
  }

  #search<Answer>(entity: string, criteria: Criteria, schema: z.ZodType<Answer>): Promise<Answer> {
    return this.request(`search/${entity.replaceAll("_", "-")}`, schema, { body: criteria, readOnly: true });
  }
}
