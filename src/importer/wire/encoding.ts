import { serialize } from "php-serialize";
import { type PhpValue, readPhp } from "./php-reader.js";

/** What the gateway writes. `undefined` is left out on purpose: PHP has no such value. */
export type WireValue = null | boolean | number | string | WireValue[] | { [key: string]: WireValue };

/** Data, answers and carts all travel as the base64 of PHP's `serialize`. */
export function encodePhp(value: WireValue): string {
  return Buffer.from(serialize(value)).toString("base64");
}

export function decodePhp(base64: string): PhpValue {
  return readPhp(Buffer.from(base64, "base64"));
}
