import { hash } from "node:crypto";
import type { Article } from "../../commerce/article.js";
import type { Shipment } from "../../commerce/shipment.js";
import type { StockLevel } from "../../commerce/stock.js";
import { type Outgoing, type OutgoingFile, writeFile } from "../../transfer/documents/write-file.js";
import { fileStem, type Journal, publish, publishOnce } from "../../transfer/outgoing.js";
import type { Files } from "../../transfer/places/place.js";
import { TemplateError } from "../../transfer/smarty/template.js";
import type { ItemResult } from "../contract.js";
import { articleExport, shipmentExport, stockExport } from "./exports.js";
import type { Partner, Terms } from "./partner.js";

export type ExportKind = "stock" | "articles" | "shipment";

const DONE: ItemResult = { status: "done" };

export function render({ settings, clock, merchant }: Terms, kind: ExportKind, outgoing: Outgoing): OutgoingFile {
  return writeFile(outgoing, {
    settings,
    template: settings.templates[kind],
    now: clock(),
    timeZone: merchant.timeZone,
  });
}

export function sendStock(partner: Partner, levels: StockLevel[]): Promise<ItemResult[]> {
  return sendList(partner, "stock", levels, stockExport);
}

export async function sendArticles(partner: Partner, articles: Article[]): Promise<ItemResult[]> {
  const urls = new Map<string, string>();
  const images = articles.flatMap((article) => [article, ...article.variants]).flatMap((goods) => goods.images);
  for (const image of images) urls.set(image.hash, await partner.images.url(image));
  return sendList(partner, "articles", articles, (some) => articleExport(some, urls));
}

/** One file for the batch, without the items that the template fails on. */
async function sendList<Item>(
  partner: Partner,
  kind: ExportKind,
  items: Item[],
  toExport: (items: Item[]) => Outgoing,
): Promise<ItemResult[]> {
  const attempt = (some: Item[]): OutgoingFile | ItemResult => {
    try {
      return render(partner, kind, toExport(some));
    } catch (error) {
      return asFailure(error);
    }
  };
  const whole = attempt(items);
  const singles = "status" in whole ? items.map((item) => attempt([item])) : [];
  const failures = items
    .map((_item, index) => singles[index])
    .map((single) => (single && "status" in single ? single : undefined));
  const rest = items.filter((_item, index) => !failures[index]);
  const file = rest.length > 0 && rest.length < items.length ? attempt(rest) : whole;
  if (!("status" in file)) await partner.place.use((files) => publish(files, fileStem(kind, partner.clock()), file));
  return failures.map((failure) => failure ?? ("status" in file ? file : DONE));
}

export function sendShipments(partner: Partner, shipments: Shipment[]): Promise<ItemResult[]> {
  return partner.place.use(async (files) => {
    const results: ItemResult[] = [];
    for (const shipment of shipments)
      results.push(await sendShipment(partner, files, shipment).then(() => DONE, asFailure));
    return results;
  });
}

/** A partner tells the buyer of each file, so a parcel is in one file only. */
async function sendShipment(partner: Partner, files: Files, shipment: Shipment): Promise<void> {
  const { orderId, parcels, lines } = shipment;
  const { inbox, store, transaction, clock, merchant } = partner;
  const [reading] = await inbox.methods.readOrders([orderId]);
  const order = reading && "order" in reading ? reading.order : undefined;
  const keyOf = (content: unknown): string => `shipped/${hash("sha256", JSON.stringify([orderId, content]))}`;
  const journal: Journal = {
    get: store.get,
    set: (keys, name) =>
      transaction(async (data) => {
        for (const key of keys) await data.store.set(key, name);
      }),
  };
  await publishOnce(files, journal, {
    keys: parcels.length > 0 ? parcels.map(({ trackingNumber }) => keyOf(trackingNumber)) : [keyOf(lines)],
    stem: fileStem("shipment", clock()),
    fileFor(newKeys) {
      const news = {
        ...shipment,
        parcels: parcels.filter(({ trackingNumber }) => newKeys.includes(keyOf(trackingNumber))),
      };
      return render(partner, "shipment", shipmentExport(news, order, clock(), merchant.timeZone));
    },
  });
}

function asFailure(error: unknown): ItemResult {
  if (error instanceof TemplateError) return { status: "failed", reason: error.message };
  throw error;
}
