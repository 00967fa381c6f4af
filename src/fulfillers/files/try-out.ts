import type { Delivery } from "../../commerce/delivery.js";
import { TemplateError } from "../../transfer/smarty/template.js";
import { deliveryNoteFile } from "./delivery-note.js";
import type { Terms } from "./settings.js";
import { readTrackingFile } from "./tracking.js";

export const WAREHOUSE_KINDS = ["deliveryNote", "tracking"] as const;

const RECIPIENT = { name: "Erika Mustermann", street: "Musterweg 1", postcode: "10115", city: "Berlin", country: "DE" };
const SAMPLE: Delivery = {
  ...{
    id: "7",
    number: "300001",
    day: "2026-12-01",
    orderNumber: "200001",
    shopOrderNumber: "1001",
    shippingMethod: "DHL",
  },
  ...{ recipient: RECIPIENT, billing: RECIPIENT, email: "erika@example.com" },
  lines: [
    { id: "1", sku: "MUG-1", name: 'Tasse "Tee & Zeit"', quantity: "2", isStocked: true, isBundle: false, batch: "L7" },
  ],
};

/** What a made-up delivery note becomes, or a warehouse's file. Nothing is stored or sent. */
export function tryWarehouseFile(
  terms: Terms,
  kind: (typeof WAREHOUSE_KINDS)[number],
  sample: Buffer | undefined,
): { output?: string | undefined; problems: string[] } {
  if (kind === "tracking") {
    if (!sample) return { problems: ["Name a file of tracking numbers to try."] };
    const { converted, items, problems } = readTrackingFile(sample, terms);
    const lines = items.map(
      ({ delivery, state, parcels }) => `${delivery.value}: ${state} ${parcels[0]?.trackingNumber ?? ""}`,
    );
    return { output: [converted ?? [], lines].flat().join("\n"), problems };
  }
  try {
    return { output: deliveryNoteFile(SAMPLE, terms).text, problems: [] };
  } catch (error) {
    if (error instanceof TemplateError) return { problems: [error.message] };
    throw error;
  }
}
