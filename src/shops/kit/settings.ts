import { z } from "zod";

/** A shop's address. People paste its API's or its admin's as often, so `tail` is cut off the path. */
export function shopAddress(
  tail: RegExp,
  error = "must be the shop's address, such as https://shop.example",
): z.ZodURL {
  return z
    .url({ protocol: /^https?$/, error, abort: true })
    .refine((address) => !new URL(address).username, { error: "must not hold a user or password", abort: true })
    .overwrite((address) => {
      const { origin, pathname } = new URL(address);
      return origin + pathname.replace(tail, "").replace(/\/+$/, "");
    });
}

export const credential = z.string().trim().min(1).meta({ secret: true });

/** What an export may overwrite in an existing product. */
export const FIELD_GROUPS = [
  "texts",
  "prices",
  "status",
  "measurements",
  "gtin",
  "categories",
  "attributes",
  "freeFields",
  "crossSelling",
  "images",
] as const;

export type FieldGroup = (typeof FIELD_GROUPS)[number];

export const overwriteSetting = z
  .array(z.enum(FIELD_GROUPS))
  .default([...FIELD_GROUPS])
  .describe("The groups of fields that an export overwrites in an existing product.");
