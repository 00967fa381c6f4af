import { z } from "zod";
import { isRefusal } from "../../shops/errors.js";
import {
  type Inbound,
  InboundError,
  type InboundShipment,
  type ShipmentFilter,
  type ShipmentPage,
} from "../inbound.js";
import { type OctopiaApi, parseAnswer, type Query } from "./api.js";
import { unreadable } from "./failures.js";
import { octopiaShipmentSchema } from "./shipment-schema.js";
import { requiredAmount } from "./values.js";

export const SHIPMENTS = "inbound-shipments";
export const ID_PATTERN = /^[\w-]{1,100}$/;

const LIST_CALL = `GET ${SHIPMENTS}`;
const MAX_PAGE_SIZE = 100;
const MAX_PAGES = 200;

const rowsSchema = z.array(octopiaShipmentSchema);
const listSchema = z.union([rowsSchema, z.object({ items: rowsSchema }).transform(({ items }) => items)]);
const countSchema = z.union([requiredAmount, z.object({ count: requiredAmount }).transform(({ count }) => count)]);

function toQuery({ reference, code, status, country, from, to }: ShipmentFilter): Query {
  return {
    ...{ reference, code, status, storageCountry: country },
    createdAtMin: from && `${from}T00:00:00Z`,
    createdAtMax: to && `${to}T23:59:59.999Z`,
  };
}

export function countShipments(api: OctopiaApi, filter: ShipmentFilter): Promise<number> {
  return api.get(`${SHIPMENTS}/count`, countSchema.pipe(z.int()), toQuery(filter));
}

export async function listShipments(
  api: OctopiaApi,
  filter: ShipmentFilter,
  { limit, cursor }: Parameters<Inbound["list"]>[1],
): Promise<ShipmentPage> {
  const query = { ...toQuery(filter), orderBy: "Desc", limit: Math.min(limit, MAX_PAGE_SIZE), cursor };
  const response = await api.send(SHIPMENTS, { query });
  const items = response.status === 204 ? [] : parseAnswer(LIST_CALL, response, listSchema);
  return { items, next: nextCursor(response.headers.get("link") ?? "") };
}

/** Every page, or an error. */
export async function allShipments(api: OctopiaApi, filter: ShipmentFilter): Promise<InboundShipment[]> {
  const found = new Map<string, InboundShipment>();
  let cursor: string | undefined;
  for (let page = 0; page < MAX_PAGES; page++) {
    const { items, next } = await listShipments(api, filter, { limit: MAX_PAGE_SIZE, cursor });
    for (const item of items) found.set(item.id, item);
    if (next === null) return [...found.values()];
    if (next === cursor) break;
    cursor = next;
  }
  throw unreadable(LIST_CALL);
}

export async function showShipment(api: OctopiaApi, id: string): Promise<InboundShipment> {
  const shipment = await findShipment(api, id);
  if (shipment) return shipment;
  throw new InboundError("not-found", `Octopia has no inbound shipment with the id ${id}.`, "Take it from the list.");
}

export async function findShipment(api: OctopiaApi, id: string): Promise<InboundShipment | undefined> {
  if (!ID_PATTERN.test(id)) return undefined;
  return api.get(`${SHIPMENTS}/${id}`, octopiaShipmentSchema).catch((error: unknown) => {
    if (isRefusal(error, 404)) return undefined;
    throw error;
  });
}

/** Only the cursor is taken from the link, so the token never goes where a header points. */
function nextCursor(header: string): string | null {
  const links = [...header.matchAll(/<([^>]*)>([^<]*)/g)];
  const [, target] = links.find(([, , parameters = ""]) => /\brel\s*=\s*"?[\w ]*\bnext\b/i.test(parameters)) ?? [];
  if (target === undefined && !/\bnext\b/i.test(header.replace(/<[^>]*>/g, ""))) return null;
  // A cursor in base64 may come with a bare plus sign.
  const query = new URLSearchParams(target?.split("?")[1]?.replaceAll("+", "%2B"));
  const [, cursor] = [...query].find(([name]) => name.toLowerCase() === "cursor") ?? [];
  if (!cursor) throw unreadable(LIST_CALL);
  return cursor;
}
