import { decimal } from "../commerce/money.js";
import type { Order } from "../commerce/order.js";
import type { ShopDriver } from "../shops/contract.js";
import type { OrderEvent } from "../store/event-rows.js";
import type { OrderRow } from "../store/order-rows.js";
import type { OutboxRow } from "../store/outbox-rows.js";
import { fieldsOf, isValues, type SettingField, toJsonSchema } from "../sync/setting-fields.js";
import { generatedSecrets, withoutSecrets } from "../sync/setting-values.js";
import type { Shop } from "../sync/shop.js";
import { type ShopStatus, shopStatus } from "../sync/shop-status.js";
import type { AdminContext } from "./context.js";

// What the admin API answers. Each field is picked by name, so that nothing stored becomes public by accident.

export interface DriverView extends Pick<ShopDriver, "id" | "name"> {
  /** A JSON Schema. */
  settings: object;
}

export function driverView({ id, name, settings }: ShopDriver): DriverView {
  return { id, name, settings: toJsonSchema(settings) };
}

interface Addresses {
  importUrl: string;
  /** Only for a shop that the gateway hosts. */
  shopUrl?: string;
}

export interface GeneratedView {
  /** Secret settings that were made up just now, by their path. They are not shown again. */
  generatedSecrets?: Record<string, string>;
}

export type NewShopView = Pick<Shop, "slug" | "importKey" | "importToken"> & Addresses & GeneratedView;

export interface ShopView extends Pick<Shop, "slug" | "driver" | "settings" | "options">, Addresses {
  status: ShopStatus;
}

/** `request` is what the shop was added with. */
export function newShopView(admin: AdminContext, shop: Shop, request: unknown): NewShopView {
  const { slug, importKey, importToken } = shop;
  return { slug, ...addresses(admin, shop), importKey, importToken, ...generatedView(admin, shop, [request]) };
}

/** `sources` are the request, and the shop as it was before. */
export function generatedView(admin: AdminContext, shop: Shop, sources: unknown[]): GeneratedView {
  const known = sources.filter(isValues).map(({ settings }) => settings);
  const secrets = generatedSecrets(settingFields(admin, shop), shop.settings, known);
  return Object.keys(secrets).length > 0 ? { generatedSecrets: secrets } : {};
}

export async function shopView(admin: AdminContext, shop: Shop): Promise<ShopView> {
  const { slug, driver, options } = shop;
  const settings = withoutSecrets(settingFields(admin, shop), shop.settings);
  return { slug, driver, ...addresses(admin, shop), settings, options, status: await shopStatus(admin.sync, shop) };
}

function driverOf({ shops }: AdminContext, shop: Shop): ShopDriver | undefined {
  return shops.drivers.find(({ id }) => id === shop.driver);
}

function settingFields(admin: AdminContext, shop: Shop): SettingField {
  const driver = driverOf(admin, shop);
  return driver ? fieldsOf(driver.settings) : {};
}

function addresses(admin: AdminContext, shop: Shop): Addresses {
  const importUrl = admin.importUrl(shop.slug);
  return driverOf(admin, shop)?.hosted ? { importUrl, shopUrl: admin.shopUrl(shop.slug) } : { importUrl };
}

export type CheckView = { ok: true; warnings: string[] } | { ok: false; error: string };

export interface OrderView
  extends Pick<OrderRow, "number" | "reference" | "state" | "reason" | "holds" | "placedAt" | "importedAt"> {
  id: string;
  total: string | null;
  currency: string | null;
}

export function orderView(row: OrderRow): OrderView {
  const { shopOrderId: id, number, reference, state, reason, holds, placedAt, importedAt, data } = row;
  const total = data && decimalText(data.total);
  return { id, number, reference, state, reason, holds, placedAt, importedAt, total, currency: data?.currency ?? null };
}

function decimalText(amount: string): string {
  const value = decimal(amount);
  return value.toFixed(Math.max(value.decimalPlaces(), 2));
}

export interface OrderDetailView extends OrderView {
  /** Null once the buyer's data is removed, and for an order that cannot be read. */
  order: Order | null;
  history: OrderEvent[];
  outbox: OutboxView[];
}

export type OutboxView = Pick<
  OutboxRow,
  "id" | "kind" | "key" | "state" | "attempts" | "lastError" | "needsAction" | "payload" | "createdAt"
> & {
  nextAttemptAt: Date | null;
};

export function outboxView(row: OutboxRow): OutboxView {
  const { id, kind, key, state, attempts, lastError, needsAction, payload, createdAt } = row;
  const nextAttemptAt = state === "pending" ? row.nextAttemptAt : null;
  return { id, kind, key, state, attempts, lastError, needsAction, payload, createdAt, nextAttemptAt };
}
