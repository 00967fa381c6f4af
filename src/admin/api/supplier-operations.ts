import { randomUUID } from "node:crypto";
import { z } from "zod";
import { identifierSchema, requiredTextSchema } from "../../commerce/text.js";
import {
  type Basket,
  catalogSchema,
  contactSchema,
  languageSchema,
  orderStatusSchema,
  quoteSchema,
  type Supplier,
} from "../../fulfillers/supplier.js";
import { explain, isExplained, RequestError } from "../../sync/errors.js";
import { type Call, filesSchema, limitField, type Operation, operation } from "./operation.js";

const UNKNOWN_OUTCOME = "It is not known whether the supplier got the order. Ask there before you order again.";

const basketSchema = z.strictObject({
  lines: z
    .array(
      z.strictObject({
        sku: identifierSchema.describe("Yours, or the supplier's id."),
        quantity: z.int().min(1).max(1_000_000),
      }),
    )
    .min(1)
    .max(500),
  recipient: contactSchema.refine(({ name, company }) => name ?? company, "needs a name or company"),
});

const quoteViewSchema = z.object({ quote: quoteSchema, ...filesSchema.shape });

const orderViewSchema = z.object({
  status: z
    .enum(["accepted", "held", "refused", "retry", "unknown"])
    .describe("With held, refused and retry, this call has ordered nothing. With unknown, it may have."),
  key: z.string().describe("Name it when you repeat the order."),
  reference: z.string().nullable().describe("With accepted: what to ask for the status by."),
  reason: z.string().nullable(),
  terms: z.string().nullable().describe("With held: what to name as acceptTerms to order as quoted."),
});

export type QuoteView = z.output<typeof quoteViewSchema>;
export type SupplierOrderView = z.output<typeof orderViewSchema>;

async function supplierOf(call: Call<unknown, unknown>): Promise<Supplier> {
  const fulfiller = await call.fulfiller();
  const { supplier } = await fulfiller.connection();
  if (!supplier) throw new RequestError("invalid", `The fulfiller "${fulfiller.slug}" sells nothing.`);
  return supplier;
}

function toBasket({ lines, recipient }: z.output<typeof basketSchema>): Basket {
  return { recipient, lines: lines.map(({ sku, quantity }) => ({ sku, quantity: String(quantity) })) };
}

export const supplierOperations: readonly Operation[] = [
  operation({
    id: "browseSupplierCatalog",
    method: "get",
    path: "/fulfillers/{slug}/catalog",
    summary: "Lists a page of a supplier's articles, and its categories",
    query: z.object({
      search: identifierSchema.optional(),
      category: identifierSchema.optional().describe("A category's id."),
      page: z.coerce.number("must be a whole number").int().min(0).default(0),
      ...limitField,
      language: languageSchema.optional().describe("Such as de_AT. Without it, the fulfiller's setting counts."),
    }),
    answer: catalogSchema,
    run: async (call) => (await supplierOf(call)).catalog(call.query),
  }),
  operation({
    id: "askSupplierForQuote",
    method: "post",
    path: "/fulfillers/{slug}/quotes",
    summary: "Asks a supplier for a quote, and compares it with the basket",
    body: basketSchema.extend({ pdf: z.boolean().default(false).describe("Also fetches the quote's PDF.") }),
    answer: quoteViewSchema,
    async run(call) {
      const [supplier, basket] = [await supplierOf(call), toBasket(call.body)];
      if (!call.body.pdf) return { quote: await supplier.quote(basket), files: [] };
      const { quote, pdf } = await supplier.quoteWithPdf(basket);
      return { quote, files: [{ filename: `quote-${quote.terms}.pdf`, content: pdf.toString("base64") }] };
    },
  }),
  operation({
    id: "orderFromSupplier",
    method: "post",
    path: "/fulfillers/{slug}/orders",
    summary: "Orders from a supplier if a fresh quote matches, or has the accepted terms",
    body: basketSchema.extend({
      acceptTerms: identifierSchema.optional().describe("The terms of a quote whose differences are accepted."),
      key: z
        .string()
        .regex(/^[\w-]{1,64}$/, "may hold letters, digits, - and _")
        .optional()
        .describe(
          "Sent as Idempotency-Key, so that a supplier who honours it takes a repeat once. Generated unless given.",
        ),
    }),
    answer: orderViewSchema,
    async run(call) {
      const supplier = await supplierOf(call);
      const { key = randomUUID(), acceptTerms: approvedTerms } = call.body;
      const blank = { key, reference: null, reason: null, terms: null };
      let isCommitted = false;
      const commit = async (): Promise<void> => {
        isCommitted = true;
      };
      try {
        const outcome = await supplier.order(toBasket(call.body), { key, approvedTerms, commit });
        if (outcome.status === "accepted") return { ...blank, ...outcome, reference: outcome.reference ?? null };
        return { ...blank, ...outcome };
      } catch (error) {
        if (!isCommitted) throw error;
        call.admin.sync.log[isExplained(error) ? "warn" : "error"](
          { key, err: error },
          "an order's outcome is unknown",
        );
        return { ...blank, status: "unknown" as const, reason: `${explain(error)} ${UNKNOWN_OUTCOME}` };
      }
    },
  }),
  operation({
    id: "showSupplierOrderStatus",
    method: "get",
    path: "/fulfillers/{slug}/order-status",
    summary: "Asks a supplier what has become of an order",
    query: z.object({ reference: requiredTextSchema.max(2000).describe("The order's, such as its status URL.") }),
    answer: orderStatusSchema,
    run: async (call) => (await supplierOf(call)).status(call.query.reference),
  }),
];
