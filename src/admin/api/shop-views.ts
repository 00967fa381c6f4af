import { z } from "zod";
import { HEALTH_LEVELS, TROUBLES } from "../../monitoring/health.js";
import type { ShopDriver } from "../../shops/contract.js";
import { LINK_JOBS } from "../../store/schema.js";
import { visibleLink } from "../../sync/link-settings.js";
import { toJsonSchema } from "../../sync/setting-fields.js";
import type { Shop } from "../../sync/shop.js";
import { shopOptionsSchema } from "../../sync/shop-options.js";
import type { AdminContext } from "../context.js";
import { driverOf, freshSecrets, visibleSettings } from "../shop-secrets.js";

// Each field of a view is picked by name, so that nothing stored becomes public by accident.

const fields = z.record(z.string(), z.unknown());
const instant = z.date().nullable();

export const driverViewSchema = z
  .object({ id: z.string(), name: z.string(), settings: fields.describe("A JSON Schema.") })
  .meta({ id: "Driver" });

const addresses = {
  importUrl: z.string(),
  shopUrl: z.string().optional().describe("Only for a shop that the gateway hosts."),
};

const generated = {
  generatedSecrets: z
    .record(z.string(), z.string())
    .optional()
    .describe("Secret settings that were made up just now, by their path. They are not shown again."),
};

const statusSchema = z.object({
  lastCallAt: instant.describe("The ERP's last call with the present key and token, exact to a minute."),
  lastRefusedAt: instant.describe("The last call with a wrong key or token."),
  lastPollAt: instant.describe("When the ERP last asked for orders."),
  lastReadAt: instant.describe("When the shop's orders were last read without a fault."),
  lastReadError: z.string().nullable(),
  readFailingSince: instant,
  orders: z.object({
    waiting: z.int(),
    unacknowledged: z.int().describe("Waiting although the ERP has fetched them three times."),
    held: z.int(),
    setAside: z.int(),
    skipped: z.int(),
    oldestWaitingAt: instant,
  }),
  outbox: z.object({
    pending: z.int(),
    failed: z.int(),
    paused: z.int(),
    unknownSku: z.int().describe("Of those, the ones that the shop has no product for."),
    failingSince: instant.describe("Since when whole calls to the shop have failed."),
    lastError: z.string().nullable(),
    stuckSince: instant.describe("The age of the oldest entry that keeps failing on its own, unknown SKUs aside."),
  }),
  link: z
    .object({
      jobs: z.array(
        z.object({ name: z.enum(LINK_JOBS), doneAt: instant, error: z.string().nullable(), failingSince: instant }),
      ),
      products: z.int().describe("Those whose stock is read."),
      unread: z.int(),
      oldestReadAt: instant,
    })
    .optional()
    .describe("Only for a linked shop, whose lastCallAt and lastRefusedAt are about webhooks."),
});

export const shopViewSchema = z
  .object({
    slug: z.string(),
    driver: z.string(),
    ...addresses,
    settings: fields.describe("Without secrets."),
    options: shopOptionsSchema,
    xentral: fields.optional().describe("The link to Xentral's REST API, without its token."),
    status: statusSchema,
    health: z.object({
      level: z.enum(HEALTH_LEVELS),
      troubles: z.array(z.object({ kind: z.enum(TROUBLES), since: z.date().optional(), cause: z.string().optional() })),
    }),
  })
  .meta({ id: "Shop" });

export const editedShopViewSchema = z.object({ ...shopViewSchema.shape, ...generated });
export const newShopViewSchema = z.object({
  slug: z.string(),
  ...addresses,
  importKey: z.string(),
  importToken: z.string(),
  ...generated,
});

export type DriverView = z.output<typeof driverViewSchema>;
export type ShopView = z.output<typeof shopViewSchema>;
export type EditedShopView = z.output<typeof editedShopViewSchema>;
export type NewShopView = z.output<typeof newShopViewSchema>;

export function driverView({ id, name, settings }: Pick<ShopDriver, "id" | "name" | "settings">): DriverView {
  return { id, name, settings: toJsonSchema(settings) };
}

export async function shopView(admin: AdminContext, shop: Shop): Promise<ShopView> {
  const { slug, driver, options } = shop;
  const settings = visibleSettings(admin, shop);
  const xentral = shop.xentral && visibleLink(shop.xentral);
  return {
    slug,
    driver,
    ...addressesOf(admin, shop),
    settings,
    options,
    xentral,
    ...(await admin.monitor.examine(shop)),
  };
}

/** With key and token, for the one time that they are shown. */
export function newShopView(admin: AdminContext, shop: Shop): NewShopView {
  const { slug, importKey, importToken } = shop;
  return { slug, ...addressesOf(admin, shop), importKey, importToken };
}

export function generatedView(
  admin: AdminContext,
  shop: Shop,
  sources: unknown[],
): Pick<NewShopView, "generatedSecrets"> {
  const generatedSecrets = freshSecrets(admin, shop, sources);
  return Object.keys(generatedSecrets).length > 0 ? { generatedSecrets } : {};
}

function addressesOf(admin: AdminContext, shop: Shop): Pick<ShopView, "importUrl" | "shopUrl"> {
  const importUrl = admin.importUrl(shop.slug);
  return driverOf(admin, shop)?.hosted ? { importUrl, shopUrl: admin.shopUrl(shop.slug) } : { importUrl };
}
