import type { ItemResult } from "../../contract.js";
import type { AdminApi } from "../api/admin-api.js";
import { decisiveTransaction, stateOf } from "./payment.js";
import { changeEach, isIllegalTransition, transition } from "./transitions.js";

/** A late or repeated report must not hide that the money went back. */
const REVERSED: readonly string[] = ["refunded", "refunded_partially", "chargeback"];

export function markPaid(api: AdminApi, orderIds: string[]): Promise<ItemResult[]> {
  const items = orderIds.map((orderId) => ({ orderId }));
  return changeEach(api, items, async (order) => {
    const transaction = decisiveTransaction(order.transactions);
    if (!transaction) return { status: "done", note: "It has no payment in the shop that could be marked." };
    const state = stateOf(transaction);
    if (state === "paid") return { status: "done" };
    if (stateOf(order) === "cancelled") return { status: "done", note: `Its status "${stateOf(order)}" stays.` };
    if (REVERSED.includes(state)) return { status: "done", note: `Its payment status "${state}" stays.` };

    const take = (action: string): Promise<void> =>
      transition(api, "order_transaction", transaction.id, action, api.settings.mailOn.includes("paid"));
    // From "reminded" and "paid_partially", the way there has an older name.
    await take("paid").catch((error: unknown) => (isIllegalTransition(error) ? take("pay") : Promise.reject(error)));
    return { status: "done" };
  });
}
