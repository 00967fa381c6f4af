import { toCents } from "../../../commerce/money.js";
import type { Address, Order, PaymentKind } from "../../../commerce/order.js";
import { namesPickupPoint, type PickupPoint, readPickupPoint } from "../../kit/pickup-point.js";
import { PAYMENT_STATUS, statusName } from "../statuses.js";
import { priceOrder } from "./order-lines.js";
import type { ShopAddress, ShopOrder } from "./order-schema.js";

const PAYMENT_KINDS: ReadonlyMap<string, PaymentKind> = new Map([
  ["prepayment", "prepayment"],
  ["invoice", "invoice"],
  ["cash", "cash-on-delivery"],
  ["debit", "direct-debit"],
  ["sepa", "direct-debit"],
  ["paypal", "paypal"],
  ["SwagPaymentPayPalUnified", "paypal"],
]);

/** An invoice order ships unpaid, but it must not once the shop has doubts about its money. */
const { refunded, review, declined, aborted } = PAYMENT_STATUS;
const DOUBTFUL_PAYMENTS: readonly number[] = [refunded, review, declined, aborted];
const CANCELLED_POSITION = 2;

export function toOrder(order: ShopOrder): Order {
  const { billing, shipping, dispatch, payment } = order;
  return {
    id: String(order.id),
    number: order.number || String(order.id),
    placedAt: order.orderTime.toISOString(),
    currency: order.currency.toUpperCase(),
    total: toCents(order.invoiceAmount).toFixed(2),
    ...priceOrder(order),
    billing: toAddress(billing),
    delivery: shipping ? { ...toAddress(shipping), ...pickupPoint(shipping) } : undefined,
    email: order.customer?.email,
    vatId: billing.vatId,
    language: order.languageSubShop?.locale?.locale.slice(0, 2),
    buyerNote: order.customerComment,
    payment: {
      method: payment?.name,
      kind: PAYMENT_KINDS.get(payment?.name ?? ""),
      paid: order.paymentStatusId === PAYMENT_STATUS.paid,
      transactionId: order.transactionId,
    },
    // A shipping method has no kind, so only its name can tell of a pickup.
    shipping: dispatch
      ? { method: String(dispatch.id), title: dispatch.name, pickup: /selbstabhol/i.test(dispatch.name) }
      : undefined,
    channel: String(order.shopId),
    warnings: warningsOf(order),
  };
}

function warningsOf({ paymentStatusId, shipping, details }: ShopOrder): string[] {
  const cancelled = details.filter(({ statusId }) => statusId === CANCELLED_POSITION);
  return [
    DOUBTFUL_PAYMENTS.includes(paymentStatusId) && `Its payment status in the shop is: ${statusName(paymentStatusId)}.`,
    !shipping && "The shop has no delivery address for it.",
    ...cancelled.map(({ articleName }) => `${articleName} is a cancelled position, but still part of the total.`),
  ].filter((warning) => warning !== false);
}

function toAddress(address: ShopAddress): Address {
  const { salutation, department, additionalAddressLine1, additionalAddressLine2 } = address;
  const country = address.country.iso.toUpperCase();
  return {
    salutation: salutation === "mr" || salutation === "ms" ? salutation : undefined,
    name: [address.title, address.firstName, address.lastName].filter(Boolean).join(" "),
    company: address.company,
    street: address.street,
    addition: [department, additionalAddressLine1, additionalAddressLine2].filter(Boolean).join(", "),
    postcode: address.zipCode,
    city: address.city,
    state: address.state?.shortCode.replace(`${country}-`, ""),
    country,
    phone: address.phone,
  };
}

function pickupPoint(address: ShopAddress): PickupPoint {
  const { street, additionalAddressLine1, additionalAddressLine2, company, department } = address;
  const lines = [street, additionalAddressLine1, additionalAddressLine2, company, department];
  return namesPickupPoint(lines) ? readPickupPoint(lines) : {};
}
