import { z } from "zod";
import { identifierSchema } from "../../commerce/text.js";
import { listArticles, listStock, type SkuRow } from "../../store/sku-reports.js";
import { parseInput } from "../../sync/errors.js";
import { exportProgress } from "../../sync/shop-status.js";
import { stockReport, stockReportSchema } from "../../xentral-api/stock/stock-report.js";
import { skuFilterSchema } from "../inputs.js";
import { loadPage } from "../paging.js";
import { resultOf, SKU_RESULTS } from "../sku-results.js";
import { limitField, type Operation, operation, pageSchema } from "./operation.js";

const skuViewSchema = z.object({
  sku: z.string(),
  receivedAt: z.date(),
  result: z.enum(SKU_RESULTS),
  cause: z.string().nullable(),
  outboxId: z.int().nullable(),
});

const stockViewSchema = skuViewSchema.extend({
  quantity: z.int().describe("The ERP's newest figure."),
  deliveredQuantity: z.int().nullable().describe("What the shop got last."),
  deliveredAt: z.date().nullable(),
});

const progressSchema = z.object({ startedAt: z.date(), received: z.int(), delivered: z.int(), troubled: z.int() });

function skuView(row: SkuRow): z.output<typeof skuViewSchema> {
  const { sku, receivedAt, message } = row;
  return { sku, receivedAt, result: resultOf(row), cause: message?.lastError ?? null, outboxId: message?.id ?? null };
}

export const skuOperations: readonly Operation[] = [
  operation({
    id: "listStock",
    method: "get",
    path: "/shops/{slug}/stock",
    summary: "Lists the newest stock figure of each SKU, and what became of it",
    query: skuFilterSchema.extend(limitField),
    answer: pageSchema(stockViewSchema, z.string()),
    async run({ admin, shop, query }) {
      const { id } = await shop();
      const page = await loadPage(
        query.limit,
        (limit) => listStock(admin.sync.db, id, { ...query, limit }),
        (row) => row.sku,
      );
      const items = page.items.map((row) => {
        const { quantity, deliveredQuantity, deliveredAt } = row;
        return { ...skuView(row), quantity, deliveredQuantity, deliveredAt };
      });
      return { ...page, items };
    },
  }),
  operation({
    id: "listArticles",
    method: "get",
    path: "/shops/{slug}/articles",
    summary: "Lists the exported articles and what became of them, with the progress of the latest export",
    query: skuFilterSchema.extend(limitField),
    answer: pageSchema(skuViewSchema, z.string()).extend({ latestExport: progressSchema.nullable() }),
    async run({ admin: { sync }, shop, query }) {
      const listed = await shop();
      const page = await loadPage(
        query.limit,
        (limit) => listArticles(sync.db, listed.id, { ...query, limit }),
        (row) => row.sku,
      );
      return { ...page, items: page.items.map(skuView), latestExport: await exportProgress(sync, listed) };
    },
  }),
  operation({
    id: "showXentralStock",
    method: "get",
    path: "/shops/{slug}/xentral-stock/{sku}",
    summary: "Reads a product's stock from a linked Xentral, with locations, reservations and batches",
    answer: stockReportSchema,
    run: async ({ admin, shop, parameter }) =>
      stockReport(admin.links.fresh(await shop()), parseInput(identifierSchema, parameter("sku"), "sku")),
  }),
];
