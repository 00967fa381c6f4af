import { z } from "zod";
import { describeIssues } from "../../commerce/text.js";
import { type HttpClient, HttpError, type HttpRequest, type HttpResponse, retryAfterMs } from "../../http/client.js";
import { parseJsonAnswer } from "../../http/json.js";
import { excerpt } from "../../http/redact.js";
import { ActionNeededError, BusyError, RefusedError, type ShopError, TryAgainError } from "../../shops/errors.js";
import { type BaseDocument, baseDocumentSchema } from "./answers.js";
import type { Settings } from "./settings.js";

const errorSchema = z.object({ error: z.string().min(1) });

export class NoAnswerError extends TryAgainError {}

/** HTTP to one vendor. Only the origin of `apiUrl` gets the token, or a request with a body. */
export class VendorApi {
  constructor(
    private readonly http: HttpClient,
    readonly settings: Settings,
  ) {}

  discover(): Promise<BaseDocument> {
    return this.get(this.resolve(this.settings.apiUrl), baseDocumentSchema);
  }

  resolve(address: string): URL {
    const url = URL.canParse(address, this.settings.apiUrl) ? new URL(address, this.settings.apiUrl) : undefined;
    if (url && /^https?:$/.test(url.protocol) && !url.username && !url.password) return url;
    throw new ActionNeededError(
      `The address "${this.excerpt(address)}" is no web address.`,
      "Ask the vendor about it.",
    );
  }

  isOwn(url: URL): boolean {
    return url.origin === new URL(this.settings.apiUrl).origin;
  }

  /** An endpoint that may be given a buyer's address. */
  trusted(address: string): URL {
    const url = this.resolve(address);
    if (this.isOwn(url)) return url;
    throw new ActionNeededError(
      `The vendor takes quotes or orders at ${url.origin}, which gets neither the token nor addresses.`,
      "If that is the vendor's own server, enter its supplyXhain URL there as apiUrl.",
    );
  }

  async get<Answer>(url: URL, schema: z.ZodType<Answer>): Promise<Answer> {
    return this.read(await this.download(url), schema);
  }

  async download(url: URL): Promise<HttpResponse> {
    const response = await this.#send({ method: "GET", url, headers: { "cache-control": "no-cache" } });
    if (this.isOwn(url) || ![401, 403].includes(response.status)) return response;
    throw new ActionNeededError(
      `The server ${url.origin} wants a token, and another origin than that of apiUrl never gets it.`,
      "Ask the vendor about it.",
    );
  }

  post(address: string, body: object, more: Pick<HttpRequest, "headers" | "readOnly">): Promise<HttpResponse> {
    const headers = { "content-type": "application/json", ...more.headers };
    return this.#send({ ...more, method: "POST", url: this.trusted(address), headers, body: JSON.stringify(body) });
  }

  read<Answer>(response: HttpResponse, schema: z.ZodType<Answer>): Answer {
    const json = parseJsonAnswer(response.body);
    if (!json || response.status >= 300 || errorSchema.safeParse(json.value).success) throw this.failure(response);
    const parsed = schema.safeParse(json.value);
    if (parsed.success) return parsed.data;
    throw new ActionNeededError(
      `The vendor's answer does not follow the protocol: ${describeIssues(parsed.error)}.`,
      "Check apiUrl, or ask the vendor.",
    );
  }

  /** Why an answer is not the wanted one. A `RefusedError` is the vendor's own no, which may come with HTTP 200. */
  failure(response: HttpResponse): ShopError {
    const { status } = response;
    const body = parseJsonAnswer(response.body)?.value;
    // Any other text may echo a buyer's address.
    const message = this.excerpt(errorSchema.safeParse(body).data?.error ?? "");
    const said = message ? `: "${message}"` : "";
    const refusal = { status, code: `HTTP ${status}`, message, body };
    if (status === 429) return new BusyError(`The vendor asks for a pause${said}.`, retryAfterMs(response));
    if (status >= 500 || status === 408)
      return new TryAgainError(`The vendor failed with HTTP ${status}${said}.`, retryAfterMs(response));
    if (status === 401)
      return new RefusedError(
        refusal,
        `The vendor does not accept the token${said}.`,
        "Check the token that the vendor gave you.",
      );
    if (status >= 300 && status < 400)
      return new ActionNeededError(
        "The vendor redirects, which is never followed.",
        "Check apiUrl, or ask the vendor.",
      );
    if (message) return new RefusedError(refusal, `The vendor refuses: "${message}".`, "Ask the vendor about it.");
    return new ActionNeededError(
      `The vendor's answer (HTTP ${status}) is not the expected one.`,
      "Check apiUrl, or ask the vendor.",
    );
  }

  /** The vendor's text, fit for a message. */
  excerpt(text: string): string {
    return excerpt(text, [this.settings.apiKey]);
  }

  async #send(request: HttpRequest): Promise<HttpResponse> {
    const token = this.isOwn(request.url) && { authorization: `Bearer ${this.settings.apiKey}` };
    try {
      return await this.http.send(() => ({ ...request, headers: { ...request.headers, ...token } }));
    } catch (error) {
      if (!(error instanceof HttpError)) throw error;
      const problem = `No answer from the vendor: ${error.message}.`;
      throw error.kind === "certificate"
        ? new ActionNeededError(problem, "Check its certificate and its address.")
        : new NoAnswerError(problem);
    }
  }
}
