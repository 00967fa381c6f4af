import { articleSchema } from "../../commerce/article.js";
import type { Order } from "../../commerce/order.js";
import type { Outgoing } from "../../transfer/documents/write-file.js";
import { TemplateError } from "../../transfer/smarty/template.js";
import { articleExport, shipmentExport, stockExport } from "./exports.js";
import type { Terms } from "./partner.js";
import { readOrderFile } from "./read-orders.js";
import { type ExportKind, render } from "./send.js";

export const TEMPLATE_KINDS = ["orders", "stock", "articles", "shipment"] as const;

export type TemplateKind = (typeof TEMPLATE_KINDS)[number];

export interface Trial {
  /** What the template or the standard format gives. */
  output?: string | undefined;
  orders: Order[];
  problems: string[];
}

const SAMPLE_ORDER = `internet;datum;name;strasse;plz;ort;land;email;versandart;nummer;bezeichnung;menge;preis
1001;2026-12-01;Erika Mustermann;Musterweg 1;10115;Berlin;DE;erika@example.com;DHL;MUG-1;Tasse "Tee & Zeit";2;10.00
`;

/** Stores and sends nothing. A shipment is that of the sample's first order, and all else that goes out is made up. */
export function tryOut(terms: Terms, kind: TemplateKind, sample: Buffer | undefined): Trial {
  if (kind === "orders") {
    if (!sample) return { orders: [], problems: ["Choose a file of orders to try."] };
    const { converted, items, problems } = readOrderFile(sample, terms);
    return { output: converted, orders: items.map(({ order }) => order), problems };
  }
  const standard = {
    ...terms,
    settings: { ...terms.settings, templates: {}, delimiter: undefined, decimalSeparator: undefined },
  };
  const { items, problems } = sample
    ? readOrderFile(sample, terms)
    : readOrderFile(Buffer.from(SAMPLE_ORDER), standard);
  try {
    return { output: render(terms, kind, sampleExport(terms, kind, items[0]?.order)).text, orders: [], problems };
  } catch (error) {
    if (!(error instanceof TemplateError)) throw error;
    return { orders: [], problems: [...problems, error.message] };
  }
}

function sampleExport({ clock, merchant }: Terms, kind: ExportKind, order: Order | undefined): Outgoing {
  const identity = { sku: "MUG-1", foreignNumbers: [] };
  if (kind === "stock")
    return stockExport([
      { ...identity, quantity: 25 },
      { ...identity, sku: "BOOK-1", quantity: 0 },
    ]);
  if (kind === "shipment") {
    const parcels = ["00340434161094042557", "00340434161094042564"].map((trackingNumber) => ({
      trackingNumber,
      trackingUrl: `https://carrier.example/track?parcel=${trackingNumber}&language=de`,
      carrier: "DHL",
    }));
    return shipmentExport({ orderId: order?.id ?? "1001", parcels }, order, clock(), merchant.timeZone);
  }
  const article = articleSchema.parse({
    ...identity,
    ...{ active: true, soldOut: false, updatesTexts: true, taxRate: "19", weightKg: "0.35", gtin: "4006381333931" },
    name: { de: 'Tasse "Tee & Zeit"', en: "Mug" },
    description: { de: "<p>Aus Steinzeug.</p>" },
    price: { net: "10.00", gross: "11.90", currency: "EUR" },
    tiers: [{ from: "10", net: "9.00", gross: "10.71", currency: "EUR" }],
    properties: [{ name: "Farbe", value: "Blau" }],
    categories: [[{ id: "1", name: "Geschirr" }]],
    ...{ shortDescription: {}, metaTitle: {}, metaDescription: {}, metaKeywords: {} },
    ...{ freeFields: [], images: [], related: [], axes: [], variants: [] },
  });
  return articleExport([article], new Map());
}
