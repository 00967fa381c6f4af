import { hash } from "node:crypto";
import { z } from "zod";
import { HOUR, MINUTE, SECOND, shift } from "../../commerce/time.js";
import type { OrderPage, OrderStub } from "../contract.js";
import { gmt, PAGE_SIZE, type WooApi } from "./api.js";
import type { Query } from "./authentication.js";
import { type OrderHead, orderHeadSchema } from "./order-schema.js";
import type { Settings } from "./settings.js";

const GLANCE_SIZE = 10;
/** For orders that are stamped before they become visible. */
const OVERLAP_MS = 10 * MINUTE;
/** For what modification times miss, such as orders that were written straight into the database. */
const SWEEP_EVERY_MS = HOUR;
const MAX_PASSES = 3;

/** A look at the open orders that changed last. */
interface Glance {
  /** Changes whenever an order joins or leaves the open ones, or one of them is changed. */
  signature: string;
  total: number;
  /** By the shop's clock, and by ours. */
  at: number;
  takenAt: number;
  /** Times have whole seconds, so a further change in this one might not show. */
  unsettled: boolean;
  orders: OrderStub[];
}

/** The signatures at the last listing and at the last complete one, with the shop's time of one and ours of the other. */
const cursorSchema = z.tuple([z.string(), z.coerce.number(), z.string(), z.coerce.number()]);

/** Lists by status, at a cost that follows what has changed and not how many orders are open. */
export function orderLister(
  api: WooApi,
  settings: Settings,
): (since: { cursor?: string; placedFrom?: Date }) => AsyncGenerator<OrderPage> {
  // The ERP's run starts with a probe. If that has seen a change, the listing need not look again.
  let unlisted: Glance | undefined;
  return async function* ({ cursor = "", placedFrom }) {
    const [listed, listedAt, swept, sweptAt] = cursorSchema.safeParse(cursor.split("/")).data ?? ["", 0, "", 0];
    const open = {
      status: settings.importStatuses.join(","),
      dates_are_gmt: "true",
      ...(placedFrom && { after: gmt(shift(placedFrom, -SECOND)) }),
    };
    const now = api.context.clock().getTime();
    const earlier = unlisted;
    unlisted = undefined;
    const glance = earlier && now - earlier.takenAt < MINUTE ? earlier : await glanceAt(api, open);
    const { signature, total } = glance;
    if (total <= glance.orders.length) return yield { orders: glance.orders };

    const isSmall = total <= PAGE_SIZE;
    const sweep = isSmall || (signature !== swept && Math.abs(now - sweptAt) > SWEEP_EVERY_MS);
    if (signature === listed && (isSmall || !sweep)) return yield { orders: [] };
    if (glance !== earlier) {
      unlisted = glance;
      yield { orders: [] };
      unlisted = undefined;
    }
    const complete = yield* allPages(
      api,
      sweep ? open : { ...open, modified_after: gmt(new Date(listedAt - OVERLAP_MS)) },
    );
    const trusted = isSmall && glance.unsettled ? "" : signature;
    if (complete)
      yield { orders: [], cursor: [trusted, glance.at, ...(sweep ? [trusted, now] : [swept, sweptAt])].join("/") };
  };
}

async function glanceAt(api: WooApi, open: Query): Promise<Glance> {
  const takenAt = api.context.clock().getTime();
  const query = {
    ...open,
    orderby: "modified",
    order: "desc",
    per_page: String(GLANCE_SIZE),
    _fields: "id,order_key,date_modified_gmt",
  };
  const { body, headers } = await api.get("orders", query, z.array(orderHeadSchema));
  const at = Date.parse(headers.get("date") ?? "") || takenAt;
  const times = body.map((order) => String(order.date_modified_gmt));
  const orders = body.toSorted((a, b) => a.id - b.id).map(stubOf);
  // Without a count, nothing proves that all is as it was.
  const total = Number(headers.get("x-wp-total") ?? (body.length < GLANCE_SIZE ? body.length : Infinity));
  const signature = hash("sha256", JSON.stringify([Number.isFinite(total) ? total : takenAt, orders, times])).slice(
    0,
    16,
  );
  return { signature, total, at, takenAt, unsettled: times.some((time) => time >= gmt(new Date(at))), orders };
}

/** Says whether it has seen them all. An order that leaves the list shifts a later one onto a page that was read already. */
async function* allPages(api: WooApi, filter: Query): AsyncGenerator<OrderPage, boolean> {
  const seen = new Set<number>();
  for (let pass = 1; pass <= MAX_PASSES; pass++) {
    const seenBefore = seen.size;
    const totals: (string | null)[] = [];
    for await (const { body, headers } of api.pages(
      "orders",
      { ...filter, orderby: "id", order: "asc", _fields: "id,order_key" },
      orderHeadSchema,
    )) {
      totals.push(headers.get("x-wp-total"));
      const unseen = body.filter(({ id }) => !seen.has(id));
      for (const { id } of unseen) seen.add(id);
      yield { orders: unseen.map(stubOf) };
    }
    const stoodStill = totals.every((total) => total !== null && total === totals[0]);
    if (totals.length === 1 || stoodStill || seen.size === seenBefore) return true;
  }
  return false;
}

/** The order key opens the order's page in the shop, so only its hash is kept. */
export function stubOf({ id, order_key: key }: OrderHead): OrderStub {
  return { id: String(id), fingerprint: key ? hash("sha256", key).slice(0, 16) : undefined };
}
