import { createHash } from "node:crypto";
import type { Database } from "../store/database.js";
import { findByReference } from "../store/reference-rows.js";

/** The ERP puts the id into SQL unescaped, and compares it without case or accents. */
const SAFE_REFERENCE = /^[A-Za-z0-9._-]{1,200}$/;

/**
 * An id that the ERP has never seen from this shop: the shop's own if that is safe and free, else with `-r2`, `-r3`.
 * The ERP acknowledges and drops any id that it knows. Call this under the shop's lock.
 */
export async function freeReference(tx: Database, shopId: number, shopOrderId: string): Promise<string> {
  const base = SAFE_REFERENCE.test(shopOrderId)
    ? shopOrderId
    : createHash("sha256").update(shopOrderId).digest("hex").slice(0, 24);
  for (let round = 1; ; round++) {
    const reference = round === 1 ? base : `${base}-r${round}`;
    if (!(await findByReference(tx, shopId, reference))) return reference;
  }
}
