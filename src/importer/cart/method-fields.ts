import { decimal } from "../../commerce/money.js";
import type { Order, PaymentKind } from "../../commerce/order.js";
import type { ShopOptions } from "../../sync/shop-options.js";
import { type CartPart, withoutEmpty } from "./fields.js";
import { safeText, safeToken } from "./safe-text.js";

const PAYMENT_TYPES: Readonly<Record<PaymentKind, string>> = {
  prepayment: "vorkasse",
  invoice: "rechnung",
  "cash-on-delivery": "nachnahme",
  "direct-debit": "lastschrift",
  card: "kreditkarte",
  paypal: "paypal",
  "amazon-pay": "amazon",
};

/** The payment types that a fresh ERP has. */
export const USUAL_PAYMENT_TYPES: readonly string[] = [...Object.values(PAYMENT_TYPES), "bar"];

/** Shops call these paid when they merely release the order. Marked as paid, nobody would ask for the money. */
const COLLECTED_LATER: readonly PaymentKind[] = ["invoice", "cash-on-delivery", "direct-debit"];
const TYPES_COLLECTED_LATER: readonly string[] = COLLECTED_LATER.map((kind) => PAYMENT_TYPES[kind]);
const TYPES_COLLECTED_BY_ERP: readonly string[] = [...TYPES_COLLECTED_LATER, "vorkasse", "bar"];

/** Payment and shipping method. One without a mapping goes out under the shop's name, for the ERP's own mapping. */
export function methodFields({ payment, shipping, total }: Order, options: ShopOptions): CartPart {
  const paymentType = erpPaymentType(payment, options);
  const isAmong = (types: readonly string[]): boolean =>
    types.some((type) => type.toLowerCase() === paymentType.toLowerCase());
  const merchantsOwn = isAmong(options.erpCollectedPayments);
  const collectedLater =
    isAmong(TYPES_COLLECTED_LATER) || (payment.kind ? COLLECTED_LATER.includes(payment.kind) : merchantsOwn);
  const paid = decimal(total).isZero() || (payment.paid && !collectedLater);
  const collected = merchantsOwn || isAmong(TYPES_COLLECTED_BY_ERP);

  return {
    fields: withoutEmpty({
      zahlungsweise: paymentType,
      transaktionsnummer: safeToken(payment.transactionId),
      vorabbezahltmarkieren: paid ? "1" : "0",
      // Without it the ERP adds a fee from its own price list.
      nachnahmepreisnetto: (paymentType === "nachnahme" || payment.kind === "cash-on-delivery") && "0",
      lieferung: erpShippingType(shipping, options),
    }),
    holds: paid || collected ? [] : [`The order is not paid (payment method: ${payment.method ?? "none"}).`],
  };
}

export function erpPaymentType(
  { method, kind }: Pick<Order["payment"], "method" | "kind">,
  options: ShopOptions,
): string {
  return mapped(options.paymentMethods, [method]) ?? (kind ? PAYMENT_TYPES[kind] : safeToken(method));
}

export function erpShippingType(shipping: Order["shipping"], options: ShopOptions): string {
  // In a key such as `flat_rate:3`, the part before the colon stands for all methods of its kind.
  const keys = [shipping?.method, shipping?.title, shipping?.method?.split(":")[0]];
  return (
    mapped(options.shippingMethods, keys) ??
    (shipping?.pickup ? "selbstabholer" : safeText(shipping?.title ?? shipping?.method))
  );
}

function mapped(mapping: Record<string, string>, keys: (string | undefined)[]): string | undefined {
  const key = keys.find((candidate) => candidate !== undefined && Object.hasOwn(mapping, candidate));
  return key === undefined ? undefined : mapping[key];
}
