import { z } from "zod";
import { HttpError, type HttpResponse, retryAfterMs } from "../../http/client.js";
import { parseJsonAnswer } from "../../http/json.js";
import { excerpt } from "../../http/redact.js";
import { ActionNeededError, BusyError, RefusedError, type ShopError, TryAgainError } from "../../shops/errors.js";
import { linesOf, text } from "./values.js";

// The kit has the like for shops, but its words would send a merchant to look at the shop.

const problemSchema = z.object({ title: text, detail: text, errors: z.unknown().optional() });
const MAX_QUOTED_LINES = 10;

/** Octopia runs no PHP, so JSON that stands behind other text is not its answer. */
export function jsonOf({ body }: HttpResponse): unknown {
  const json = parseJsonAnswer(body);
  return json?.recovered ? undefined : json?.value;
}

export function noAnswer(error: unknown): unknown {
  if (!(error instanceof HttpError)) return error;
  return error.kind === "certificate"
    ? new ActionNeededError(`Octopia is not trusted: ${error.message}.`, "Check apiUrl and tokenUrl.")
    : new TryAgainError(`No answer from Octopia: ${error.message}.`);
}

export function unreadable(call: string): ShopError {
  return new ActionNeededError(`Octopia's answer to ${call} cannot be read.`, "Check apiUrl and tokenUrl.");
}

/** Turns an answer that is no success into its cause and remedy. */
export function explainFailure(call: string, response: HttpResponse, secrets: readonly string[]): ShopError {
  const { status } = response;
  if (status === 429) return new BusyError("Octopia asks for a pause. Try again later.", retryAfterMs(response));
  if (status >= 500 || status === 408) return new TryAgainError(`Octopia failed with HTTP ${status}. Try again later.`);
  if (status < 400) {
    return new ActionNeededError("Octopia redirects, and keys never follow a redirect.", "Check apiUrl and tokenUrl.");
  }
  const message = problemIn(response, secrets) || `HTTP ${status}`;
  const refusal = { status, code: `HTTP ${status}`, message, body: undefined };
  return status === 401 || status === 403
    ? new RefusedError(
        refusal,
        `Octopia denies access: "${message}".`,
        "Check sellerId, and that these credentials may use Octopia Fulfillment.",
      )
    : new RefusedError(refusal, `Octopia refused ${call}: "${message}".`, "Check the request and the settings.");
}

/** Octopia has read the request and finds fault with what it says. */
export function isRejection(error: unknown): error is RefusedError {
  return error instanceof RefusedError && [400, 422].includes(error.answer.status);
}

function problemIn(response: HttpResponse, secrets: readonly string[]): string {
  const { title, detail, errors } = problemSchema.safeParse(jsonOf(response)).data ?? {};
  const entries = errors && typeof errors === "object" && !Array.isArray(errors) ? Object.entries(errors) : undefined;
  return linesOf([detail ?? title, entries?.map(([field, said]) => ({ [field]: said })) ?? errors])
    .slice(0, MAX_QUOTED_LINES)
    .map((line) => excerpt(line, secrets))
    .join(" ");
}
