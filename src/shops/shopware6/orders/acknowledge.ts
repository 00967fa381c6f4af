import type { ItemResult } from "../../contract.js";
import { isolatingFaults, oneByOne, RETRY_EACH } from "../../kit/isolate.js";
import { unknownOrder } from "../../kit/results.js";
import type { AdminApi } from "../api/admin-api.js";
import { upsert } from "../api/changes.js";
import { associations } from "../api/criteria.js";
import { isId } from "../api/values.js";
import { importedMark, isMarkedImported } from "./imported-mark.js";
import { type OrderHead, orderHeadSchema } from "./order-schema.js";
import { stateOf } from "./payment.js";
import { isIllegalTransition, transition } from "./transitions.js";

const HEADS = {
  associations: associations("stateMachineState"),
  includes: { order: Object.keys(orderHeadSchema.shape), state_machine_state: ["technicalName"] },
};

/** Marks all orders in one request. Transitions have no batch form. */
export async function acknowledge(api: AdminApi, orderIds: string[]): Promise<ItemResult[]> {
  const marked = await isolatingFaults<string, OrderHead | ItemResult>(api, orderIds, {
    ...RETRY_EACH,
    run: (batch) => mark(api, batch),
  });
  return oneByOne(api, marked, async (order) => ("status" in order ? order : startProcessing(api, order)));
}

async function mark(api: AdminApi, orderIds: string[]): Promise<(OrderHead | ItemResult)[]> {
  const { slug } = api.context;
  const ids = orderIds.filter(isId);
  const orders = ids.length > 0 ? await api.search("order", { ...HEADS, ids }, orderHeadSchema) : [];
  const unmarked = orders.filter((order) => !isMarkedImported(slug, order));
  await api.sync(unmarked.map(({ id }) => upsert("order", { id, customFields: importedMark(slug, id) })));
  return orderIds.map((id) => orders.find((order) => order.id === id) ?? unknownOrder(id));
}

async function startProcessing(api: AdminApi, order: OrderHead): Promise<ItemResult> {
  const state = stateOf(order);
  if (state === "in_progress") return { status: "done" };
  if (state === "cancelled" || state === "completed") return { status: "done", note: `Its status "${state}" stays.` };
  try {
    await transition(api, "order", order.id, "process", api.settings.mailOn.includes("process"));
    return { status: "done" };
  } catch (error) {
    // It was cancelled since it was read, or has a state of the merchant's own.
    if (!isIllegalTransition(error)) throw error;
    return { status: "done", note: "The shop does not let it go in progress from its present status." };
  }
}
