import { sum } from "../../../commerce/money.js";
import type { Order } from "../../../commerce/order.js";
import type { Settings } from "../settings.js";
import { realDeliveries, toAddress, toDeliveryAddress } from "./deliveries.js";
import { orderLines } from "./order-lines.js";
import type { ShopwareOrder } from "./order-schema.js";
import { paymentOf, paymentWarnings } from "./payment.js";

export function toOrder(order: ShopwareOrder, settings: Settings): Order {
  const deliveries = realDeliveries(order.deliveries);
  const [delivery] = deliveries;
  const destinations = new Set(deliveries.map(({ shippingOrderAddress }) => JSON.stringify(shippingOrderAddress)));
  return {
    id: order.id,
    number: order.orderNumber || order.id,
    placedAt: order.orderDateTime.toISOString(),
    currency: order.currency.isoCode.toUpperCase(),
    total: order.price.totalPrice.toFixed(),
    taxTotal: sum(order.price.calculatedTaxes.map(({ tax }) => tax)).toFixed(),
    lines: orderLines(order, settings),
    billing: toAddress(order.billingAddress),
    delivery: delivery && toDeliveryAddress(delivery.shippingOrderAddress),
    email: order.orderCustomer.email,
    vatId: order.orderCustomer.vatIds.find((id) => id !== "") ?? order.billingAddress.vatId,
    language: order.language?.locale.code.slice(0, 2).toLowerCase(),
    buyerNote: order.customerComment,
    payment: paymentOf(order, settings),
    shipping: delivery && {
      method: delivery.shippingMethod.technicalName || delivery.shippingMethod.name,
      title: delivery.shippingMethod.name,
      pickup: false,
    },
    channel: order.salesChannel.name,
    warnings: [
      ...paymentWarnings(order, settings),
      ...(destinations.size > 1 ? ["It goes to several addresses, and the ERP gets only one of them."] : []),
    ],
  };
}
