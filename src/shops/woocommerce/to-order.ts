import { sum } from "../../commerce/money.js";
import type { Order, PaymentKind } from "../../commerce/order.js";
import { billingAddress, deliveryAddress } from "./addresses.js";
import { metaText } from "./meta.js";
import { orderLines } from "./order-lines.js";
import type { WooOrder } from "./order-schema.js";
import type { Settings } from "./settings.js";

const PAYMENT_KINDS: ReadonlyMap<string, PaymentKind> = new Map([
  ["bacs", "prepayment"],
  ["cheque", "prepayment"],
  ["cod", "cash-on-delivery"],
  ["invoice", "invoice"],
  ["german_market_purchase_on_account", "invoice"],
  ["direct-debit", "direct-debit"],
  ["german_market_sepa_direct_debit", "direct-debit"],
  ["paypal", "paypal"],
  ["ppcp-gateway", "paypal"],
  ["stripe", "card"],
  ["woocommerce_payments", "card"],
  ["amazon_payments_advanced", "amazon-pay"],
]);

/** A payment date stays on an order whose payment was later disputed or reversed. */
const UNPAID_STATUSES: readonly string[] = ["pending", "on-hold", "failed"];
const PICKUP_METHODS: readonly string[] = ["local_pickup", "pickup_location"];

/** WooCommerce has no field for it, and each plugin has its own key. */
const VAT_ID_KEYS: readonly string[] = [
  "_shipping_vat_id",
  "_billing_vat_id",
  "_vat_id",
  "billing_vat",
  "_billing_vat_number",
  "_vat_number",
  "vat_number",
  "_billing_eu_vat_number",
  "_billing_eu_vat",
  "b2b_uid",
];

export function toOrder(order: WooOrder, settings: Settings): Order {
  return {
    id: String(order.id),
    number: order.number || String(order.id),
    placedAt: order.date_created_gmt.replace(/Z?$/, "Z"),
    currency: order.currency.toUpperCase(),
    total: order.total,
    taxTotal: order.total_tax,
    refunded: sum(order.refunds.map(({ total }) => total))
      .abs()
      .toFixed(),
    lines: orderLines(order, settings),
    billing: billingAddress(order),
    delivery: deliveryAddress(order, settings),
    email: order.billing.email,
    vatId: metaText(order.meta_data, [...settings.vatIdKeys, ...VAT_ID_KEYS]),
    language: metaText(order.meta_data, ["wpml_language"])?.slice(0, 2).toLowerCase(),
    buyerNote: order.customer_note,
    payment: {
      method: order.payment_method,
      kind: PAYMENT_KINDS.get(order.payment_method),
      paid: Boolean(order.date_paid_gmt) && !UNPAID_STATUSES.includes(order.status),
      transactionId: order.transaction_id,
    },
    shipping: shippingOf(order),
  };
}

/** The ERP has one method per order. If any package is sent, that must not be a pickup. */
function shippingOf({ shipping_lines: lines }: WooOrder): Order["shipping"] {
  const line = lines.find(({ method_id }) => !PICKUP_METHODS.includes(method_id)) ?? lines[0];
  return (
    line && {
      method: line.instance_id ? `${line.method_id}:${line.instance_id}` : line.method_id,
      title: line.method_title,
      pickup: PICKUP_METHODS.includes(line.method_id),
    }
  );
}
