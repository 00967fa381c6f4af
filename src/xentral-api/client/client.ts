import { z } from "zod";
import { describeIssues } from "../../commerce/text.js";
import { type HttpClient, HttpError, type HttpRequest, type HttpResponse } from "../../http/client.js";
import { parseJsonAnswer } from "../../http/json.js";
import { ActionNeededError, TryAgainError } from "../../shops/errors.js";
import { type Pacer, rateLimited } from "./pacer.js";
import { explainProblem } from "./problems.js";
import { type Query, toSearchParams } from "./query.js";

/** The most that v1 and v2 allow. */
export const PAGE_SIZE = 50;
const V3_PAGE_SIZE = 100;
/** Ends a list whose server ignores the page. */
const MAX_PAGES = 200;

/** Ids are text in the API and numbers in webhooks. They go into paths, so they are nothing but digits. */
export const idSchema = z.union([z.string().regex(/^\d{1,18}$/), z.int().min(0).transform(String)]);
export const referenceSchema = z.object({ id: idSchema }).nullish().catch(undefined);

/** Xentral's REST API. A path starts with its version, such as `v1/projects`. */
export class XentralClient {
  constructor(
    private readonly http: HttpClient,
    private readonly pacer: Pacer,
    private readonly access: { url: string; token: string },
  ) {}

  /** The answer's `data`. */
  async get<Data>(path: string, schema: z.ZodType<Data>, query: Query = {}): Promise<Data> {
    const { body } = await this.send("GET", path, { query });
    const parsed = z.object({ data: schema }).safeParse(parseJsonAnswer(body)?.value);
    if (parsed.success) return parsed.data.data;
    throw new ActionNeededError(
      `Xentral's answer to GET ${path} is not as expected: ${describeIssues(parsed.error)}.`,
      "Check Xentral's address.",
    );
  }

  /** One page, in the style of the path's version. The first is 1. */
  async page<Item>(
    path: string,
    item: z.ZodType<Item>,
    query: Query = {},
    number = 1,
  ): Promise<{ items: Item[]; isLast: boolean }> {
    const isV3 = path.startsWith("v3/");
    const size = isV3 ? V3_PAGE_SIZE : PAGE_SIZE;
    const paging = isV3 ? { page: number, perPage: size } : { page: { number, size } };
    const items = await this.get(path, z.array(item), { ...query, ...paging });
    return { items, isLast: items.length < size };
  }

  async *each<Item>(path: string, item: z.ZodType<Item>, query: Query = {}): AsyncGenerator<Item> {
    for (let number = 1; number <= MAX_PAGES; number++) {
      const { items, isLast } = await this.page(path, item, query, number);
      yield* items;
      if (isLast) return;
    }
    throw new TryAgainError(`Xentral's list ${path} does not end.`);
  }

  async all<Item>(path: string, item: z.ZodType<Item>, query: Query = {}): Promise<Item[]> {
    const items: Item[] = [];
    for await (const one of this.each(path, item, query)) items.push(one);
    return items;
  }

  /** Returns the new record's id, which v1 and v2 give only in `Location`. */
  async create(path: string, body: object): Promise<string> {
    const { headers } = await this.send("POST", path, { body });
    const id = /\/(\d+)\/?$/.exec(headers.get("location") ?? "")?.[1];
    if (!id) throw new TryAgainError(`Xentral's answer to POST ${path} names no new record.`);
    return id;
  }

  /** Throws unless the answer is a success. `changedNothing` tells which failures are certain. */
  async send(
    method: HttpRequest["method"],
    path: string,
    { query = {}, body, accept = "application/json" }: { query?: Query; body?: object; accept?: string },
  ): Promise<HttpResponse> {
    const url = new URL(`${this.access.url}/api/${path}`);
    url.search = toSearchParams(query).toString();
    const headers = {
      // Without it every answer is 406.
      accept,
      authorization: `Bearer ${this.access.token}`,
      ...(body && { "content-type": "application/json" }),
    };
    await this.pacer.take();
    const response = await this.http
      .send(() => ({ method, url, headers, body: body && JSON.stringify(body) }))
      .catch((error: unknown) => {
        throw error instanceof HttpError ? new TryAgainError(`No answer from Xentral: ${error.message}.`) : error;
      });
    this.pacer.observe(response);
    if (response.status === 429) throw rateLimited(this.pacer.waitMs());
    if (response.status >= 300) throw explainProblem(`${method} ${path}`, response, this.access.token);
    return response;
  }
}
