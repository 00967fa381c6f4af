import { z } from "zod";
import { textSchema } from "../commerce/text.js";
import { ORDER_STATES, OUTBOX_KINDS, OUTBOX_STATES } from "../store/schema.js";
import { SKU_FILTERS } from "../store/sku-reports.js";

// What pages and API both take.

export const rowIdSchema = z.coerce.number("must be a whole number").int().positive();

export const beforeSchema = z.object({ before: rowIdSchema.optional().describe("The `next` of the previous page.") });

export const orderFilterSchema = beforeSchema.extend({
  state: z.enum(ORDER_STATES).optional(),
  held: z.stringbool().optional().describe("`true` for orders with automatic shipping off that are not shipped yet."),
});

export const skuFilterSchema = z.object({
  filter: z.enum(SKU_FILTERS).optional(),
  search: textSchema.max(255).optional().describe("A part of the SKU."),
  after: textSchema.max(255).optional().describe("The `next` of the previous page."),
});

export const messageSelectionSchema = z.strictObject({
  id: rowIdSchema.optional(),
  kinds: z.array(z.enum(OUTBOX_KINDS)).optional(),
  state: z.enum(OUTBOX_STATES).optional(),
  unknownSku: z.boolean().optional(),
});
