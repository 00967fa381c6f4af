import { type HttpResponse, retryAfterMs } from "../../http/client.js";
import { excerpt } from "../../http/redact.js";
import { ActionNeededError, BusyError, type Refusal, RefusedError, type ShopError, TryAgainError } from "../errors.js";

export type Diagnosis = [problem: string, remedy: string];

export interface UnwantedAnswer {
  /** Such as `GET orders`. */
  call: string;
  response: HttpResponse;
  json: unknown;
  /** What the JSON says, if it is an error of this API. */
  apiError: { code: string; message: string } | undefined;
  secrets: readonly string[];
  /** The address that a merchant should enter, given where the request was redirected to. */
  shopAddress(target: URL): string;
  baseUrl: string;
  diagnose(refusal: Refusal): Diagnosis | undefined;
}

/** Turns an answer that is not the wanted one into its cause and remedy. */
export function explainAnswer(answer: UnwantedAnswer): ShopError {
  const { response, apiError } = answer;
  const { status, headers, body } = response;
  // JSON that is not an error may be orders, whose text belongs in no message.
  const said = excerpt(apiError?.message ?? body.split(/\{"|\[\{/, 1)[0] ?? "", answer.secrets);
  const quote = said ? `: "${said}"` : "";

  if (status === 429 || status === 503) {
    return new BusyError(`The shop is busy or down (HTTP ${status})${quote}.`, retryAfterMs(response));
  }
  if (status >= 500 || status === 408) {
    return new TryAgainError(`The shop failed with HTTP ${status}${quote}. If that lasts, see its error log.`);
  }
  if (status >= 300 && status < 400) return redirected(answer);
  if (!apiError) {
    const type = headers.get("content-type")?.split(";")[0] ?? "no content type";
    return new ActionNeededError(
      `The shop sent ${type.includes("html") ? "an HTML page" : "something else"} instead of the API's JSON (HTTP ${status}, ${type})${quote}.`,
      "Check the address, and that no maintenance mode, captcha or security plugin blocks the REST API.",
    );
  }
  const refusal = { status, code: apiError.code, message: said, body: answer.json };
  const [problem, remedy] = answer.diagnose(refusal) ?? [
    `The shop refused ${answer.call} (${excerpt(apiError.code, answer.secrets)})${quote}.`,
    "Check this in the shop and in the gateway's settings for it.",
  ];
  return new RefusedError(refusal, problem, remedy);
}

function redirected({ response, baseUrl, shopAddress }: UnwantedAnswer): ShopError {
  const location = response.headers.get("location");
  const target = location && URL.canParse(location, baseUrl) ? new URL(location, baseUrl) : undefined;
  return new ActionNeededError(
    `The shop redirects to ${target ? shopAddress(target) : "another address"}, and keys are never sent along a redirect.`,
    "If that is the shop's address, enter it as apiUrl.",
  );
}
