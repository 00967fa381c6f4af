import type { Fulfiller } from "../dispatch/fulfiller.js";
import { checkDispatch } from "../dispatch/status.js";
import { explain, isExplained } from "../sync/errors.js";
import type { SyncContext } from "../sync/shop.js";
import type { ConnectionCheck } from "./connection-check.js";

/** Tests the way to the fulfiller, and then the one to Xentral if it takes delivery notes. */
export async function checkFulfiller(sync: SyncContext, fulfiller: Fulfiller): Promise<ConnectionCheck> {
  let side: "xentral" | undefined;
  try {
    const warnings = await (await fulfiller.connection()).check();
    side = "xentral";
    return { ok: true, warnings: [...warnings, ...(await checkDispatch(sync, fulfiller))] };
  } catch (error) {
    if (!isExplained(error)) sync.log.error({ fulfiller: fulfiller.slug, err: error }, "the connection check failed");
    return { ok: false, error: explain(error), side };
  }
}
