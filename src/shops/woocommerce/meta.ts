import { z } from "zod";

export const metaSchema = z
  .array(
    z.object({
      key: z.string().catch(""),
      value: z.unknown().optional(),
      display_key: z.unknown().optional(),
      display_value: z.unknown().optional(),
    }),
  )
  .catch([]);

export type Meta = z.output<typeof metaSchema>;

export function metaValue(meta: Meta, key: string): unknown {
  return meta.find((entry) => entry.key === key)?.value;
}

/** The first of these keys that holds text. Plugins also store objects and arrays, which never fail an order. */
export function metaText(meta: Meta, keys: readonly string[]): string | undefined {
  return keys
    .map((key) => metaValue(meta, key))
    .map((value) => (typeof value === "string" || typeof value === "number" ? String(value).trim() : ""))
    .find((text) => text !== "");
}

export const IMPORTED_KEY = "_shopimporter_imported";
export const SHIPMENT_KEY = "_shopimporter_shipment";

/** Names the order, because plugins copy meta data to renewals and duplicates, which must still be imported. */
export function importedMark(slug: string, orderId: number | string): string {
  return `${slug}/${orderId}`;
}
