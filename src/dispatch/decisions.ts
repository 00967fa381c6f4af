import { z } from "zod";
import { requiredTextSchema, storable } from "../commerce/text.js";
import { type DeliveryRow, lockDeliveries } from "../store/delivery-rows.js";
import { RequestError } from "../sync/errors.js";
import type { SyncContext } from "../sync/shop.js";
import { FOR_A_PERSON, moveTo, withDelivery } from "./deliveries.js";
import type { Fulfiller } from "./fulfiller.js";

export const DECISIONS = ["hand-over", "confirm", "close"] as const;

export const decisionSchema = z.strictObject({
  decision: z
    .enum(DECISIONS)
    .describe(
      "hand-over tries again and accepts what the fulfiller offered. confirm says that it has the delivery. close gives up.",
    ),
  reference: requiredTextSchema
    .max(2000)
    .optional()
    .describe("For confirm: what to follow it by, such as a vendor's status URL."),
  version: z.coerce.number().int().optional().describe("The version that was seen. With another one, nothing is done."),
});

/** By the note's number, or else the shop's order number. */
export async function deliveryByNumber({ db }: SyncContext, { id }: Fulfiller, number: string): Promise<DeliveryRow> {
  const [byNote] = await lockDeliveries(db, id, "number", storable(number));
  const [row, other] = byNote ? [byNote] : await lockDeliveries(db, id, "shopOrderNumber", storable(number));
  if (other) throw new RequestError("conflict", `Order ${number} has several delivery notes. Name the note's number.`);
  if (!row) throw new RequestError("not-found", `The fulfiller was given no delivery note for ${number}.`);
  return row;
}

/** What a person makes of a delivery that waits for one. Any delivery can be closed. */
export async function decide(
  context: SyncContext,
  seen: DeliveryRow,
  { decision, reference, version }: z.output<typeof decisionSchema>,
): Promise<void> {
  await withDelivery(context, seen, async (inside, row) => {
    if (version !== undefined && version !== row.version) {
      throw new RequestError("conflict", `Delivery note ${row.number} has changed in the meantime. Look at it again.`);
    }
    if (decision === "close") return moveTo(inside, row, "closed", { reason: "A person has closed it." });
    const mendsReference = decision === "confirm" && reference !== undefined && row.state === "handed-over";
    if (!FOR_A_PERSON.includes(row.state) && !mendsReference)
      throw new RequestError("conflict", `Delivery note ${row.number} is neither held nor refused.`);
    if (decision === "confirm")
      return moveTo(inside, row, "handed-over", { committedAt: null, reference: reference ?? row.reference });
    // After an unknown outcome the key stays, so a fulfiller that honours it still ships only once.
    // After a refusal it is a new order, of which the old reference says nothing.
    const fresh = row.state === "refused" && { round: row.round + 1, reference: null };
    return moveTo(inside, row, "waiting", { committedAt: null, approved: true, ...fresh });
  });
}
