import type { Address } from "../../commerce/order.js";

// Few shops have fields for a pickup point, so buyers type it into whichever lines of the address they find.

export type PickupPoint = Pick<Address, "parcelLocker" | "carrierCustomerNumber">;

export function namesPickupPoint(lines: string[]): boolean {
  return lines.some((line) => /packstation|postfiliale|paketshop/i.test(line));
}

/** Only for an address that is known to be one: elsewhere a long number is no post number. */
export function readPickupPoint(lines: string[]): PickupPoint {
  const text = lines.join("\n");
  return {
    parcelLocker: /packstation\D{0,6}(\d{3})\b/i.exec(text)?.[1],
    carrierCustomerNumber: /\b\d{6,10}\b/.exec(text)?.[0],
  };
}
