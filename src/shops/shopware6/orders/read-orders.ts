import { z } from "zod";
import { describeIssues } from "../../../commerce/text.js";
import type { OrderReading } from "../../contract.js";
import { isolatingFaults } from "../../kit/isolate.js";
import type { AdminApi } from "../api/admin-api.js";
import { idSchema, isId } from "../api/values.js";
import { servesChannel } from "../settings.js";
import { isMarkedImported } from "./imported-mark.js";
import { orderHeadSchema, orderSchema, WHOLE_ORDER } from "./order-schema.js";
import { paymentObstacle, stateOf } from "./payment.js";
import { toOrder } from "./to-order.js";

const recordSchema = z.looseObject({ id: idSchema });

export function readOrders(api: AdminApi, ids: string[]): Promise<OrderReading[]> {
  return isolatingFaults<string, OrderReading>(api, ids, {
    async run(batch) {
      const valid = batch.filter(isId);
      const records = valid.length > 0 ? await api.search("order", { ...WHOLE_ORDER, ids: valid }, recordSchema) : [];
      return batch.map((id) => {
        const source = records.find((record) => record.id === id);
        if (!source) return { id, state: "cancelled", reason: "It was deleted in the shop." };
        return { ...toReading(api, id, source), source };
      });
    },
    faulty: (id, error) => ({ id, state: "unreadable", reason: error.message }),
  });
}

function toReading({ settings, context }: AdminApi, id: string, source: unknown): OrderReading {
  const parsed = orderSchema.safeParse(source);
  if (!parsed.success) {
    const head = orderHeadSchema.safeParse(source).data;
    const state = head && stateOf(head);
    if (state && !settings.importStates.includes(state)) {
      return { id, state: state === "cancelled" ? state : "closed", reason: statusReason(state) };
    }
    const reason = `The order cannot be read: ${describeIssues(parsed.error)}.`;
    return { id, state: "unreadable", number: head?.orderNumber, reason };
  }
  const record = parsed.data;
  const order = toOrder(record, settings);
  const state = stateOf(record);
  if (state === "cancelled") return { id, state: "cancelled", order, reason: statusReason(state) };
  if (isMarkedImported(context.slug, record)) return { id, state: "acknowledged", order };
  if (!settings.importStates.includes(state)) return { id, state: "closed", order, reason: statusReason(state) };
  const obstacle = paymentObstacle(record, settings, context.clock());
  if (obstacle) return { id, state: "closed", order, reason: obstacle };
  if (servesChannel(settings, record.salesChannel)) return { id, state: "open", order };
  const reason = `Its sales channel "${record.salesChannel.name}" is not among salesChannels.`;
  return { id, state: "excluded", order, reason };
}

function statusReason(state: string): string {
  return `Its status in the shop is "${state}".`;
}
