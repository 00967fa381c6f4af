import { z } from "zod";
import { ActionNeededError, ShopError } from "../contract.js";
import { RefusedError } from "../errors.js";
import { type Answer, isCached, type WooApi } from "./api.js";
import type { Settings } from "./settings.js";
import { whyUnauthorized } from "./unauthorized.js";

export async function checkConnection(api: WooApi, settings: Settings): Promise<string[]> {
  const { importStatuses, acknowledgedStatus, shippedStatus } = settings;
  const statuses = new Set([...importStatuses, shippedStatus, acknowledgedStatus ?? shippedStatus]);
  const { headers } = await ensureStatusesExist(api, [...statuses]).catch(async (error: unknown) => {
    throw error instanceof RefusedError && error.answer.status === 401 ? await whyUnauthorized(api, error) : error;
  });
  // An empty batch changes nothing, and is refused only for a key that may not write.
  await api.write("POST", "products/batch", {}, z.unknown()).catch((error: unknown) => {
    if (!(error instanceof RefusedError && error.answer.status === 401)) throw error;
    throw new ActionNeededError(
      "The key is read-only.",
      "Give it Read/Write permission in WooCommerce's REST API keys.",
    );
  });
  return [
    settings.apiUrl.startsWith("http:") && "The shop is reached over plain HTTP, so orders travel unencrypted.",
    isCached(headers) && "The shop's API answers come from a cache. Exclude /wp-json/ from caching.",
    (await isStockSwitchedOff(api)) && "Stock management is off in WooCommerce, so it will ignore stock figures.",
  ].filter((warning) => warning !== false);
}

/** A listing refuses a status that the shop does not have. A batch would take it, and drop the order to `pending`. */
export async function ensureStatusesExist(api: WooApi, statuses: string[]): Promise<Answer<unknown>> {
  try {
    return await api.get("orders", { status: statuses.join(","), per_page: "1", _fields: "id" }, z.array(z.unknown()));
  } catch (error) {
    if (!(error instanceof RefusedError && error.answer.code === "rest_invalid_param")) throw error;
    throw new ActionNeededError(
      `The shop does not have each of these order statuses: ${statuses.join(", ")}.`,
      "Correct the status settings, or register the status in the shop.",
    );
  }
}

async function isStockSwitchedOff(api: WooApi): Promise<boolean> {
  try {
    const setting = await api.get("settings/products/woocommerce_manage_stock", {}, z.object({ value: z.string() }));
    return setting.body.value === "no";
  } catch (error) {
    // Daily work does not need the settings, so a shop may hide them.
    if (error instanceof ShopError) return false;
    throw error;
  }
}
