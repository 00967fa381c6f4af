import { setTimeout as sleep } from "node:timers/promises";
import { SECOND } from "../commerce/time.js";
import { CallRecord } from "../sync/call-record.js";
import { explain, isExplained, RequestError } from "../sync/errors.js";
import type { Shop } from "../sync/shop.js";
import type { ShopRegistry } from "../sync/shop-registry.js";
import { SignInThrottle } from "../sync/sign-in-throttle.js";
import { within } from "../sync/waiting.js";
import type { Action, Services } from "./actions/action.js";
import { auth } from "./actions/auth.js";
import { actionByName, isAction } from "./actions/by-name.js";
import { PREVIEW_AGENT } from "./erp-player.js";
import { decodePhp, encodePhp, type WireValue } from "./wire/encoding.js";
import { ImporterForm } from "./wire/form.js";
import { PhpFormatError } from "./wire/php-reader.js";
import { Refusal } from "./wire/refusal.js";
import { parseTarget } from "./wire/target.js";
import { identifyToken, type TokenKind, wireTokens } from "./wire/token.js";

/** The part of an answer's time that may be spent waiting for the shop. */
export const SHOP_SHARE = 0.75;
const RETRY_PAUSE_MS = 500;

interface Answer {
  status: number;
  value: WireValue;
  failed?: true;
}

/** Answers the ERP's calls: always, in time, and in the type that the action needs. */
export class Importer {
  readonly #throttle: SignInThrottle;
  readonly #calls: CallRecord;
  readonly #tokens = new WeakMap<Shop, Record<TokenKind, string>>();

  constructor(
    private readonly services: Services,
    private readonly shops: ShopRegistry,
    /** The ERP itself would wait for ever. */
    private readonly answerLimitMs: number,
    private readonly observe: (call: { action: string; ok: boolean; milliseconds: number }) => void,
  ) {
    this.#throttle = new SignInThrottle(services.sync.clock);
    this.#calls = new CallRecord(services.sync);
  }

  async handle(request: Request): Promise<Response> {
    const { slug, action: name } = parseTarget(new URL(request.url));
    const action = actionByName(name);
    const log = this.services.sync.log.child({ shop: slug.slice(0, 64), action: name });
    const startedAt = performance.now();

    const answering = this.#run(request, slug, action).then(
      (value): Answer => ({ status: 200, value }),
      (error: unknown): Answer => {
        const { status, cause } = classify(error);
        if (status !== 429) log[status === 500 ? "error" : "warn"]({ err: error }, "call failed");
        return { status, value: action.failure(cause), failed: true };
      },
    );
    let answer = await within(this.answerLimitMs, answering);
    if (answer === "timed-out") {
      const cause = `No result within ${this.answerLimitMs / SECOND} s. Check that the shop and the database answer.`;
      log.warn(cause);
      answer = { status: 200, value: action.failure(cause), failed: true };
    }
    const milliseconds = performance.now() - startedAt;
    log.debug({ status: answer.status, ms: Math.round(milliseconds) }, "call answered");
    // Anybody can make up names, and each would be a time series.
    this.observe({ action: isAction(name) ? name : "unknown", ok: !answer.failed, milliseconds });
    const headers = { "content-type": "text/plain; charset=utf-8", "cache-control": "no-store" };
    return new Response(encodePhp(answer.value), { status: answer.status, headers });
  }

  async #run(request: Request, slug: string, action: Action): Promise<WireValue> {
    const retryUntil = action.sentOnlyOnce ? performance.now() + this.answerLimitMs / 2 : 0;
    const deadline = performance.now() + this.answerLimitMs * SHOP_SHARE;
    const form = new ImporterForm(request);
    const token = await form.token();
    const shop = await retrying(() => this.#signIn(slug, token, action), retryUntil);
    const preview = request.headers.get("user-agent") === PREVIEW_AGENT;
    // Reports still count: they may be about orders from before the link.
    if (shop.xentral && !preview && (action.handsOutOrders || action === auth)) {
      throw new Refusal(409, "This shop is linked to Xentral's REST API, and its orders go that way.");
    }
    if (!preview) await this.#calls.note(shop, { refused: false });
    const encoded = await form.data();
    const call = {
      shop,
      data: encoded === "" ? null : decodePhp(encoded),
      preview,
      deadline,
      ...this.services,
    };
    return retrying(() => action.run(call), retryUntil);
  }

  async #signIn(slug: string, token: string, action: Action): Promise<Shop> {
    const shop = await this.shops.find(slug);
    if (!shop) {
      return this.#refuse("", new Refusal(404, "The gateway has no shop under this URL. Check the URL in the ERP."));
    }
    const expected = this.#tokens.get(shop) ?? wireTokens(shop);
    this.#tokens.set(shop, expected);
    const kind = identifyToken(token, expected);
    if (kind === "correct" || (kind === "faulty" && !action.handsOutOrders)) return shop;
    await this.#calls.note(shop, { refused: true });
    const cause = kind
      ? "Orders are not handed out for the token of the ERP's faulty cipher."
      : "The import key or token is wrong. Enter both in the ERP as the gateway gave them.";
    return this.#refuse(slug, new Refusal(401, cause));
  }

  async #refuse(target: string, refusal: Refusal): Promise<never> {
    const throttled = await this.#throttle.penalize(target);
    throw throttled ? new Refusal(429, `Too many failed sign-ins. ${refusal.message}`) : refusal;
  }
}

function classify(error: unknown): { status: number; cause: string } {
  if (error instanceof Refusal) return { status: error.status, cause: error.message };
  if (error instanceof PhpFormatError || error instanceof RequestError) return { status: 400, cause: error.message };
  // A failing shop is no fault of this call.
  return { status: isExplained(error) ? 200 : 500, cause: explain(error) };
}

/** Waits out a database that is restarting. */
async function retrying<Result>(work: () => Promise<Result>, until: number): Promise<Result> {
  for (;;) {
    try {
      return await work();
    } catch (error) {
      if (classify(error).status !== 500 || performance.now() >= until) throw error;
      await sleep(RETRY_PAUSE_MS);
    }
  }
}
