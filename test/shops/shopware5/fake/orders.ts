import { TZDate } from "@date-fns/tz";
import { fromWallClock } from "../../../../src/commerce/time.js";
import { ApiError, byId, list } from "./lists.js";

const WRITABLE = ["orderStatusId", "paymentStatusId", "trackingCode", "internalComment", "clearedDate"];

/** As PHP prints it: `2026-12-20T10:54:17+0100`. */
export const shopTime = (instant) =>
  new TZDate(instant, "Europe/Berlin")
    .toISOString()
    .replace(/\.\d+/, "")
    .replace(/:(\d\d)$/, "$1");

export const orderRoutes = {
  "GET orders": (shop, { query }) =>
    list(
      shop.orders.map(({ details, billing, shipping, payment, dispatch, ...head }) => head),
      query,
      (order) => ({
        ...order,
        status: order.orderStatusId,
        cleared: order.paymentStatusId,
        orderTime: order.orderTime.slice(0, 19).replace("T", " "),
      }),
    ),

  "GET orders/id": (shop, { id }) => ({
    data: byId(
      shop.orders.filter(({ orderStatusId }) => orderStatusId !== -1),
      id,
      "Order",
    ),
  }),

  "PUT orders/id"(shop, { id, body }) {
    const order = byId(shop.orders, id, "Order");
    if (body.orderStatusId > 8) throw new ApiError(404, `OrderStatus by id ${body.orderStatusId} not found`);
    for (const name of WRITABLE) if (name in body) order[name] = body[name];
    // An offset is dropped, not converted.
    if (body.clearedDate) order.clearedDate = shopTime(fromWallClock(body.clearedDate.slice(0, 19), "Europe/Berlin"));
    if (body.details) order.details = order.details.filter((old) => body.details.some(({ id }) => id === old.id));
    return { data: { id: order.id } };
  },
};
