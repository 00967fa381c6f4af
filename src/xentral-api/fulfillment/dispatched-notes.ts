import { z } from "zod";
import { SECOND, shift } from "../../commerce/time.js";
import { idSchema, referenceSchema, type XentralClient } from "../client/client.js";
import type { Filter } from "../client/query.js";
import { filterTime, optionalText } from "../client/values.js";

const listedSchema = z.object({
  id: idSchema,
  status: z.string(),
  documentNumber: optionalText,
  createdAt: z.coerce.date(),
  updatedAt: z.coerce.date(),
  project: referenceSchema,
  shippingMethod: referenceSchema,
  salesOrder: referenceSchema,
});

export type ListedNote = z.output<typeof listedSchema>;

/** All but drafts that have changed from then on. By id, so that a change during the listing moves none out of sight. */
export function notesChangedSince(api: XentralClient, since: Date): AsyncIterable<ListedNote> {
  const filter: Filter[] = [
    ["updatedAt", "greaterThan", filterTime(shift(since, -SECOND))],
    ["status", "in", ["released", "sent", "completed", "cancelled"]],
  ];
  return api.each("v3/deliveryNotes", listedSchema, { filter, sort: "id" });
}
