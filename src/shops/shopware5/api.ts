import { z } from "zod";
import { inBatches } from "../../commerce/batches.js";
import { excerpt } from "../../http/redact.js";
import type { DriverContext } from "../contract.js";
import { isRefusal } from "../errors.js";
import { type JsonApi, jsonApi } from "../kit/json-api.js";
import { idSchema } from "./fields.js";
import { diagnose, readError } from "./refusals.js";
import type { Settings } from "./settings.js";

type Value = string | number;

/** The operator is never left out: the shop would take `LIKE`, to which the `_` in a number is a wildcard. */
export type Filter = [property: string, operator: "=" | "!=" | ">" | ">=" | "<=" | "LIKE" | "IN", Value | Value[]];

const PAGE_SIZE = 250;
/** Keeps an address below the 8 KB that web servers take. */
const VALUES_PER_REQUEST = 50;

const batchRowSchema = z.object({
  success: z.boolean(),
  message: z.string().default(""),
  data: z.unknown().optional(),
});

/** Shopware 5's REST API, with the settings and the context of one connection. */
export class ShopwareApi {
  readonly #call: JsonApi;

  constructor(
    readonly settings: Settings,
    readonly context: DriverContext,
    authorization = `Basic ${Buffer.from(`${settings.apiUser}:${settings.apiKey}`).toString("base64")}`,
  ) {
    this.#call = jsonApi(context.http, {
      baseUrl: `${settings.apiUrl}/api`,
      headers: { authorization },
      secrets: [settings.apiKey],
      readError,
      diagnose,
    });
  }

  ping(): Promise<unknown> {
    return this.page("orders", idSchema, [["id", "=", 0]], { limit: 1 });
  }

  /** It changes nothing: the privilege is checked before the record is looked up, and none has this id. */
  async ensureWritable(resource: "orders" | "articles"): Promise<void> {
    await this.update(`${resource}/-1`, {}).catch(unlessMissing);
  }

  async get<Data>(path: string, schema: z.ZodType<Data>): Promise<Data> {
    return (await this.#call(path, z.object({ data: schema }))).data;
  }

  /** One record, or nothing if the shop says that it has none. */
  find<Data>(path: string, schema: z.ZodType<Data>): Promise<Data | undefined> {
    return this.get(path, schema).catch(unlessMissing);
  }

  page<Row>(
    resource: string,
    schema: z.ZodType<Row>,
    filters: Filter[],
    { limit = PAGE_SIZE, sort = [] }: { limit?: number; sort?: string[] } = {},
  ): Promise<{ data: Row[]; total: number }> {
    const parameters = [
      ...filters.flatMap(([property, operator, value], index) => [
        [`filter[${index}][property]`, property],
        [`filter[${index}][expression]`, operator],
        ...(Array.isArray(value)
          ? value.map((entry, position) => [`filter[${index}][value][${position}]`, entry])
          : [[`filter[${index}][value]`, value]]),
      ]),
      ...sort.flatMap((property, index) => [
        [`sort[${index}][property]`, property.replace(/^-/, "")],
        [`sort[${index}][direction]`, property.startsWith("-") ? "DESC" : "ASC"],
      ]),
    ];
    const query = { ...Object.fromEntries(parameters), limit };
    return this.#call(resource, z.object({ data: z.array(schema), total: z.int() }), { query });
  }

  /** Each page starts behind the last id. By offset, a row that leaves the list meanwhile would hide another. */
  async *pages<Row extends { id: number }>(
    resource: string,
    schema: z.ZodType<Row>,
    filters: Filter[],
  ): AsyncGenerator<Row[]> {
    for (let after = 0; ; ) {
      const { data, total } = await this.page(resource, schema, [...filters, ["id", ">", after]], { sort: ["id"] });
      yield data;
      const last = data.at(-1);
      if (!last || last.id <= after || data.length >= total) return;
      after = last.id;
    }
  }

  /** The rows that have one of these values in a unique column. */
  async where<Row>(resource: string, schema: z.ZodType<Row>, property: string, values: Value[]): Promise<Row[]> {
    const found: Row[] = [];
    for (const batch of inBatches([...new Set(values)], VALUES_PER_REQUEST)) {
      found.push(...(await this.page(resource, schema, [[property, "IN", batch]])).data);
    }
    return found;
  }

  /** Returns the new record's id. */
  async create(resource: string, body: object): Promise<number> {
    return (await this.#call(resource, z.object({ data: idSchema }), { body })).data.id;
  }

  async update(path: string, body: object): Promise<void> {
    await this.#call(path, z.object({ success: z.literal(true) }), { method: "PUT", body });
  }

  /** A batch succeeds as a whole whatever becomes of its rows. Returns each as it was saved, or why it was not. */
  async updateAll<Row>(resource: string, updates: { id: number }[], schema: z.ZodType<Row>): Promise<(Row | string)[]> {
    if (updates.length === 0) return [];
    const answerSchema = z.object({ data: z.array(batchRowSchema).length(updates.length) });
    const answer = await this.#call(resource, answerSchema, { method: "PUT", body: updates });
    return answer.data.map(({ success, message, data }) => {
      if (!success) return `The shop refused the change: "${excerpt(message, [this.settings.apiKey])}".`;
      return schema.safeParse(data).data ?? "The shop did not confirm the change.";
    });
  }
}

/** A route that does not exist is a 404 too, and must not pass for a deleted order. */
function unlessMissing(error: unknown): undefined {
  if (isRefusal(error, 404) && / by id /.test(error.answer.message)) return undefined;
  throw error;
}
