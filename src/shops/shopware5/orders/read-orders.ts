import { z } from "zod";
import { inBatches } from "../../../commerce/batches.js";
import { describeIssues } from "../../../commerce/text.js";
import { MINUTE, shift } from "../../../commerce/time.js";
import type { OrderReading } from "../../contract.js";
import { isolatingFaults } from "../../kit/isolate.js";
import type { ShopwareApi } from "../api.js";
import { isCancelled, statusName } from "../statuses.js";
import { importedMark, stubOf } from "./marks.js";
import { fullOrderSchema, isOrderId, orderHeadSchema, toInstant } from "./order-schema.js";
import { toOrder } from "./to-order.js";

const PARALLEL_READS = 4;
const LONGEST_SAVE_MS = 5 * MINUTE;
/** The shop sends what would let anyone sign in as the buyer. Not even those who wrap the driver get that. */
const BUYERS_SECRETS: readonly string[] = ["hashPassword", "sessionId", "confirmationKey"];

const recordSchema = z.looseObject({
  customer: z
    .record(z.string(), z.unknown())
    .transform((customer) =>
      Object.fromEntries(Object.entries(customer).filter(([key]) => !BUYERS_SECRETS.includes(key))),
    )
    .nullish(),
});

/** A list has neither positions nor addresses, so each order takes a request. */
export async function readOrders(api: ShopwareApi, ids: string[]): Promise<OrderReading[]> {
  const read = (id: string): Promise<OrderReading[]> =>
    isolatingFaults<string, OrderReading>(api, [id], {
      run: async () => [toReading(api, id, isOrderId(id) ? await api.find(`orders/${id}`, recordSchema) : undefined)],
      faulty: (_id, error) => ({ id, state: "unreadable", reason: error.message }),
    });
  const readings: OrderReading[] = [];
  for (const batch of inBatches(ids, PARALLEL_READS)) readings.push(...(await Promise.all(batch.map(read))).flat());
  return readings;
}

function toReading({ settings, context }: ShopwareApi, id: string, source?: Record<string, unknown>): OrderReading {
  if (!source) return { id, state: "cancelled", reason: "It was deleted in the shop, or its checkout was abandoned." };
  const { data: head, error } = orderHeadSchema.safeParse(source);
  if (!head) return { id, source, state: "unreadable", reason: unreadable(error) };

  const stub = { ...stubOf(head), source };
  const { orderStatusId: status, paymentStatusId: paymentStatus } = head;
  const parsed = fullOrderSchema.safeParse(source);
  const order = parsed.data && toOrder(parsed.data);
  const statusReason = `Its status in the shop is "${statusName(status)}".`;
  const marked = head.internalComment.includes(importedMark(context.slug, head));
  const open = settings.importStatuses.includes(status) || (marked && status === settings.acknowledgedStatus);
  const isChosen = (chosen: number[], value: number): boolean => chosen.length === 0 || chosen.includes(value);

  if (isCancelled(status) || head.number === "0") return { ...stub, state: "cancelled", order, reason: statusReason };
  // The shop saves an order in steps, without a transaction, and the delivery address last.
  if (!source.shipping && shift(toInstant(head.orderTime) ?? new Date(0), LONGEST_SAVE_MS) > context.clock()) {
    return { ...stub, state: "closed", reason: "The shop is still saving it." };
  }
  if (order && !isChosen(settings.subshops, Number(order.channel))) {
    const reason = `It was placed in shop ${order.channel}, which the setting subshops leaves out.`;
    return { ...stub, state: "excluded", order, reason };
  }
  if (!open) return { ...stub, state: "closed", order, reason: statusReason };
  if (!marked && !isChosen(settings.importPaymentStatuses, paymentStatus)) {
    return { ...stub, state: "closed", order, reason: `Its payment status ${paymentStatus} is not one to import.` };
  }
  if (order) return { ...stub, state: marked ? "acknowledged" : "open", order };
  return { ...stub, state: "unreadable", number: head.number, reason: unreadable(parsed.error) };
}

function unreadable(error: z.ZodError | undefined): string {
  return `The order cannot be read: ${error && describeIssues(error)}.`;
}
