import { storable } from "../commerce/text.js";
import { SECOND } from "../commerce/time.js";
import { deleteNotices, type LinkNotice, oldestNotices } from "../store/link-notice-rows.js";
import { wakeCopies } from "../store/link-order-rows.js";
import { wantProducts } from "../store/link-product-rows.js";
import type { Filter } from "./client/query.js";
import type { Job, Link } from "./link.js";
import { ANY_STATUS, productIdsOf, type SalesOrder, salesOrderSchema } from "./sales-orders.js";
import { deliveryNotes } from "./shipments/delivery-notes.js";

const NOTICES_PER_STEP = 50;
/** Lets a burst of webhooks become one request. */
const NOTICES_PAUSE_MS = 3 * SECOND;

/** Reads the documents that webhooks have named. Nothing else in a webhook is believed. */
export const noticesJob: Job = {
  reserve: 0.15,
  async step(link) {
    const { sync, shop, api } = link;
    const notices = await oldestNotices(sync.db, shop.id, NOTICES_PER_STEP);
    if (notices.length === 0) return undefined;
    const named = (kind: LinkNotice["kind"]): string[] =>
      notices.filter((notice) => notice.kind === kind).map(({ documentId }) => documentId);
    const notes =
      named("delivery-note").length > 0 ? await deliveryNotes(api, ["id", "in", named("delivery-note")]) : [];
    const ids = [...new Set([...named("sales-order"), ...notes.flatMap(({ salesOrder }) => salesOrder?.id ?? [])])];
    if (ids.length > 0) await noteChanges(link, [["id", "in", ids]]);
    await deleteNotices(sync.db, notices);
    return { pauseMs: NOTICES_PAUSE_MS };
  },
};

/** Stands in for webhooks that never come. Its cursor is Xentral's time of the newest change that was seen. */
export const changesJob: Job = {
  reserve: 0.15,
  async step(link, cursor) {
    const [newest] = await noteChanges(link, cursor ? [["updatedAt", "greaterThan", cursor]] : []);
    return { pauseMs: link.settings.pollSeconds * SECOND, cursor: newest?.updatedAt || cursor };
  },
};

/** An order of any channel may have moved stock, and one of ours may have been shipped. One page is enough for a hint. */
async function noteChanges({ sync, shop, api }: Link, filter: Filter[]): Promise<SalesOrder[]> {
  const query = { filter: [...filter, ANY_STATUS], sort: "-updatedAt", include: ["lineItems"] };
  const { items } = await api.page("v3/salesOrders", salesOrderSchema, query);
  await wantProducts(sync.db, shop.id, productIdsOf(items), sync.clock());
  await wakeCopies(
    sync.db,
    shop.id,
    items.map(({ externalOrderNumber }) => storable(externalOrderNumber)),
    sync.clock(),
  );
  return items;
}
