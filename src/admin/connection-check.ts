import { z } from "zod";
import type { Fulfiller } from "../dispatch/fulfiller.js";
import { checkDispatch } from "../dispatch/status.js";
import { explain, isExplained } from "../sync/errors.js";
import type { Shop, SyncContext } from "../sync/shop.js";
import { checkLink } from "../xentral-api/check.js";
import type { AdminContext } from "./context.js";

export const connectionCheckSchema = z.union([
  z.object({ ok: z.literal(true), warnings: z.array(z.string()), linked: z.literal(true).optional() }),
  z.object({
    ok: z.literal(false),
    error: z.string(),
    side: z.literal("xentral").optional().describe("Absent if the shop fails."),
  }),
]);

export type ConnectionCheck = z.output<typeof connectionCheckSchema>;

/** Tests the way to the shop, and then the one to Xentral if the shop is linked. */
export async function checkConnection({ sync, links }: AdminContext, shop: Shop): Promise<ConnectionCheck> {
  const check = await checkBothSides(
    sync,
    { shop: shop.slug },
    () => shop.connection().check(),
    async () => (shop.xentral ? checkLink(links.fresh(shop)) : []),
  );
  return check.ok && shop.xentral ? { ...check, linked: true } : check;
}

/** Tests the way to the fulfiller, and then the one to Xentral if it takes delivery notes. */
export function checkFulfiller(sync: SyncContext, fulfiller: Fulfiller): Promise<ConnectionCheck> {
  return checkBothSides(
    sync,
    { fulfiller: fulfiller.slug },
    async () => (await fulfiller.connection()).check(),
    () => checkDispatch(sync, fulfiller),
  );
}

/** Each side returns warnings or throws. `about` is for the log. */
async function checkBothSides(
  { log }: SyncContext,
  about: object,
  own: () => Promise<string[]>,
  xentral: () => Promise<string[]>,
): Promise<ConnectionCheck> {
  let side: "xentral" | undefined;
  try {
    const warnings = await own();
    side = "xentral";
    return { ok: true, warnings: [...warnings, ...(await xentral())] };
  } catch (error) {
    if (!isExplained(error)) log.error({ ...about, err: error }, "the connection check failed");
    return { ok: false, error: explain(error), side };
  }
}
