import type { OrderHead } from "./order-schema.js";

// The state "in progress" is no proof of an import: flows and people set it too.
const KEY = "shopimporter_imported";

/** Custom fields are merged on writing. The id exposes a mark that was copied with an order. */
export function importedMark(slug: string, orderId: string): Record<string, string> {
  return { [KEY]: `${slug}/${orderId}` };
}

export function isMarkedImported(slug: string, { id, customFields }: OrderHead): boolean {
  return customFields[KEY] === importedMark(slug, id)[KEY];
}
