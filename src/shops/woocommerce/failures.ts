import { z } from "zod";
import { MINUTE } from "../../commerce/time.js";
import { HttpError, type HttpRequest, type HttpResponse, retryAfterMs } from "../../http/client.js";
import { excerpt } from "../../http/redact.js";
import { ActionNeededError, type ShopError, TryAgainError } from "../contract.js";
import { type Credentials, methodOf, secretsOf } from "./authentication.js";

const MAX_CLOCK_SKEW_MS = 15 * MINUTE;

export const WRONG_CREDENTIALS = "woocommerce_rest_authentication_error";

export const apiErrorSchema = z.object({
  code: z.string(),
  message: z.string().default(""),
  data: z.object({ resource_id: z.number().optional() }).optional().catch(undefined),
});

/** The API said no. Go by `code`: messages are translated. */
export class RefusedError extends ActionNeededError {
  constructor(
    readonly answer: { status: number; code: string; message: string; resourceId?: number },
    problem: string,
    remedy: string,
  ) {
    super(problem, remedy);
  }
}

/** The shop asks for a pause, so it gets no further request now. */
export class BusyError extends TryAgainError {}

export function translateHttpError(error: unknown): unknown {
  if (!(error instanceof HttpError)) return error;
  return error.kind === "certificate"
    ? new ActionNeededError(`The shop is not trusted: ${error.message}.`, "Check its certificate and its address.")
    : new TryAgainError(`No answer from the shop: ${error.message}. Check its address and that it is online.`);
}

export interface FailedCall {
  method: HttpRequest["method"];
  route: string;
  response: HttpResponse;
  json: unknown;
  now: Date;
}

/** Turns an answer that is not the wanted one into its cause and remedy. */
export function translateAnswer(call: FailedCall, credentials: Credentials): ShopError {
  const { status, headers, body } = call.response;
  const apiError = apiErrorSchema.safeParse(call.json).data;
  // JSON that is not an error may be orders, whose text belongs in no message.
  const said = excerpt(apiError?.message ?? body.split(/\{"|\[\{/, 1)[0] ?? "", secretsOf(credentials));
  const quote = said ? `: "${said}"` : "";

  if (status === 429 || status === 503) {
    return new BusyError(`The shop is busy or down (HTTP ${status})${quote}.`, retryAfterMs(call.response));
  }
  if (status >= 500 || status === 408) {
    return new TryAgainError(`The shop failed with HTTP ${status}${quote}. If that lasts, see its error log.`);
  }
  if (status >= 300 && status < 400) return redirected(headers.get("location"), credentials);
  if (!apiError) {
    const type = headers.get("content-type")?.split(";")[0] ?? "no content type";
    return new ActionNeededError(
      `The shop sent ${type.includes("html") ? "an HTML page" : "something else"} instead of the API's JSON (HTTP ${status}, ${type})${quote}.`,
      "Check the address, and that no maintenance mode, captcha or security plugin blocks the REST API.",
    );
  }
  const [problem, remedy] = diagnose(call, apiError.code, credentials) ?? [
    `The shop refused ${call.method} ${call.route} (${apiError.code})${quote}.`,
    "Check this in the shop and in the gateway's settings for it.",
  ];
  return new RefusedError(
    { status, code: apiError.code, message: said, resourceId: apiError.data?.resource_id },
    problem,
    remedy,
  );
}

function redirected(location: string | null, { apiUrl }: Credentials): ShopError {
  // Without the query, which may echo the key.
  const target = location && URL.canParse(location, apiUrl) ? new URL(location, apiUrl) : undefined;
  const address = target && target.origin + target.pathname.replace(/\/(index\.php\/)?wp-json\/.*$/, "");
  return new ActionNeededError(
    `The shop redirects to ${address ?? "another address"}, and keys are never sent along a redirect.`,
    "If that is the shop's address, enter it as apiUrl.",
  );
}

function diagnose(call: FailedCall, code: string, credentials: Credentials): [string, string] | undefined {
  const { status, headers } = call.response;
  if (code === "rest_no_route") return ["WooCommerce's API is not there.", "Check that WooCommerce is active."];
  if (status === 403) {
    return [`The key's user lacks the rights (${code}).`, "Create the key for a shop manager or an administrator."];
  }
  if (status !== 401) return undefined;
  if (code !== WRONG_CREDENTIALS) {
    return [`The shop does not recognise the consumer key (${code}).`, "Check apiUser, and run the connection check."];
  }
  const oauth = methodOf(credentials) === "oauth";
  if (oauth && Math.abs(Date.parse(headers.get("date") ?? "") - call.now.getTime()) > MAX_CLOCK_SKEW_MS) {
    return ["The clocks of shop and gateway are more than 15 minutes apart.", "Set the wrong one right."];
  }
  // A read-only key gets the code of a wrong secret, but only on writes.
  if (call.method !== "GET") {
    return ["The key is read-only, or its secret is wrong.", "Give it Read/Write permission in WooCommerce."];
  }
  if (!oauth) return ["The consumer secret is wrong, or the key may not read.", "Check apiKey."];
  return [
    "The consumer key or secret is wrong, or the key may not read.",
    "Check apiUser and apiKey, and that apiUrl is exactly the Site Address set in WordPress.",
  ];
}
