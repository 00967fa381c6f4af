import { DAY, shift, toWallClock } from "../../../commerce/time.js";
import type { OrderPage } from "../../contract.js";
import type { Filter, ShopwareApi } from "../api.js";
import { stubOf } from "./marks.js";
import { orderHeadSchema } from "./order-schema.js";

/** Acknowledging takes an order out of this list, so it stays short and needs no cursor that could skip one. */
export async function* listOrders(api: ShopwareApi, placedFrom: Date | undefined): AsyncGenerator<OrderPage> {
  const { importStatuses, importPaymentStatuses } = api.settings;
  const filters: Filter[] = [["status", "IN", importStatuses], ...realOrders(api)];
  if (importPaymentStatuses.length > 0) filters.push(["cleared", "IN", importPaymentStatuses]);
  // A day early is early enough in any zone. The gateway applies the start date exactly.
  if (placedFrom) filters.push(["orderTime", ">=", toWallClock(shift(placedFrom, -DAY), "UTC")]);
  for await (const heads of api.pages("orders", orderHeadSchema, filters)) yield { orders: heads.map(stubOf) };
}

/** Every buyer who sees the confirmation page leaves an order behind, with the number 0. */
export function realOrders({ settings: { subshops } }: ShopwareApi): Filter[] {
  const placed: Filter = ["number", "!=", "0"];
  return subshops.length > 0 ? [placed, ["shopId", "IN", subshops]] : [placed];
}
