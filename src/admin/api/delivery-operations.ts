import { z } from "zod";
import { decide, decisionSchema, deliveryByNumber } from "../../dispatch/decisions.js";
import { documentsOf } from "../../dispatch/documents.js";
import { type ShownDelivery, withMessages } from "../../dispatch/status.js";
import { DELIVERY_STATES } from "../../store/schema.js";
import { deliveryFilterSchema, loadDeliveries } from "../deliveries.js";
import { type Call, filesSchema, limitField, type Operation, operation, pageSchema } from "./operation.js";
import { outboxView, outboxViewSchema } from "./outbox-operations.js";

const deliveryViewSchema = z
  .object({
    number: z.string().describe("The delivery note's."),
    shopOrderNumber: z.string().nullable(),
    state: z.enum(DELIVERY_STATES),
    reason: z.string().nullable(),
    version: z.int(),
    reference: z.string().nullable().describe("What the fulfiller calls it."),
    parcels: z.array(
      z.object({ trackingNumber: z.string(), trackingUrl: z.string().optional(), carrier: z.string().optional() }),
    ),
    outbox: z.array(outboxViewSchema).describe("Its handover, or its tracking that Xentral does not have yet."),
    createdAt: z.date(),
    updatedAt: z.date(),
  })
  .meta({ id: "Delivery" });

export type DeliveryView = z.output<typeof deliveryViewSchema>;

/** The schema leaves out what is internal. */
function deliveryView({ message, ...row }: ShownDelivery): DeliveryView {
  return deliveryViewSchema.parse({ ...row, outbox: message ? [outboxView(message)] : [] });
}

async function named({ admin: { sync }, fulfiller, parameter }: Call<unknown, unknown>): Promise<ShownDelivery> {
  const row = await deliveryByNumber(sync, await fulfiller(), parameter("number"));
  const [shown = { ...row, message: undefined }] = await withMessages(sync, row.fulfillerId, [row]);
  return shown;
}

export const deliveryOperations: readonly Operation[] = [
  operation({
    id: "listDeliveries",
    method: "get",
    path: "/fulfillers/{slug}/deliveries",
    summary: "Lists the delivery notes that are a fulfiller's, the latest first",
    query: deliveryFilterSchema.extend(limitField),
    answer: pageSchema(deliveryViewSchema, z.int()),
    async run({ admin, fulfiller, query }) {
      const page = await loadDeliveries(admin.sync, await fulfiller(), query);
      return { ...page, items: page.items.map(deliveryView) };
    },
  }),
  operation({
    id: "showDelivery",
    method: "get",
    path: "/fulfillers/{slug}/deliveries/{number}",
    summary: "Shows one, by the note's or the shop's number",
    answer: deliveryViewSchema,
    run: async (call) => deliveryView(await named(call)),
  }),
  operation({
    id: "decideOnDelivery",
    method: "post",
    path: "/fulfillers/{slug}/deliveries/{number}/decision",
    summary: "Says what becomes of one that is held or refused",
    body: decisionSchema,
    answer: deliveryViewSchema,
    async run(call) {
      await decide(call.admin.sync, await named(call), call.body);
      return deliveryView(await named(call));
    },
  }),
  operation({
    id: "downloadDeliveryDocuments",
    method: "get",
    path: "/fulfillers/{slug}/deliveries/{number}/documents",
    summary: "Fetches the delivery note's PDF and any shipping labels from Xentral",
    answer: filesSchema,
    async run(call) {
      const documents = await documentsOf(await call.fulfiller(), await named(call));
      return { files: documents.map(({ filename, content }) => ({ filename, content: content.toString("base64") })) };
    },
  }),
];
