import type { HttpResponse } from "../../http/client.js";
import { ActionNeededError, isRefusal } from "../../shops/errors.js";
import { type Inbound, InboundError, type InboundShipment } from "../inbound.js";
import type { OctopiaApi } from "./api.js";
import { jsonOf } from "./failures.js";
import { SHIPMENTS, showShipment } from "./shipments.js";

export async function deliveryNote(api: OctopiaApi, id: string): ReturnType<Inbound["deliveryNote"]> {
  const shipment = await showShipment(api, id);
  if (shipment.isRefused || shipment.hasDeliveryNote === false) throw noNote(shipment);
  const response = await api.send(`${SHIPMENTS}/${id}/delivery-notes`).catch((error: unknown) => {
    throw isRefusal(error, 404) ? noNote(shipment) : error;
  });
  const [content, ...others] = pdfsIn(response);
  // The warehouse may turn goods away over a missing paper, so a part is not passed off as the whole.
  if (!content || others.length > 0) {
    throw new ActionNeededError("Octopia's delivery note is not one whole PDF.", "Fetch it from the seller portal.");
  }
  return { filename: `inbound-${(shipment.code ?? id).replace(/[^\w-]+/g, "-").slice(0, 100)}.pdf`, content };
}

function noNote({ isRefused }: InboundShipment): InboundError {
  return isRefused
    ? new InboundError("conflict", "A refused shipment has no delivery note.", "Create another, with a new reference.")
    : new InboundError(
        "conflict",
        "Octopia has no delivery note for it yet.",
        "It comes once Octopia has accepted it.",
      );
}

/** The manual says base64 but names no field, so the content decides. */
function pdfsIn(response: HttpResponse): Buffer[] {
  if (isPdf(response.bytes)) return [response.bytes];
  return [...new Set(textsIn(jsonOf(response) ?? response.body))]
    .map((text) => Buffer.from(text.replace(/^data:[^,]*,/, ""), "base64"))
    .filter(isPdf);
}

function textsIn(value: unknown): string[] {
  if (typeof value === "string") return [value];
  return value && typeof value === "object" ? Object.values(value).flatMap(textsIn) : [];
}

function isPdf(bytes: Buffer): boolean {
  return bytes.subarray(0, 5).toString() === "%PDF-" && bytes.subarray(-1024).includes("%%EOF");
}
