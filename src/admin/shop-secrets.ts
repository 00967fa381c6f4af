import type { ShopDriver } from "../shops/contract.js";
import { fieldsOf, isValues, type SettingField, type Values } from "../sync/setting-fields.js";
import { generatedSecrets, withoutSecrets } from "../sync/setting-values.js";
import type { Shop } from "../sync/shop.js";
import type { AdminContext } from "./context.js";

/** A shop outlives a driver that is taken out of the gateway. */
export function driverOf({ shops }: AdminContext, shop: Shop): ShopDriver | undefined {
  return shops.drivers.find(({ id }) => id === shop.driver);
}

export function exchangesFiles(admin: AdminContext, shop: Shop): boolean {
  return [shop.driver, driverOf(admin, shop)?.wraps].includes("files");
}

function settingFields(admin: AdminContext, shop: Shop): SettingField {
  const driver = driverOf(admin, shop);
  return driver ? fieldsOf(driver.settings) : {};
}

export function visibleSettings(admin: AdminContext, shop: Shop): Values {
  return withoutSecrets(settingFields(admin, shop), shop.settings);
}

/** The secrets that were made up just now. `sources` are the request, and the shop as it was before. */
export function freshSecrets(admin: AdminContext, shop: Shop, sources: unknown[]): Record<string, string> {
  const known = sources.filter(isValues).map(({ settings }) => settings);
  return generatedSecrets(settingFields(admin, shop), shop.settings, known);
}
