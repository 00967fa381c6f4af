import { z } from "zod";
import { type Fulfiller, fulfillerOptionsSchema } from "../../dispatch/fulfiller.js";
import { fulfillerChangesSchema, newFulfillerSchema } from "../../dispatch/registry.js";
import { fulfillerStatus } from "../../dispatch/status.js";
import { reviveMessages } from "../../store/outbox-rows.js";
import { DELIVERY_STATES, FULFILLER_JOBS } from "../../store/schema.js";
import { fieldsOf } from "../../sync/setting-fields.js";
import { withoutSecrets } from "../../sync/setting-values.js";
import { checkFulfiller, connectionCheckSchema } from "../connection-check.js";
import type { AdminContext } from "../context.js";
import { type Operation, operation } from "./operation.js";
import { driverView, driverViewSchema } from "./shop-views.js";

const fulfillerViewSchema = z
  .object({
    slug: z.string(),
    driver: z.string(),
    settings: z.record(z.string(), z.unknown()).describe("Without secrets."),
    options: fulfillerOptionsSchema,
    status: z.object({
      deliveries: z.record(z.enum(DELIVERY_STATES), z.int()),
      jobs: z.array(
        z.object({ name: z.enum(FULFILLER_JOBS), doneAt: z.date().nullable(), error: z.string().nullable() }),
      ),
      failure: z
        .object({ since: z.date(), cause: z.string() })
        .nullable()
        .describe("The oldest fault that has not passed."),
    }),
  })
  .meta({ id: "Fulfiller" });

export type FulfillerView = z.output<typeof fulfillerViewSchema>;

async function fulfillerView({ sync, fulfillers }: AdminContext, fulfiller: Fulfiller): Promise<FulfillerView> {
  const { slug, driver, options } = fulfiller;
  const settings = withoutSecrets(fieldsOf(fulfillers.driver(driver).settings), fulfiller.settings);
  return { slug, driver, settings, options, status: await fulfillerStatus(sync, fulfiller) };
}

export const fulfillerOperations: readonly Operation[] = [
  operation({
    id: "listFulfillerDrivers",
    method: "get",
    path: "/fulfiller-drivers",
    summary: "Lists the kinds of fulfiller",
    answer: z.array(driverViewSchema),
    run: async ({ admin }) => admin.fulfillers.drivers.map(driverView),
  }),
  operation({
    id: "listFulfillers",
    method: "get",
    path: "/fulfillers",
    summary: "Lists the fulfillers and how they are doing",
    answer: z.array(fulfillerViewSchema),
    run: async ({ admin }) => Promise.all((await admin.fulfillers.list()).map((one) => fulfillerView(admin, one))),
  }),
  operation({
    id: "addFulfiller",
    method: "post",
    path: "/fulfillers",
    summary: "Adds a fulfiller. It gets only delivery notes that are made from now on",
    body: newFulfillerSchema,
    answer: fulfillerViewSchema,
    created: true,
    run: async ({ admin, body }) => fulfillerView(admin, await admin.fulfillers.add(body)),
  }),
  operation({
    id: "showFulfiller",
    method: "get",
    path: "/fulfillers/{slug}",
    summary: "Shows a fulfiller, without its secrets",
    answer: fulfillerViewSchema,
    run: async ({ admin, fulfiller }) => fulfillerView(admin, await fulfiller()),
  }),
  operation({
    id: "editFulfiller",
    method: "patch",
    path: "/fulfillers/{slug}",
    summary: "Changes the given fields of a fulfiller. null resets one",
    body: fulfillerChangesSchema,
    answer: fulfillerViewSchema,
    run: async ({ admin, fulfiller, body }) =>
      fulfillerView(admin, await admin.fulfillers.edit(await fulfiller(), body)),
  }),
  operation({
    id: "removeFulfiller",
    method: "delete",
    path: "/fulfillers/{slug}",
    summary: "Removes a fulfiller with its record of deliveries",
    query: z.object({ force: z.string().optional().describe("`true` even if deliveries are unfinished.") }),
    run: async ({ admin, fulfiller, query }) =>
      admin.fulfillers.remove(await fulfiller(), { force: query.force === "true" }),
  }),
  operation({
    id: "checkFulfiller",
    method: "post",
    path: "/fulfillers/{slug}/check",
    summary: "Tests the connection to the fulfiller, and to Xentral",
    answer: connectionCheckSchema,
    run: async ({ admin, fulfiller }) => checkFulfiller(admin.sync, await fulfiller()),
  }),
  operation({
    id: "retryFulfillerOutbox",
    method: "post",
    path: "/fulfillers/{slug}/outbox/retry",
    summary: "Makes all its handovers and all tracking for Xentral due now",
    answer: z.object({ retried: z.int() }),
    run: async ({ admin: { sync }, fulfiller }) => ({
      retried: await reviveMessages(sync.db, { fulfillerId: (await fulfiller()).id }, sync.clock()),
    }),
  }),
];
