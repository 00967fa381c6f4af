import { z } from "zod";
import { playPoll } from "../../importer/erp-player.js";
import { BATCH_SIZE } from "../../sync/ledger.js";
import { newImportCredentials, newShopSchema, shopChangesSchema } from "../../sync/shop-registry.js";
import { checkConnection, connectionCheckSchema } from "../connection-check.js";
import { methodsSchema, seenMethods } from "../methods.js";
import { type Operation, operation } from "./operation.js";
import {
  driverView,
  driverViewSchema,
  editedShopViewSchema,
  generatedView,
  newShopView,
  newShopViewSchema,
  shopView,
  shopViewSchema,
} from "./shop-views.js";

export const shopOperations: readonly Operation[] = [
  operation({
    id: "listDrivers",
    method: "get",
    path: "/drivers",
    summary: "Lists the kinds of shop",
    answer: z.array(driverViewSchema),
    run: async ({ admin }) => admin.shops.drivers.map(driverView),
  }),
  operation({
    id: "listShops",
    method: "get",
    path: "/shops",
    summary: "Lists the shops and how they are doing",
    answer: z.array(shopViewSchema),
    run: async ({ admin }) => Promise.all((await admin.shops.list()).map((shop) => shopView(admin, shop))),
  }),
  operation({
    id: "addShop",
    method: "post",
    path: "/shops",
    summary: "Adds a shop. Key and token are generated unless given",
    body: newShopSchema,
    answer: newShopViewSchema,
    created: true,
    async run({ admin, body }) {
      const shop = await admin.shops.add(body);
      return { ...newShopView(admin, shop), ...generatedView(admin, shop, [body]) };
    },
  }),
  operation({
    id: "showShop",
    method: "get",
    path: "/shops/{slug}",
    summary: "Shows a shop, without its secrets",
    answer: shopViewSchema,
    run: async ({ admin, shop }) => shopView(admin, await shop()),
  }),
  operation({
    id: "editShop",
    method: "patch",
    path: "/shops/{slug}",
    summary: "Changes the given fields. null resets one",
    body: shopChangesSchema,
    answer: editedShopViewSchema,
    async run({ admin, shop, body }) {
      const before = await shop();
      const edited = await admin.shops.edit(before, body);
      return { ...(await shopView(admin, edited)), ...generatedView(admin, edited, [body, before]) };
    },
  }),
  operation({
    id: "removeShop",
    method: "delete",
    path: "/shops/{slug}",
    summary: "Removes a shop with its record of orders",
    query: z.object({ force: z.string().optional().describe("`true` even if orders or outbox entries are waiting.") }),
    run: async ({ admin, shop, query }) => admin.shops.remove(await shop(), { force: query.force === "true" }),
  }),
  operation({
    id: "replaceImportCredentials",
    method: "post",
    path: "/shops/{slug}/import-credentials",
    summary: "Replaces key and token. The ERP is refused until it has the new ones",
    answer: newShopViewSchema,
    run: async ({ admin, shop }) => newShopView(admin, await admin.shops.edit(await shop(), newImportCredentials())),
  }),
  operation({
    id: "checkShop",
    method: "post",
    path: "/shops/{slug}/check",
    summary: "Tests the connection to the shop, and to a linked Xentral",
    answer: connectionCheckSchema,
    run: async ({ admin, shop }) => checkConnection(admin, await shop()),
  }),
  operation({
    id: "pollShop",
    method: "post",
    path: "/shops/{slug}/poll",
    summary: "Plays the ERP and answers the carts that it would get",
    body: z.strictObject({
      acknowledge: z.boolean().default(false).describe("The ERP never gets an order that is acknowledged here."),
      limit: z.int().min(1).max(BATCH_SIZE).default(BATCH_SIZE),
    }),
    answer: z.object({ waiting: z.int(), acknowledged: z.boolean(), carts: z.array(z.unknown()) }),
    async run({ admin, shop, body }) {
      const polled = await shop();
      return playPoll(admin.ownImportUrl(polled.slug), polled, body);
    },
  }),
  operation({
    id: "listMethods",
    method: "get",
    path: "/shops/{slug}/methods",
    summary: "Lists the payment and shipping methods that were seen in orders",
    answer: methodsSchema,
    run: async ({ admin, shop }) => seenMethods(admin.sync, await shop()),
  }),
];
