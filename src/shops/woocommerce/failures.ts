import { z } from "zod";
import { MINUTE } from "../../commerce/time.js";
import type { HttpRequest, HttpResponse } from "../../http/client.js";
import type { ShopError } from "../contract.js";
import { type Diagnosis, explainAnswer } from "../kit/answers.js";
import { type Credentials, methodOf, secretsOf } from "./authentication.js";

const MAX_CLOCK_SKEW_MS = 15 * MINUTE;

export const WRONG_CREDENTIALS = "woocommerce_rest_authentication_error";

export const apiErrorSchema = z.object({
  code: z.string(),
  message: z.string().default(""),
  data: z.object({ resource_id: z.number().optional() }).optional().catch(undefined),
});

export interface FailedCall {
  method: HttpRequest["method"];
  route: string;
  response: HttpResponse;
  json: unknown;
  now: Date;
}

/** Turns an answer that is not the wanted one into its cause and remedy. */
export function translateAnswer(call: FailedCall, credentials: Credentials): ShopError {
  return explainAnswer({
    call: `${call.method} ${call.route}`,
    response: call.response,
    json: call.json,
    apiError: apiErrorSchema.safeParse(call.json).data,
    secrets: secretsOf(credentials),
    baseUrl: credentials.apiUrl,
    // Without the query, which may echo the key.
    shopAddress: ({ origin, pathname }) => origin + pathname.replace(/\/(index\.php\/)?wp-json\/.*$/, ""),
    diagnose: ({ code }) => diagnose(call, code, credentials),
  });
}

function diagnose(call: FailedCall, code: string, credentials: Credentials): Diagnosis | undefined {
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
