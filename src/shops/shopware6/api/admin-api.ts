import { z } from "zod";
import type { DriverContext } from "../../contract.js";
import { isRefusal } from "../../errors.js";
import { type JsonApi, type JsonRequest, jsonApi } from "../../kit/json-api.js";
import type { Settings } from "../settings.js";
import { type Change, toOperations } from "./changes.js";
import { ascending, type Criteria } from "./criteria.js";
import { diagnose, readError } from "./refusals.js";
import { AccessToken } from "./token.js";

/** Half of what 6.6 allows by default, and more than a batch, so that a full batch is not taken for a full page. */
export const PAGE_SIZE = 250;

const versionSchema = z.object({ version: z.string() });

/** One shop's Admin API. Without further headers it reads and writes the live version, in the system language. */
export class AdminApi {
  readonly #send: JsonApi;
  readonly #token: AccessToken;

  constructor(
    readonly settings: Settings,
    readonly context: DriverContext,
  ) {
    const { apiUrl, apiUser, apiKey } = settings;
    this.#send = jsonApi(context.http, { baseUrl: `${apiUrl}/api`, secrets: [apiUser, apiKey], readError, diagnose });
    this.#token = new AccessToken(this.#send, settings, context.clock);
  }

  /** The shop checks the token before it acts, so even a write is safe to repeat after a 401. */
  async request<Answer>(path: string, schema: z.ZodType<Answer>, request: JsonRequest = {}): Promise<Answer> {
    const sendWith = (token: string): Promise<Answer> =>
      this.#send(path, schema, { ...request, headers: { ...request.headers, authorization: `Bearer ${token}` } });
    const token = await this.#token.get();
    try {
      return await sendWith(token);
    } catch (error) {
      if (!isRefusal(error, 401)) throw error;
      this.#token.discard(token);
      return sendWith(await this.#token.get());
    }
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
