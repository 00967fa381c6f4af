import { z } from "zod";
import type { OrderPage } from "../../contract.js";
import { type AdminApi, PAGE_SIZE } from "../api/admin-api.js";
import { ascending, during, equalsAny, type Filter } from "../api/criteria.js";
import { idSchema } from "../api/values.js";
import { ORDER_PAYMENT, orderPaymentSchema } from "./order-schema.js";
import { paymentObstacle } from "./payment.js";

const listedSchema = z.looseObject({ id: idSchema, autoIncrement: z.int() });

/**
 * Selects by state alone, so an old order that is paid today is found. The cursor only tells which orders are new:
 * one whose payment keeps it back is listed once, for the ledger to record why, and then not until that changes.
 */
export async function* listOrders(
  api: AdminApi,
  { cursor, placedFrom }: { cursor?: string; placedFrom?: Date },
): AsyncIterable<OrderPage> {
  const seenUpTo = Number(cursor) || 0;
  const wanted: Filter[] = [equalsAny("stateMachineState.technicalName", api.settings.importStates)];
  if (placedFrom) wanted.push(during("orderDateTime", placedFrom));

  const isDue = (row: z.output<typeof listedSchema>): boolean => {
    const payment = orderPaymentSchema.safeParse(row).data;
    return row.autoIncrement > seenUpTo || !payment || !paymentObstacle(payment, api.settings, api.context.clock());
  };
  // Page numbers would shift whenever an order is acknowledged meanwhile.
  for (let after = 0; ; ) {
    const filter: Filter[] = [...wanted, { type: "range", field: "autoIncrement", parameters: { gt: after } }];
    const criteria = { ...ORDER_PAYMENT, filter, sort: ascending("autoIncrement"), limit: PAGE_SIZE };
    const rows = await api.search("order", criteria, listedSchema);
    after = rows.at(-1)?.autoIncrement ?? after;
    yield { orders: rows.filter(isDue).map(({ id }) => ({ id })), cursor: String(Math.max(after, seenUpTo)) };
    if (rows.length < PAGE_SIZE) return;
  }
}
