import type { DeliveryRow } from "../store/delivery-rows.js";
import { type Document, deliveryNotePdf, labelsOf } from "../xentral-api/fulfillment/shipments.js";
import { linkFor } from "./deliveries.js";
import type { Fulfiller } from "./fulfiller.js";

/** The delivery note's PDF and then any shipping labels, fresh from Xentral. */
export async function documentsOf(fulfiller: Fulfiller, row: DeliveryRow): Promise<Document[]> {
  const link = await linkFor(fulfiller, row);
  return [await deliveryNotePdf(link, row.noteId, row.number), ...(await labelsOf(link, row.noteId, row.number))];
}
