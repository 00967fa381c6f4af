import { explain, isExplained } from "./errors.js";
import type { Shop, SyncContext } from "./shop.js";

export type ConnectionCheck = { ok: true; warnings: string[] } | { ok: false; error: string };

export async function checkConnection({ log }: SyncContext, shop: Shop): Promise<ConnectionCheck> {
  try {
    return { ok: true, warnings: await shop.connection().check() };
  } catch (error) {
    if (!isExplained(error)) log.error({ shop: shop.slug, err: error }, "the connection check failed");
    return { ok: false, error: explain(error) };
  }
}
