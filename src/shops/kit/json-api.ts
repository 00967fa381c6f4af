import { z } from "zod";
import { describeIssues } from "../../commerce/text.js";
import type { HttpClient, HttpRequest } from "../../http/client.js";
import { parseJsonAnswer } from "../../http/json.js";
import { ActionNeededError, type Refusal, translateHttpError } from "../errors.js";
import { type Diagnosis, explainAnswer } from "./answers.js";

/** How to reach one JSON API, and how to understand its errors. */
export interface JsonApiOptions {
  /** What each path is appended to, after a slash. */
  baseUrl: string;
  /** Headers for every request, such as `authorization`. Their values never reach a message. */
  headers?: Record<string, string>;
  /** Further text to mask if the shop echoes it. */
  secrets?: readonly string[];
  /** Finds code and message in the JSON of an error, whatever its status. Without it, `message` or `error` is taken. */
  readError?(json: unknown): { code: string; message: string } | undefined;
  /** Names cause and remedy of a refusal. Without it, only a refused key is recognised. */
  diagnose?(refusal: Refusal): Diagnosis | undefined;
}

/** One request to a JSON API. */
export interface JsonRequest extends Partial<Pick<HttpRequest, "method" | "readOnly" | "headers">> {
  /** Parameters that are `undefined` are left out. */
  query?: Record<string, string | number | undefined>;
  /** Sent as JSON, unless it is bytes. With one, the method defaults to POST. */
  body?: object;
}

/**
 * Sends a request and returns the answer as the schema parses it. An empty answer is `undefined`. Every failure is a
 * `TryAgainError` or an `ActionNeededError` with words for the merchant, and a `RefusedError` if the API said no.
 */
export type JsonApi = <Answer>(path: string, schema: z.ZodType<Answer>, request?: JsonRequest) => Promise<Answer>;

const plainErrorSchema = z.object({
  message: z.string().optional().catch(undefined),
  error: z.string().optional().catch(undefined),
});

/** A client for a shop's JSON API. It copes with PHP warnings before the JSON, and asks caches to stand aside. */
export function jsonApi(http: HttpClient, options: JsonApiOptions): JsonApi {
  const baseUrl = options.baseUrl.replace(/\/+$/, "");
  return async (path, schema, request = {}) => {
    const { query = {}, body, readOnly, method = body ? "POST" : "GET" } = request;
    const url = new URL(`${baseUrl}/${path}`);
    for (const [name, value] of Object.entries(query))
      if (value !== undefined) url.searchParams.set(name, String(value));
    const isBytes = body instanceof Uint8Array;
    const headers = {
      accept: "application/json",
      "cache-control": "no-cache",
      ...(body && !isBytes && { "content-type": "application/json" }),
      ...options.headers,
      ...request.headers,
    };
    const response = await http
      .send(() => ({ method, readOnly, url, headers, body: isBytes ? body : body && JSON.stringify(body) }))
      .catch((error: unknown) => Promise.reject(translateHttpError(error)));

    const { status } = response;
    const json = response.bytes.length === 0 ? { value: undefined } : parseJsonAnswer(response.body);
    const call = `${method} ${path}`;
    const parsed = json && status < 300 ? schema.safeParse(json.value) : undefined;
    const apiError = options.readError ? options.readError(json?.value) : plainError(status, json);
    if (parsed && !apiError) {
      if (parsed.success) return parsed.data;
      throw new ActionNeededError(
        `The shop's answer to ${call} is not as expected: ${describeIssues(parsed.error)}.`,
        "Check the address, and that the driver supports this version of the shop.",
      );
    }
    const credentials = [...Object.values(options.headers ?? {}), request.headers?.authorization ?? ""];
    throw explainAnswer({
      call,
      response,
      json: json?.value,
      apiError,
      // What follows a scheme such as `Bearer`.
      secrets: [...(options.secrets ?? []), ...credentials.map((value) => value.replace(/^\w+ /, ""))],
      baseUrl,
      // Without the query, which may echo the key.
      shopAddress: ({ origin, pathname }) => origin + pathname.replace(url.pathname, ""),
      diagnose: (refusal) => options.diagnose?.(refusal) ?? refusedKey(refusal),
    });
  };
}

function plainError(
  status: number,
  json: { value: unknown } | undefined,
): { code: string; message: string } | undefined {
  if (!json || status < 400) return undefined;
  const { message, error } = plainErrorSchema.safeParse(json.value).data ?? {};
  return { code: `HTTP ${status}`, message: message ?? error ?? "" };
}

function refusedKey({ status }: Refusal): Diagnosis | undefined {
  if (status === 401) return ["The shop does not accept the key.", "Check it in the gateway's settings for this shop."];
  return status === 403 ? ["The key lacks a permission.", "Give it read and write access in the shop."] : undefined;
}
