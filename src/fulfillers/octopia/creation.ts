import { z } from "zod";
import type { HttpResponse } from "../../http/client.js";
import { BusyError, RefusedError, ShopError, TryAgainError } from "../../shops/errors.js";
import { type Creation, InboundError, type InboundShipment, type NewShipment } from "../inbound.js";
import type { OctopiaApi } from "./api.js";
import { type Attempt, Attempts } from "./attempts.js";
import { isRejection, jsonOf } from "./failures.js";
import { type Announcement, ensureSame, lookUp, searchAll } from "./look-up.js";
import { type Sheet, withSheets } from "./product-sheets.js";
import { referenceProducts } from "./referencing.js";
import { findShipment, ID_PATTERN, SHIPMENTS } from "./shipments.js";
import { requiredText, withAliases } from "./values.js";

const SAME_REFERENCE = "Ask again later with the same reference, as a new one could double the shipment.";

const createdSchema = z.union([
  z.string(),
  withAliases({ id: requiredText }, { id: ["inboundShipmentId"] }).transform(({ id }) => id),
]);

/** Octopia is not known to reject a repeat, so the request goes out only when no earlier one has arrived or still can. */
export async function createShipment(api: OctopiaApi, { reference, items }: NewShipment): Promise<Creation> {
  const lines = await withSheets(api, items);
  const { storageCountry } = api.settings;
  const wanted: Announcement = { reference, storageCountry, supplyMode: "Fulfillment", items: merged(lines) };
  const attempts = new Attempts(api, reference);

  const last = await attempts.last();
  // Judged before the search, or a shipment could arrive between the two.
  const minutes = attempts.minutesInDoubt(last);
  const earlier = await findEarlier(api, wanted, attempts, last);
  if (earlier) {
    await attempts.noteConfirmation(earlier.id);
    return { isNew: false, shipment: await ensureSame(api, earlier, wanted), products: [] };
  }
  if (minutes > 0) {
    const remedy = `Ask again with the same reference: if it is still missing in ${minutes} min, it is sent anew.`;
    throw new InboundError("conflict", `An earlier request for ${reference} may still reach Octopia.`, remedy);
  }

  const products = await referenceProducts(api, lines);
  if (!(await attempts.begin(last))) {
    throw new InboundError("conflict", `An earlier request for ${reference} may still reach Octopia.`, SAME_REFERENCE);
  }
  return { isNew: true, shipment: await announce(api, wanted, attempts), products };
}

/** Octopia takes each GTIN and condition only once. */
function merged(lines: (Sheet & { quantity: number })[]): Announcement["items"] {
  const items = new Map<string, Announcement["items"][number]>();
  for (const { key, gtin, condition, quantity } of lines) {
    const item = items.get(key) ?? { gtin, productCondition: condition, quantity: 0 };
    items.set(key, { ...item, quantity: item.quantity + quantity });
  }
  return [...items.values()];
}

async function findEarlier(
  api: OctopiaApi,
  wanted: Announcement,
  attempts: Attempts,
  last: Attempt | undefined,
): Promise<InboundShipment | undefined> {
  const id = await attempts.confirmed();
  if (id === undefined) return last && !last.isRefused ? searchAll(api, wanted) : lookUp(api, wanted);
  const shipment = (await findShipment(api, id)) ?? (await searchAll(api, wanted));
  if (!shipment) throw notShown(wanted);
  return shipment;
}

async function announce(api: OctopiaApi, wanted: Announcement, attempts: Attempts): Promise<InboundShipment> {
  let response: HttpResponse;
  try {
    response = await api.send(SHIPMENTS, { body: wanted });
  } catch (error) {
    if (!(error instanceof ShopError)) throw error;
    if (hasCreatedNothing(error)) {
      await attempts.noteRefusal();
      if (!isRejection(error)) throw error;
      throw new InboundError(
        "invalid",
        `Octopia refused the shipment: "${error.answer.message}".`,
        "None was created.",
      );
    }
    const shipment = await lookUp(api, wanted).catch(ignoreFailure);
    if (!shipment) throw new TryAgainError(`${error.message} Octopia may have the shipment. ${SAME_REFERENCE}`);
    await attempts.noteConfirmation(shipment.id);
    return shipment;
  }
  const id = idIn(response);
  await attempts.noteConfirmation(id);
  const shipment =
    (await findShipment(api, id).catch(ignoreFailure)) ?? (await lookUp(api, wanted).catch(ignoreFailure));
  if (!shipment) throw notShown(wanted);
  return shipment;
}

/** A 409 may well mean that it exists. */
function hasCreatedNothing(error: ShopError): boolean {
  return error instanceof BusyError || (error instanceof RefusedError && error.answer.status !== 409);
}

function idIn(response: HttpResponse): string {
  const id = createdSchema.safeParse(jsonOf(response)).data ?? response.headers.get("location")?.split("/").at(-1);
  return id && ID_PATTERN.test(id) ? id : "";
}

/** Once the request is out, the merchant must hear what to do about that, and not why a look-up failed. */
function ignoreFailure(error: unknown): undefined {
  if (!(error instanceof ShopError)) throw error;
}

function notShown({ reference }: Announcement): TryAgainError {
  return new TryAgainError(`Octopia has taken the shipment ${reference}, but does not show it. ${SAME_REFERENCE}`);
}
