import { ActionNeededError } from "../../shops/errors.js";
import { InboundError, type InboundShipment } from "../inbound.js";
import type { OctopiaApi } from "./api.js";
import { productKey } from "./gtin.js";
import { allShipments, countShipments, findShipment } from "./shipments.js";

/** The body of the request that creates a shipment. */
export interface Announcement {
  reference: string;
  storageCountry: string;
  supplyMode: "Fulfillment";
  items: { gtin: string; productCondition: string; quantity: number }[];
}

function withReference(shipments: InboundShipment[], { reference }: Announcement): InboundShipment | undefined {
  const matches = shipments.filter((shipment) => shipment.reference?.toLowerCase() === reference.toLowerCase());
  return matches.find(({ isRefused }) => !isRefused) ?? matches[0];
}

/** Octopia may ignore the filter, or match a part of the reference. */
export async function lookUp(api: OctopiaApi, wanted: Announcement): Promise<InboundShipment | undefined> {
  return withReference(await allShipments(api, { reference: wanted.reference }), wanted);
}

/** After a request without an answer, "not there" must be certain: it trusts neither the filter nor the paging. */
export async function searchAll(api: OctopiaApi, wanted: Announcement): Promise<InboundShipment | undefined> {
  const count = await countShipments(api, {});
  const shipments = await allShipments(api, {});
  const found = withReference(shipments, wanted);
  const mayBeIt = (shipment: InboundShipment): boolean =>
    shipment.reference === null && hasItems(shipment, wanted) !== false;
  if (found || (shipments.length >= count && !shipments.some(mayBeIt))) return found;
  throw new ActionNeededError(
    "Octopia's list does not show whether the earlier request has arrived.",
    "Look in the seller portal, and use a new reference only if it is not there.",
  );
}

/** Returns the shipment in full, if it is the wanted one. */
export async function ensureSame(
  api: OctopiaApi,
  listed: InboundShipment,
  wanted: Announcement,
): Promise<InboundShipment> {
  const shipment = (await findShipment(api, listed.id)) ?? listed;
  const isSame = hasItems(shipment, wanted);
  if (isSame && (shipment.country ?? wanted.storageCountry) === wanted.storageCountry) return shipment;
  throw new InboundError(
    "conflict",
    isSame === undefined
      ? `Octopia has a shipment ${wanted.reference} already, whose items cannot be read.`
      : `Octopia has a shipment ${wanted.reference} already, with other items or another country.`,
    "A further shipment needs a new reference.",
  );
}

/** Undefined if the answer does not tell. */
function hasItems({ items }: InboundShipment, wanted: Announcement): boolean | undefined {
  if (!items?.length || items.some(({ gtin, quantity }) => gtin === null || quantity === null)) return undefined;
  const theirs = items.map(
    ({ gtin, condition, quantity }) => `${productKey(gtin ?? "", condition ?? "New")} ${quantity}`,
  );
  const ours = wanted.items.map((item) => `${productKey(item.gtin, item.productCondition)} ${item.quantity}`);
  return theirs.sort().join() === ours.sort().join();
}
