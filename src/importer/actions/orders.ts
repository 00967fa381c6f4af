import { countOrders, fetchOrders } from "../../sync/order-lookup.js";
import type { OfferedOrder } from "../../sync/order-queue.js";
import { recordPoll } from "../../sync/shop-status.js";
import { writeCart } from "../cart/write-cart.js";
import { encodePhp, type WireValue } from "../wire/encoding.js";
import type { Action, Call } from "./action.js";
import { type OrderRequest, parseOrderRequest } from "./order-request.js";

export const countOrdersAction: Action = {
  async run({ shop, data, preview, sync, queue }) {
    const request = parseOrderRequest(data, shop.options.timeZone);
    // The archive job says only later whether it wants cancelled orders. A count that is too high is harmless.
    if (request.by === "number") return countOrders(sync, shop, { ...request, includeCancelled: true });
    if (request.by !== "queue") return countOrders(sync, shop, request);
    if (!preview) await recordPoll(sync, shop);
    return shop.options.flows.orders || preview ? queue.count(shop) : 0;
  },
  failure: () => 0,
  handsOutOrders: true,
};

export const getOrdersAction: Action = {
  async run(call) {
    const { shop, data, preview, sync, queue } = call;
    const request = parseOrderRequest(data, shop.options.timeZone);
    // A run in batches has no count.
    if (request.by === "queue" && request.limit > 1 && !preview) await recordPoll(sync, shop);
    if (request.by === "queue" && !shop.options.flows.orders && !preview) return null;
    const orders =
      request.by === "queue"
        ? await queue.offer(shop, { limit: request.limit, preview })
        : await fetchOrders(sync, shop, request);
    const entries = orders.flatMap((order) => toEntry(order, request, call) ?? []);
    // An empty list would make the ERP stage a blank order.
    return entries.length > 0 ? entries : null;
  },
  failure: () => null,
  handsOutOrders: true,
};

function toEntry({ order, reference }: OfferedOrder, request: OrderRequest, call: Call): WireValue | undefined {
  try {
    const { cart } = writeCart(order, reference, call.shop.options);
    // By number, the archive job compares this with an end date that it does not have, and skips the order.
    if (request.by === "number") delete cart.zeitstempel;
    return {
      id: reference,
      sessionid: "",
      logdatei: "",
      warenkorb: encodePhp(cart),
      warenkorbjson: Buffer.from(JSON.stringify(cart)).toString("base64"),
    };
  } catch (error) {
    call.sync.log.error({ shop: call.shop.slug, order: order.number, err: error }, "cannot write the cart");
    return undefined;
  }
}
