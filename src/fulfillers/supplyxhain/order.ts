import { decimal } from "../../commerce/money.js";
import { DAY } from "../../commerce/time.js";
import type { HttpResponse } from "../../http/client.js";
import type { DriverStore } from "../../shops/contract.js";
import { BusyError, RefusedError } from "../../shops/errors.js";
import type { Attempt, Handover } from "../contract.js";
import type { Basket, Quote } from "../supplier.js";
import { askForQuote, judge } from "./quote.js";
import { wantedOf } from "./requests.js";
import type { VendorApi } from "./vendor-api.js";

/** With these, the vendor's error is about the basket. With others it is about the token or the address of the API. */
const BASKET_REFUSED: readonly number[] = [200, 400, 413, 422];
/** Not 409, which may say that the order exists. */
const ORDER_REFUSED: readonly number[] = [...BASKET_REFUSED, 401, 402, 403, 404, 405, 410, 415];
const REMEMBER = { keepForMs: 365 * DAY };
const MAY_EXIST = "An earlier try may have reached the vendor. Ask there before you hand it over again.";

/** Orders a basket if the vendor's fresh quote matches it or has the approved terms. */
export async function order(api: VendorApi, store: DriverStore, basket: Basket, attempt: Attempt): Promise<Handover> {
  const sentKey = `order-sent/${attempt.key}`;
  const mayExist = Boolean(await store.get(sentKey));
  let isSent = false;
  const outcome = await quoteAndOrder(api, basket, {
    ...attempt,
    async commit() {
      await store.set(sentKey, "yes", REMEMBER);
      await attempt.commit();
      isSent = true;
    },
  });
  if (outcome.status === "accepted") return outcome;
  if (!mayExist) {
    if (isSent) await store.set(sentKey, "", REMEMBER);
    return outcome;
  }
  if (outcome.status === "retry") return outcome;
  // The earlier try may have taken the very stock that is missing now. A refusal would bring a new key, and a second order.
  const terms = outcome.status === "held" ? outcome.terms : "";
  return { status: "held", reason: `${outcome.reason} ${MAY_EXIST}`, terms };
}

async function quoteAndOrder(api: VendorApi, basket: Basket, attempt: Attempt): Promise<Handover> {
  if (wantedOf(api.settings, basket).length === 0) return { status: "refused", reason: "It has no goods." };
  const base = await api.discover();
  // Before the commit, so that it does not pass for an unknown outcome.
  api.trusted(base.order_url);
  const quoted = await askForQuote(api, base, basket).catch((error: unknown) =>
    error instanceof RefusedError && BASKET_REFUSED.includes(error.answer.status) ? error : Promise.reject(error),
  );
  if (quoted instanceof RefusedError) return { status: "refused", reason: quoted.message };

  const { differences, terms, lines } = await judge(api, base, quoted);
  if (differences.length > 0 && terms !== attempt.approvedTerms)
    return { status: "held", reason: differences.join(" "), terms };
  if (lines.every(({ isShipping, product }) => isShipping || !product))
    return { status: "refused", reason: "The vendor offers none of the goods." };

  const body = { ...quoted.parties, items: lines.map(toItem) };
  await attempt.commit();
  return outcomeOf(api, await api.post(base.order_url, body, { headers: { "idempotency-key": attempt.key } }));
}

function toItem({ name, product, quantity, unitNet, taxRate }: Quote["lines"][number]): object {
  return {
    name,
    product: product ?? undefined,
    quantity: decimal(quantity).toNumber(),
    single_net_price: decimal(unitNet).toNumber(),
    tax_rate: decimal(taxRate ?? 0).toNumber(),
  };
}

/** Throws unless it is certain whether the order was stored. A 5xx never is, since a proxy may have made it up. */
function outcomeOf(api: VendorApi, response: HttpResponse): Handover {
  const reference = response.status < 300 ? statusUrlIn(response.body, api.settings.apiUrl) : undefined;
  if (reference) return { status: "accepted", reference };
  const failure = api.failure(response);
  if (failure instanceof BusyError) return { status: "retry", reason: failure.message };
  if (
    failure instanceof RefusedError &&
    ORDER_REFUSED.includes(failure.answer.status) &&
    !namesOrder(failure.answer.body)
  )
    return { status: "refused", reason: failure.message };
  throw failure;
}

/** The protocol's "single string" comes bare or as JSON. */
function statusUrlIn(body: string, apiUrl: string): string | undefined {
  const text = unquoted(body.trim());
  return /^(https?:\/)?\/[^\s<>"]+$/i.test(text) && URL.canParse(text, apiUrl) ? new URL(text, apiUrl).href : undefined;
}

function unquoted(text: string): string {
  try {
    return text.startsWith('"') ? String(JSON.parse(text)).trim() : text;
  } catch {
    return text;
  }
}

/** An error beside an order's id or URL is about something that failed after it was stored. */
function namesOrder(body: unknown): boolean {
  return Object.entries(body ?? {}).some(([name, value]) => /^(order_?|status_?)?(id|url)$/i.test(name) && value);
}
