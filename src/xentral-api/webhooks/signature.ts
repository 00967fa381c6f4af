import { createHmac, timingSafeEqual } from "node:crypto";
import { MINUTE, SECOND } from "../../commerce/time.js";
import type { Shop } from "../../sync/shop.js";

const MAX_AGE_MS = 5 * MINUTE;

/** A linked shop has no other use for its import key and token, and replacing them replaces this. */
export function signatureKey({ importKey, importToken }: Shop): string {
  return createHmac("sha256", importKey + importToken)
    .update("webhook")
    .digest("hex");
}

export function isSignedRecently(body: Buffer, headers: Headers, key: string, now: Date): boolean {
  const timestamp = headers.get("xentral-request-timestamp") ?? "";
  const given = Buffer.from(headers.get("xentral-signature") ?? "", "hex");
  const expected = createHmac("sha256", key).update(body).update(timestamp).digest();
  const isRecent = /^\d{1,12}$/.test(timestamp) && Math.abs(now.getTime() - Number(timestamp) * SECOND) <= MAX_AGE_MS;
  return isRecent && given.length === expected.length && timingSafeEqual(given, expected);
}
