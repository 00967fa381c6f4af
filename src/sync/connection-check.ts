import { explain, isExplained } from "./errors.js";
import type { Shop } from "./shop.js";

export type ConnectionCheck = { ok: true; warnings: string[] } | { ok: false; error: string };

export async function checkConnection(shop: Shop): Promise<ConnectionCheck> {
  try {
    return { ok: true, warnings: await shop.connection().check() };
  } catch (error) {
    if (!isExplained(error)) throw error;
    return { ok: false, error: explain(error) };
  }
}
