import { failedFiles, reasonFor, takeFiles } from "../../transfer/incoming.js";
import type { Files } from "../../transfer/places/place.js";
import type { OrderPage, OrderReading } from "../contract.js";
import type { Partner } from "./partner.js";
import { readOrderFile } from "./read-orders.js";
import { storeOrders } from "./store-orders.js";

/** A failed file stands in the ledger as an order that is set aside, so that pages and alerts show it. */
const FAILED = "failed/";

/** Orders go straight into the ledger, which is what lets a file move on. */
export async function* listOrders(partner: Partner): AsyncIterable<OrderPage> {
  const { place, inbox, settings } = partner;
  // The ERP's sign-in asks for the first page alone.
  await place.use((files) => files.list("in"));
  yield* inbox.methods.listOrders({});
  const failed = await place.use(async (files) => {
    await takeFiles(files, {
      settleSeconds: settings.settleSeconds,
      read: (bytes) => readOrderFile(bytes, partner),
      store: (orders) => storeOrders(partner, orders),
    });
    return failedFiles(files);
  });
  yield { orders: failed.map((name) => ({ id: FAILED + name })) };
}

export async function readOrders({ inbox, place }: Partner, ids: string[]): Promise<OrderReading[]> {
  const readings = await inbox.methods.readOrders(ids);
  const isFile = (reading: OrderReading): boolean => reading.id.startsWith(FAILED) && !("order" in reading);
  if (!readings.some(isFile)) return readings;
  return place.use(async (files) => {
    const failed = new Set(await failedFiles(files));
    const all: OrderReading[] = [];
    for (const reading of readings) all.push(isFile(reading) ? await readFailure(files, failed, reading.id) : reading);
    return all;
  });
}

async function readFailure(files: Files, failed: ReadonlySet<string>, id: string): Promise<OrderReading> {
  const name = id.slice(FAILED.length);
  if (!failed.has(name)) return { id, state: "closed", reason: "The file is no longer in failed/." };
  const reason = `${await reasonFor(files, name)} Mend the file, and move it from failed/ to in/.`;
  return { id, state: "unreadable", number: name, reason };
}
