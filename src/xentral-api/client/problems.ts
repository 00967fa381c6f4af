import { z } from "zod";
import type { HttpResponse } from "../../http/client.js";
import { parseJsonAnswer } from "../../http/json.js";
import { excerpt } from "../../http/redact.js";
import { ActionNeededError, BusyError, RefusedError, type ShopError, TryAgainError } from "../../shops/errors.js";

/** What Xentral's documentation names, for a refusal that does not name it. */
const SCOPES: readonly [RegExp, string][] = [
  [/^GET v3\/salesOrders/, "salesOrder:read"],
  [/^PATCH v3\/salesOrders/, "salesOrder:update"],
  [/^GET v3\/deliveryNotes/, "deliveryNote:read"],
  [/^POST v1\/shipments/, "shipment:create"],
  [/^GET .*\bshipments/, "delivery:read"],
  [/^GET .*\/stocks$/, "productStock:read"],
  [/^GET v1\/products.*\/storageLocations$/, "product.listWarehouseEntries"],
  [/^GET .*\/items$/, "storageItem:read"],
];

const text = z.string().optional().catch(undefined);
const problemSchema = z.looseObject({ type: text, title: text, message: text, scopes: z.array(z.string()).catch([]) });

/** After any other failure of a write, Xentral may have carried it out. */
export function changedNothing(error: unknown): boolean {
  return error instanceof RefusedError || error instanceof BusyError;
}

/** Turns an answer that is no success into its cause and remedy. `call` is such as `GET v1/projects`. */
export function explainProblem(call: string, { status, body, headers }: HttpResponse, token: string): ShopError {
  const safe = (words: string): string => excerpt(words, [token]);
  if (status >= 500 || status === 408) return new TryAgainError(`Xentral failed with HTTP ${status} on ${call}.`);
  const problem = problemSchema.safeParse(parseJsonAnswer(body)?.value).data;
  if (status < 400 || (!problem && status !== 401 && status !== 403)) {
    const type = headers.get("content-type")?.split(";")[0] ?? "no content type";
    return new ActionNeededError(
      `The answer to ${call} is not from Xentral's API (HTTP ${status}, ${safe(type)}).`,
      "Check Xentral's address.",
    );
  }
  const details = [problem?.violations, problem?.messages, problem?.items].flatMap((part) => sentencesIn(part, []));
  const message = [problem?.title ?? problem?.message ?? [], ...details.slice(0, 5)].flat().map(safe).join(" ");
  const refusal = { status, code: problem?.type ?? "", message, body: problem };

  // A missing scope is documented under 400, 401 and 403.
  if (status === 403 || problem?.scopes.length || /\bscopes?\b/i.test(`${refusal.code} ${message}`)) {
    const scope = problem?.scopes.map(safe).join(", ") || SCOPES.find(([pattern]) => pattern.test(call))?.[1];
    return new RefusedError(
      { ...refusal, status: 403 },
      scope ? `The token lacks the scope ${scope}.` : `The token may not call ${call}: "${message}".`,
      "Create one that has it in Xentral, and enter it in the gateway.",
    );
  }
  if (status === 401) {
    return new RefusedError(
      refusal,
      "Xentral does not accept the token.",
      "Create a new one, and enter it in the gateway.",
    );
  }
  return new RefusedError(refusal, `Xentral refused ${call}: "${message}".`, "Mend that in Xentral or in the shop.");
}

/** Violations mirror the request, as lists or maps at any depth. */
function sentencesIn(value: unknown, path: string[]): string[] {
  if (typeof value === "string") return [path.length > 0 ? `${path.join(".")}: ${value}` : value];
  if (typeof value !== "object" || value === null || path.length > 8) return [];
  const isNamed = (key: string): boolean => !Array.isArray(value) && key !== "_";
  return Object.entries(value).flatMap(([key, child]) => sentencesIn(child, isNamed(key) ? [...path, key] : path));
}
