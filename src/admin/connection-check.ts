import { z } from "zod";
import { explain, isExplained } from "../sync/errors.js";
import type { Shop } from "../sync/shop.js";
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
  let side: "xentral" | undefined;
  try {
    const warnings = await shop.connection().check();
    if (!shop.xentral) return { ok: true, warnings };
    side = "xentral";
    return { ok: true, warnings: [...warnings, ...(await checkLink(links.fresh(shop)))], linked: true };
  } catch (error) {
    if (!isExplained(error)) sync.log.error({ shop: shop.slug, err: error }, "the connection check failed");
    return { ok: false, error: explain(error), side };
  }
}
