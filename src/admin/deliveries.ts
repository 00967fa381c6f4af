import { z } from "zod";
import type { Fulfiller } from "../dispatch/fulfiller.js";
import { type ShownDelivery, withMessages } from "../dispatch/status.js";
import { listDeliveries } from "../store/delivery-rows.js";
import { DELIVERY_STATES } from "../store/schema.js";
import type { SyncContext } from "../sync/shop.js";
import { beforeSchema } from "./inputs.js";
import { loadPage, type Page } from "./paging.js";

export const deliveryFilterSchema = beforeSchema.extend({ state: z.enum(DELIVERY_STATES).optional() });

export async function loadDeliveries(
  sync: SyncContext,
  { id }: Fulfiller,
  { state, before, limit }: z.output<typeof deliveryFilterSchema> & { limit: number },
): Promise<Page<ShownDelivery, number>> {
  const page = await loadPage(
    limit,
    (count) => listDeliveries(sync.db, id, { states: state && [state], before, limit: count }),
    (row) => row.id,
  );
  return { ...page, items: await withMessages(sync, id, page.items) };
}
