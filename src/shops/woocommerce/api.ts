import { randomBytes } from "node:crypto";
import { z } from "zod";
import type { HttpRequest, HttpResponse } from "../../http/client.js";
import { type ParsedJson, parseJsonAnswer } from "../../http/json.js";
import type { DriverContext } from "../contract.js";
import { translateHttpError } from "../errors.js";
import { authenticate, type Credentials, methodOf, type Query } from "./authentication.js";
import { apiErrorSchema, translateAnswer } from "./failures.js";

export const PAGE_SIZE = 100;

export interface Answer<Body> {
  body: Body;
  headers: Headers;
}

interface Upload {
  filename: string;
  mimeType: string;
  content: Uint8Array;
}

interface Call {
  method: HttpRequest["method"];
  route: string;
  query?: Query;
  body?: object;
  file?: Upload;
}

interface Exchange {
  response: HttpResponse;
  json: ParsedJson | undefined;
}

type Permalinks = "pretty" | "plain";

/** WooCommerce's REST API, or WordPress's own beside it. */
export class WooApi {
  #permalinks: Permalinks | undefined;
  #signAsHttp = false;

  constructor(
    readonly credentials: Credentials,
    readonly context: DriverContext,
    private readonly namespace: "wc/v3" | "wp/v2" = "wc/v3",
  ) {}

  get<Body>(route: string, query: Query, schema: z.ZodType<Body>): Promise<Answer<Body>> {
    return this.#call({ method: "GET", route, query }, schema);
  }

  async write<Body>(method: "POST" | "PUT", route: string, body: object, schema: z.ZodType<Body>): Promise<Body> {
    return (await this.#call({ method, route, body }, schema)).body;
  }

  async upload<Body>(route: string, query: Query, file: Upload, schema: z.ZodType<Body>): Promise<Body> {
    return (await this.#call({ method: "POST", route, query, file }, schema)).body;
  }

  ping(): Promise<unknown> {
    return this.get("orders", { per_page: "1", _fields: "id" }, z.array(z.unknown()));
  }

  async *pages<Item>(route: string, query: Query, item: z.ZodType<Item>): AsyncGenerator<Answer<Item[]>> {
    for (let page = 1; ; page++) {
      const answer = await this.get(
        route,
        { ...query, per_page: String(PAGE_SIZE), page: String(page) },
        z.array(item),
      );
      yield answer;
      const pages = answer.headers.get("x-wp-totalpages");
      if (pages === null ? answer.body.length < PAGE_SIZE : !(page < Number(pages))) return;
    }
  }

  async all<Item>(route: string, query: Query, item: z.ZodType<Item>): Promise<Item[]> {
    const items: Item[] = [];
    for await (const { body } of this.pages(route, query, item)) items.push(...body);
    return items;
  }

  async #call<Body>(call: Call, schema: z.ZodType<Body>): Promise<Answer<Body>> {
    const { clock, log } = this.context;
    const { response, json } = await this.#reachApi(call);
    const parsed = json && response.status < 300 ? schema.safeParse(json.value) : undefined;
    if (!parsed?.success)
      throw translateAnswer({ ...call, response, json: json?.value, now: clock() }, this.credentials);
    if (json?.recovered) log.warn({ route: call.route }, "the shop prints text, such as PHP warnings, before its JSON");
    if (isCached(response.headers)) log.warn({ route: call.route }, "the shop's answer came from a cache");
    return { body: parsed.data, headers: response.headers };
  }

  /** Finds out by trying which of the two address styles the shop has, and notices when that changes. */
  async #reachApi(call: Call): Promise<Exchange> {
    const style = this.#permalinks ?? "pretty";
    const first = await this.#send(call, style);
    if (isFromApi(first)) {
      this.#permalinks = style;
      return first;
    }
    // In a style that is known to work, a garbled answer to a write means that it may have been carried out.
    const mayRepeat = call.method === "GET" || this.#permalinks === undefined;
    if (!mayRepeat || first.response.status > 405) return first;
    const other = style === "pretty" ? "plain" : "pretty";
    const second = await this.#send(call, other);
    if (!isFromApi(second)) return first;
    this.#permalinks = other;
    return second;
  }

  /** Behind a proxy that hides HTTPS from it, WordPress checks a signature against its `http:` address. */
  async #send(call: Call, style: Permalinks): Promise<Exchange> {
    const asHttp = this.#signAsHttp;
    const first = await this.#sendOnce(call, style, asHttp);
    const schemeInDoubt = methodOf(this.credentials) === "oauth" && this.credentials.apiUrl.startsWith("https:");
    if (first.response.status !== 401 || !schemeInDoubt) return first;
    const second = await this.#sendOnce(call, style, !asHttp);
    if (second.response.status === 401) return first;
    this.#signAsHttp = !asHttp;
    return second;
  }

  async #sendOnce(
    { method, route, query, body, file }: Call,
    style: Permalinks,
    signAsHttp: boolean,
  ): Promise<Exchange> {
    const { http, clock } = this.context;
    // With plain permalinks only `rest_route` reaches the API, but keys count only if the path names it too.
    const address = `${this.credentials.apiUrl}${style === "plain" ? "/index.php" : ""}/wp-json/${this.namespace}/${route}`;
    const signedAddress = signAsHttp ? address.replace("https:", "http:") : address;
    const build = (): HttpRequest => {
      const fullQuery = {
        ...query,
        ...(style === "plain" && { rest_route: `/${this.namespace}/${route}` }),
        // Caches that ignore the header below cannot know an address that is new.
        ...(method === "GET" && { _: randomBytes(6).toString("hex") }),
      };
      const { url, headers } = authenticate(
        { method, address, signedAddress, query: fullQuery },
        this.credentials,
        clock(),
      );
      const content: Record<string, string> | undefined = file
        ? { "content-type": file.mimeType, "content-disposition": `attachment; filename="${file.filename}"` }
        : body && { "content-type": "application/json" };
      return {
        method,
        url,
        headers: { ...headers, ...content, accept: "application/json", "cache-control": "no-cache" },
        body: file?.content ?? (body && JSON.stringify(body)),
      };
    };
    try {
      const response = await http.send(build);
      return { response, json: parseJsonAnswer(response.body) };
    } catch (error) {
      throw translateHttpError(error);
    }
  }
}

function isFromApi({ response, json }: Exchange): boolean {
  return json !== undefined && (response.status < 300 || apiErrorSchema.safeParse(json.value).success);
}

export function isCached(headers: Headers): boolean {
  const verdicts = ["x-cache", "cf-cache-status", "x-litespeed-cache", "x-proxy-cache"].map((name) =>
    headers.get(name),
  );
  return Number(headers.get("age")) > 0 || verdicts.some((verdict) => /\bhit\b/i.test(verdict ?? ""));
}

/** The only form of a time that the API reads correctly, together with `dates_are_gmt`. */
export function gmt(instant: Date): string {
  return instant.toISOString().slice(0, 19);
}

/** The `_fields` value that asks for exactly what a schema reads. */
export function fieldsOf({ shape }: { shape: object }): string {
  return Object.keys(shape).join(",");
}
