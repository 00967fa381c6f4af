import { z } from "zod";
import { ActionNeededError, ShopError } from "../contract.js";
import { type Answer, isCached, WooApi } from "./api.js";
import { type Credentials, methodOf } from "./authentication.js";
import { RefusedError } from "./failures.js";
import type { Settings } from "./settings.js";

export async function checkConnection(api: WooApi, settings: Settings): Promise<string[]> {
  const { importStatuses, acknowledgedStatus, shippedStatus } = settings;
  const statuses = new Set([...importStatuses, shippedStatus, acknowledgedStatus ?? shippedStatus]);
  const { headers } = await ensureStatusesExist(api, [...statuses]).catch(async (error: unknown) => {
    throw looksAnonymous(error) ? await whyAnonymous(api) : error;
  });
  // An empty batch changes nothing, and is refused only for a key that may not write.
  await api.write("POST", "products/batch", {}, z.unknown()).catch((error: unknown) => {
    if (!(error instanceof RefusedError && error.status === 401)) throw error;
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
    if (!(error instanceof RefusedError && error.code === "rest_invalid_param")) throw error;
    throw new ActionNeededError(
      `The shop does not have each of these order statuses: ${statuses.join(", ")}.`,
      "Correct the status settings, or register the status in the shop.",
    );
  }
}

function looksAnonymous(error: unknown): boolean {
  return (
    error instanceof RefusedError && error.status === 401 && error.code !== "woocommerce_rest_authentication_error"
  );
}

/** An unknown key and a known one that never reaches WooCommerce get the same answer. Other routes tell them apart. */
async function whyAnonymous(api: WooApi): Promise<ShopError> {
  const method = methodOf(api.credentials);
  if (method === "basic" && (await knowsKey(api, "query"))) {
    return new ActionNeededError(
      "The key is known, but the shop's server drops the Authorization header.",
      'Set authentication to "query" or "oauth", or have the hoster pass the header on.',
    );
  }
  if (method !== "oauth" && (await knowsKey(api, "oauth"))) {
    return new ActionNeededError(
      "The key is known, but WordPress does not see the request as HTTPS and ignores it.",
      'Set authentication to "oauth", or mend the proxy in front of the shop.',
    );
  }
  return new ActionNeededError(
    "The shop does not know this consumer key.",
    "Check apiUser, or create a key under WooCommerce, Settings, Advanced, REST API.",
  );
}

/** Asks with a wrong secret, so that the real one gets into no access log. Only a known key is told that it is wrong. */
async function knowsKey(api: WooApi, authentication: Credentials["authentication"]): Promise<boolean> {
  const probe = new WooApi({ ...api.credentials, authentication, apiKey: "cs_probe" }, api.context);
  const outcome = await probe
    .get("orders", { per_page: "1", _fields: "id" }, z.unknown())
    .catch((error: unknown) => error);
  return outcome instanceof RefusedError && outcome.code === "woocommerce_rest_authentication_error";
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
