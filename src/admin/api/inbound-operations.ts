import { z } from "zod";
import type { Fulfiller } from "../../dispatch/fulfiller.js";
import {
  creationSchema,
  type Inbound,
  InboundError,
  newShipmentSchema,
  productsSchema,
  referencedSchema,
  shipmentFilterSchema,
  shipmentSchema,
} from "../../fulfillers/inbound.js";
import { RequestError } from "../../sync/errors.js";
import { filesSchema, limitField, type Operation, operation, pageSchema } from "./operation.js";

export const shipmentPageSchema = shipmentFilterSchema.extend({
  before: z.string().min(1).max(4000).optional().describe("The `next` of the previous page."),
});

/** Works with a fulfiller's inbound shipments. What is wrong with a request does not count as its failure. */
export async function withInbound<Result>(
  fulfiller: Fulfiller,
  work: (inbound: Inbound) => Promise<Result>,
): Promise<Result> {
  const { inbound } = await fulfiller.connection();
  if (!inbound) throw new RequestError("not-found", "This kind of fulfiller takes no inbound shipments.");
  return work(inbound).catch((error: unknown) => {
    throw error instanceof InboundError ? new RequestError(error.code, error.message) : error;
  });
}

export const inboundOperations: readonly Operation[] = [
  operation({
    id: "referenceInboundProducts",
    method: "post",
    path: "/fulfillers/{slug}/inbound-products",
    summary: "Makes products of Xentral known to the warehouse, and reports what it kept instead",
    body: productsSchema,
    answer: z.object({ products: z.array(referencedSchema) }),
    run: async ({ fulfiller, body }) => ({
      products: await withInbound(await fulfiller(), (inbound) => inbound.reference(body.items)),
    }),
  }),
  operation({
    id: "createInboundShipment",
    method: "post",
    path: "/fulfillers/{slug}/inbound-shipments",
    summary: "Announces stock to the warehouse. It is safe to repeat with the same reference",
    body: newShipmentSchema,
    answer: creationSchema,
    run: async ({ fulfiller, body }) => withInbound(await fulfiller(), (inbound) => inbound.create(body)),
  }),
  operation({
    id: "listInboundShipments",
    method: "get",
    path: "/fulfillers/{slug}/inbound-shipments",
    summary: "Lists the warehouse's inbound shipments, the latest first",
    query: shipmentPageSchema.extend(limitField),
    answer: pageSchema(shipmentSchema, z.string()),
    run: async ({ fulfiller, query: { limit, before, ...filter } }) =>
      withInbound(await fulfiller(), (inbound) => inbound.list(filter, { limit, cursor: before })),
  }),
  operation({
    id: "countInboundShipments",
    method: "get",
    path: "/fulfillers/{slug}/inbound-shipments/count",
    summary: "Counts them",
    query: shipmentFilterSchema,
    answer: z.object({ count: z.int() }),
    run: async ({ fulfiller, query }) => ({
      count: await withInbound(await fulfiller(), (inbound) => inbound.count(query)),
    }),
  }),
  operation({
    id: "showInboundShipment",
    method: "get",
    path: "/fulfillers/{slug}/inbound-shipments/{id}",
    summary: "Shows one, with received and disputed quantities and any refusal",
    answer: shipmentSchema,
    run: async ({ fulfiller, parameter }) => withInbound(await fulfiller(), (inbound) => inbound.show(parameter("id"))),
  }),
  operation({
    id: "downloadInboundDeliveryNote",
    method: "get",
    path: "/fulfillers/{slug}/inbound-shipments/{id}/delivery-note",
    summary: "Fetches the PDF that must travel with the goods, or answers 409 while there is none",
    answer: filesSchema,
    async run({ fulfiller, parameter }) {
      const note = await withInbound(await fulfiller(), (inbound) => inbound.deliveryNote(parameter("id")));
      return { files: [{ filename: note.filename, content: note.content.toString("base64") }] };
    },
  }),
];
