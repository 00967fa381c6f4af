import { z } from "zod";
import { decimal } from "../commerce/money.js";
import type { Order } from "../commerce/order.js";
import type { ShopDriver } from "../shops/contract.js";
import type { OrderEvent } from "../store/event-rows.js";
import type { OrderRow } from "../store/order-rows.js";
import type { OutboxRow } from "../store/outbox-rows.js";
import type { Shop } from "../sync/shop.js";
import { type ShopStatus, shopStatus } from "../sync/shop-status.js";
import type { AdminContext } from "./context.js";

// What the admin API answers. Each field is picked by name, so that nothing stored becomes public by accident.

export interface DriverView extends Pick<ShopDriver, "id" | "name"> {
  /** A JSON Schema. */
  settings: object;
}

export function driverView({ id, name, settings }: ShopDriver): DriverView {
  return { id, name, settings: z.toJSONSchema(settings, { io: "input", unrepresentable: "any" }) };
}

export interface NewShopView extends Pick<Shop, "slug" | "importKey" | "importToken"> {
  importUrl: string;
}

export interface ShopView extends Pick<Shop, "slug" | "driver" | "settings" | "options"> {
  importUrl: string;
  status: ShopStatus;
}

export async function shopView({ sync, shops, importUrl }: AdminContext, shop: Shop): Promise<ShopView> {
  const { slug, driver, options } = shop;
  const fields = shops.drivers.find(({ id }) => id === driver)?.settings.shape ?? {};
  const isPublic = (name: string): boolean => name in fields && !z.globalRegistry.get(fields[name])?.secret;
  const settings = Object.fromEntries(Object.entries(shop.settings).filter(([name]) => isPublic(name)));
  return { slug, driver, importUrl: importUrl(slug), settings, options, status: await shopStatus(sync, shop) };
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
