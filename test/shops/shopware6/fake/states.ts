import { ApiError } from "./api-error.js";

/** By action: the state that it leads to, then those that it starts from. These are the ones of a fresh shop. */
const MACHINES = {
  order: {
    process: ["in_progress", "open"],
    complete: ["completed", "in_progress"],
    cancel: ["cancelled", "open", "in_progress"],
  },
  order_delivery: { ship: ["shipped", "open", "shipped_partially"] },
  order_transaction: {
    paid: ["paid", "open", "in_progress", "failed", "cancelled", "authorized", "chargeback", "unconfirmed"],
    pay: ["paid", "open", "reminded", "paid_partially", "failed"],
  },
};

export function transition(shop, entity, id, action, { sendMail = true }) {
  const row = shop.byId(entity, id);
  if (!row) throw new ApiError(400, "SYSTEM__STATE_MACHINE_INVALID_ENTITY_ID", `Unable to read entity "${entity}".`);
  const [to, ...from] = MACHINES[entity][action] ?? [];
  const present = shop.stateOf(row);
  if (present !== to) {
    // Before 6.7, anything can be cancelled.
    if (!from.includes(present) && !(action === "cancel" && !shop.version.startsWith("6.7"))) {
      throw new ApiError(400, "SYSTEM__ILLEGAL_STATE_TRANSITION", `Illegal transition "${action}".`);
    }
    shop.setState(row, to);
    if (sendMail) shop.mails.push({ about: `${entity} ${to}`, trackingCodes: row.trackingCodes });
  }
  return shop.byId("state_machine_state", row.stateId);
}
