import { setTimeout as sleep } from "node:timers/promises";
import { readBody } from "./body.js";

/** What `HttpClient.send` sends. */
export interface HttpRequest {
  method: "GET" | "POST" | "PUT" | "PATCH" | "DELETE";
  /** It changes nothing although it is no GET, as with a search by POST. */
  readOnly?: boolean | undefined;
  url: URL;
  headers?: Record<string, string>;
  body?: string | Uint8Array;
}

/** An answer, read to its end. */
export interface HttpResponse {
  status: number;
  headers: Headers;
  bytes: Buffer;
  /** The bytes as UTF-8. */
  readonly body: string;
}

/** HTTP with time-outs and a limit on size. It throws an `HttpError` if no answer arrives. */
export interface HttpClient {
  /**
   * Sends a request and returns the answer, whatever its status. Redirects are never followed, so credentials stay
   * with the host they were meant for. `build` runs for each attempt, because a signature is valid only once.
   */
  send(build: () => HttpRequest): Promise<HttpResponse>;
}

/** No usable answer arrived. The message names the host but never the URL, which may hold keys. */
export class HttpError extends Error {
  override readonly name = "HttpError";

  constructor(
    message: string,
    readonly kind: "network" | "timeout" | "certificate" | "too-large",
  ) {
    super(message);
  }
}

export interface HttpLimits {
  readTimeoutMs: number;
  writeTimeoutMs: number;
  maxResponseBytes: number;
}

const DEFAULT_LIMITS: HttpLimits = { readTimeoutMs: 30_000, writeTimeoutMs: 60_000, maxResponseBytes: 32 * 2 ** 20 };
const BUSY_STATUSES: readonly number[] = [429, 502, 503, 504];
const RETRY_PAUSE_MS = 250;
const LONGEST_RETRY_PAUSE_MS = 3000;

/** Reads are tried a second time after a passing fault. Writes never are: only the caller knows if that is safe. */
export function createHttpClient(
  stopping: AbortSignal = new AbortController().signal,
  overrides: Partial<HttpLimits> = {},
): HttpClient {
  const limits = { ...DEFAULT_LIMITS, ...overrides };
  return {
    async send(build) {
      const request = build();
      let pause = RETRY_PAUSE_MS;
      try {
        const response = await attempt(request, limits, stopping);
        pause = retryAfterMs(response) ?? pause;
        const worthRetrying = BUSY_STATUSES.includes(response.status) && pause <= LONGEST_RETRY_PAUSE_MS;
        if (!isRead(request) || !worthRetrying) return response;
      } catch (error) {
        const passing = error instanceof HttpError && error.kind === "network" && !stopping.aborted;
        if (!isRead(request) || !passing) throw error;
      }
      await sleep(pause);
      return attempt(build(), limits, stopping);
    },
  };
}

export function isRead({ method, readOnly }: HttpRequest): boolean {
  return readOnly ?? method === "GET";
}

/** How long the server asks us to stay away. */
export function retryAfterMs(response: HttpResponse): number | undefined {
  const seconds = response.headers.get("retry-after");
  return seconds && /^\d+$/.test(seconds) ? Number(seconds) * 1000 : undefined;
}

async function attempt(request: HttpRequest, limits: HttpLimits, stopping: AbortSignal): Promise<HttpResponse> {
  const { method, url, body } = request;
  const timeoutMs = isRead(request) ? limits.readTimeoutMs : limits.writeTimeoutMs;
  // Not AbortSignal.any: on Node 20 it leaks into the long-lived signal and can lose its time-out.
  const controller = new AbortController();
  const timer = setTimeout(() => {
    controller.abort(new HttpError(`${url.host} did not answer within ${timeoutMs / 1000} s`, "timeout"));
  }, timeoutMs);
  const stop = (): void => controller.abort(new HttpError("the gateway is stopping", "network"));
  if (stopping.aborted) stop();
  stopping.addEventListener("abort", stop);
  try {
    const headers = { "user-agent": "shopimporter-gateway", ...request.headers };
    const response = await fetch(url, { method, headers, body, redirect: "manual", signal: controller.signal });
    const bytes = await readBody(response, limits.maxResponseBytes);
    if (!bytes) throw new HttpError(`${url.host} sent more than ${limits.maxResponseBytes} bytes`, "too-large");
    return {
      status: response.status,
      headers: response.headers,
      bytes,
      get body() {
        return bytes.toString();
      },
    };
  } catch (error) {
    throw error instanceof HttpError ? error : translateFailure(error, url);
  } finally {
    clearTimeout(timer);
    stopping.removeEventListener("abort", stop);
  }
}

function translateFailure(error: unknown, url: URL): HttpError {
  const cause = error instanceof Error ? error.cause : undefined;
  const code = cause instanceof Error && "code" in cause ? String(cause.code) : "no connection";
  return /CERT|SSL|TLS|SIGNATURE/.test(code)
    ? new HttpError(`the TLS connection to ${url.host} failed (${code})`, "certificate")
    : new HttpError(`${url.host} cannot be reached (${code})`, "network");
}
