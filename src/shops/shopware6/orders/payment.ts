import { sum, toCents } from "../../../commerce/money.js";
import type { Order, PaymentKind } from "../../../commerce/order.js";
import { MINUTE, shift } from "../../../commerce/time.js";
import type { Settings } from "../settings.js";
import type { OrderPayment, ShopwareOrder, Transaction } from "./order-schema.js";

/** Shopware's own handlers take no money, so their orders have nothing to wait for. */
const OFFLINE_HANDLER = /^Shopware\\Core\\.*\\(Pre|Invoice|Cash|Debit|Default)Payment$/;

/** By the handler's class. A plugin's invoice or direct debit is not among them: its provider collects the money. */
const PAYMENT_KINDS: readonly [RegExp, PaymentKind][] = [
  [/^Shopware\\Core\\.*\\PrePayment$/, "prepayment"],
  [/^Shopware\\Core\\.*\\InvoicePayment$/, "invoice"],
  [/^Shopware\\Core\\.*\\CashPayment$/, "cash-on-delivery"],
  [/^Shopware\\Core\\.*\\DebitPayment$/, "direct-debit"],
  [/^Swag\\PayPal\\|PayPal\w*$/i, "paypal"],
  [/AmazonPay/i, "amazon-pay"],
  [/CreditCard\w*$/i, "card"],
];

/** Shopware has no field for the provider's id of a payment, and each plugin has its own custom field. */
const TRANSACTION_ID_KEYS = ["swag_paypal_resource_id", "swag_paypal_transaction_id", "payone_transaction_id"];

const ABANDONED: readonly string[] = ["failed", "cancelled"];
const UNDER_WAY: readonly string[] = ["open", "in_progress", "unconfirmed"];
const IRREGULAR: readonly string[] = ["paid_partially", "refunded_partially", "chargeback"];

export function stateOf({ stateMachineState }: Pick<Transaction, "stateMachineState">): string {
  return stateMachineState.technicalName;
}

/**
 * Each attempt to pay is a transaction, and neither the newest nor 6.7's primary one need be the one that worked.
 * Money that has arrived counts first, then money that is promised, then an attempt that is still alive.
 */
export function decisiveTransaction<Attempt extends Transaction>(transactions: Attempt[]): Attempt | undefined {
  const newestFirst = transactions.toSorted((a, b) => b.createdAt.getTime() - a.createdAt.getTime());
  return (
    newestFirst.find((attempt) => stateOf(attempt) === "paid") ??
    newestFirst.find((attempt) => ["authorized", ...IRREGULAR].includes(stateOf(attempt))) ??
    newestFirst.find((attempt) => !ABANDONED.includes(stateOf(attempt))) ??
    newestFirst[0]
  );
}

/**
 * Why an order is not to be imported yet. Shopware stores it before the buyer has been to the payment provider, and
 * the ERP would never hear of the payment that follows.
 */
export function paymentObstacle(order: OrderPayment, settings: Settings, now: Date): string | undefined {
  const transaction = decisiveTransaction(order.transactions);
  if (!transaction) return undefined;
  const state = stateOf(transaction);
  if ([...ABANDONED, "refunded"].includes(state)) return `Its payment status in the shop is "${state}".`;
  const awaited =
    UNDER_WAY.includes(state) &&
    !settings.paidStates.includes(state) &&
    !OFFLINE_HANDLER.test(transaction.paymentMethod.handlerIdentifier) &&
    now < shift(transaction.createdAt, settings.paymentWaitMinutes * MINUTE);
  return awaited ? "Its online payment is not finished yet." : undefined;
}

export function paymentOf(order: ShopwareOrder, { paidStates }: Settings): Order["payment"] {
  const transaction = decisiveTransaction(order.transactions);
  if (!transaction) return { paid: false };
  const { technicalName, name, handlerIdentifier } = transaction.paymentMethod;
  return {
    method: technicalName || name,
    kind: PAYMENT_KINDS.find(([handler]) => handler.test(handlerIdentifier))?.[1],
    paid: paidStates.includes(stateOf(transaction)),
    transactionId: TRANSACTION_ID_KEYS.map((key) => transaction.customFields[key]).find((id) => typeof id === "string"),
  };
}

export function paymentWarnings({ transactions, price, currency }: ShopwareOrder, settings: Settings): string[] {
  const transaction = decisiveTransaction(transactions);
  const state = transaction ? stateOf(transaction) : "";
  if (IRREGULAR.includes(state)) return [`Its payment status in the shop is "${state}".`];
  if (!settings.paidStates.includes(state)) return [];
  // Editing an order leaves its transactions as they were, and a buyer can pay twice.
  const alike = transactions.filter((attempt) => stateOf(attempt) === state);
  const paid = toCents(sum(alike.map(({ amount }) => amount.totalPrice)));
  if (paid.eq(toCents(price.totalPrice))) return [];
  return [`The payments come to ${paid.toFixed(2)} ${currency.isoCode}, which is not the order's total.`];
}
