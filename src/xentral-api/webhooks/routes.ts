import { Hono } from "hono";
import { SECOND, shift } from "../../commerce/time.js";
import { readBody } from "../../http/body.js";
import { parseJsonAnswer } from "../../http/json.js";
import { hastenDispatches } from "../../store/fulfiller-rows.js";
import { addNotice } from "../../store/link-notice-rows.js";
import { wantProducts } from "../../store/link-product-rows.js";
import { CallRecord } from "../../sync/call-record.js";
import type { SyncContext } from "../../sync/shop.js";
import type { ShopRegistry } from "../../sync/shop-registry.js";
import { SignInThrottle } from "../../sync/sign-in-throttle.js";
import { readEvent } from "./events.js";
import { isSignedRecently, signatureKey } from "./signature.js";

export const WEBHOOK_PATH = "/webhooks/xentral";
const MAX_BODY_BYTES = 2 ** 20;
/** Lets a burst of dispatches become one request. */
const DISPATCH_PAUSE_MS = 3 * SECOND;

/** An event only says what to read next, so a repeated, late or lost one does no harm. */
export function webhookRoutes(sync: SyncContext, shops: ShopRegistry): Hono {
  const throttle = new SignInThrottle(sync.clock);
  const calls = new CallRecord(sync);
  return new Hono().post("/:slug", async (c) => {
    const shop = await shops.find(c.req.param("slug"));
    if (!shop?.xentral) return c.text("No shop of this name is linked to Xentral.\n", 404);
    const body = await readBody(c.req.raw, MAX_BODY_BYTES).catch(() => undefined);
    if (!body) return c.text("The body is incomplete, or larger than 1 MiB.\n", 413);
    const now = sync.clock();
    const refused = !isSignedRecently(body, c.req.raw.headers, signatureKey(shop), now);
    await calls.note(shop, { refused });
    if (refused) {
      return c.text(
        "The signature is wrong, or more than five minutes old.\n",
        (await throttle.penalize(shop.slug)) ? 429 : 401,
      );
    }
    const event = readEvent(parseJsonAnswer(body.toString())?.value);
    if (!event) return c.text("The body is no event of Xentral.\n", 400);
    if (event === "ignored") return c.body(null, 204);
    if (event.isDispatch) await hastenDispatches(sync.db, shop.id, shift(now, DISPATCH_PAUSE_MS));
    if (event.subject === "product") await wantProducts(sync.db, shop.id, [event.id], now);
    else await addNotice(sync.db, { shopId: shop.id, kind: event.subject, documentId: event.id, receivedAt: now });
    return c.body(null, 204);
  });
}
