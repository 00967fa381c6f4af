import type { SkuRow } from "../store/sku-reports.js";

export const SKU_RESULTS = ["delivered", "queued", "retrying", "unknown-sku", "failed", "paused", "discarded"] as const;

export type SkuResult = (typeof SKU_RESULTS)[number];

/** What became of the ERP's newest figure or export for one SKU. */
export function resultOf({ message, discarded }: Pick<SkuRow, "message" | "discarded">): SkuResult {
  if (!message) return discarded ? "discarded" : "delivered";
  if (message.state !== "pending") return message.state;
  if (message.unknownSku) return "unknown-sku";
  return message.attempts > 0 ? "retrying" : "queued";
}
