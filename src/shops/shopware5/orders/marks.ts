import { createHash } from "node:crypto";
import type { OrderStub } from "../../contract.js";
import type { OrderHead } from "./order-schema.js";

/** After a reinstall, id and number both start again. The time tells the orders apart, whatever zone PHP is set to. */
export function stubOf({ id, orderTime }: OrderHead): OrderStub {
  const fingerprint = orderTime && createHash("sha256").update(orderTime.slice(0, 19)).digest("hex").slice(0, 16);
  return { id: String(id), fingerprint: fingerprint || undefined };
}

/**
 * A line in the internal comment. The status cannot serve as the mark, because people and payment plugins set "in
 * process" too. The id keeps a copied comment from marking another order.
 */
export function importedMark(slug: string, { id }: OrderHead): string {
  return `[shopimporter ${slug}/${id}]`;
}
