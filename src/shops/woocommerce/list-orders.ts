import { createHash } from "node:crypto";
import { z } from "zod";
import { HOUR, MINUTE, SECOND, shift } from "../../commerce/time.js";
import type { OrderPage, OrderStub } from "../contract.js";
import { gmt, PAGE_SIZE, type WooApi } from "./api.js";
import { type OrderHead, orderHeadSchema } from "./order-schema.js";
import type { Settings } from "./settings.js";

/** For orders that are stamped before they become visible. */
const OVERLAP_MS = 10 * MINUTE;
/** For what modification times miss, such as orders that were written straight into the database. */
const SWEEP_EVERY_MS = HOUR;
const MAX_PASSES = 3;

/** `<listed>/<swept>`, in milliseconds by the shop's and by our clock. */
const cursorSchema = z
  .string()
  .regex(/^\d+\/\d+$/)
  .transform((cursor) => cursor.split("/").map(Number))
  .pipe(z.tuple([z.number(), z.number()]));

/** Lists by status. Only a shop with more than a page of open orders is asked for recent changes instead. */
export async function* listOrders(
  api: WooApi,
  settings: Settings,
  { cursor, placedFrom }: { cursor?: string; placedFrom?: Date },
): AsyncGenerator<OrderPage> {
  const now = api.context.clock().getTime();
  const [listedAt, sweptAt] = cursorSchema.safeParse(cursor).data ?? [0, 0];
  const sweep = Math.abs(now - sweptAt) > SWEEP_EVERY_MS;
  const query = {
    status: settings.importStatuses.join(","),
    orderby: "id",
    order: "asc",
    _fields: "id,order_key",
    dates_are_gmt: "true",
    ...(placedFrom && { after: gmt(shift(placedFrom, -SECOND)) }),
    ...(!sweep && { modified_after: gmt(new Date(listedAt - OVERLAP_MS)) }),
  };

  const seen = new Set<number>();
  let startedAt: number | undefined;
  // An order that leaves the list shifts a later one onto a page that was read already. So several pages are
  // believed only when another pass finds nothing new.
  for (let pass = 1; pass <= MAX_PASSES; pass++) {
    const seenBefore = seen.size;
    let pages = 0;
    for await (const { body, headers } of api.pages("orders", query, orderHeadSchema)) {
      startedAt ??= Date.parse(headers.get("date") ?? "") || now;
      pages++;
      const unseen = body.filter(({ id }) => !seen.has(id));
      for (const { id } of unseen) seen.add(id);
      yield { orders: unseen.map(stubOf) };
    }
    if (pages === 1 || seen.size === seenBefore) {
      yield { orders: [], cursor: sweep && seen.size <= PAGE_SIZE ? "" : `${startedAt}/${sweep ? now : sweptAt}` };
      return;
    }
  }
}

/** The order key opens the order's page in the shop, so only its hash is kept. */
export function stubOf({ id, order_key: key }: OrderHead): OrderStub {
  return { id: String(id), fingerprint: key ? createHash("sha256").update(key).digest("hex").slice(0, 16) : undefined };
}
