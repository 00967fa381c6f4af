import {
  type Article,
  type ArticleIdentity,
  type Goods,
  inLanguage,
  skusOf,
  type Variant,
} from "../../commerce/article.js";
import type { Order } from "../../commerce/order.js";
import type { Shipment } from "../../commerce/shipment.js";
import type { StockLevel } from "../../commerce/stock.js";
import { toWallClock } from "../../commerce/time.js";
import { addressRow } from "../../transfer/documents/address-row.js";
import type { Outgoing, Row } from "../../transfer/documents/write-file.js";
import type { TemplateData } from "../../transfer/smarty/template.js";

/** The partner knows an article by its foreign number, if the merchant has entered one. */
function numberOf(article: ArticleIdentity): string | undefined {
  return skusOf(article)[0];
}

function articleList(rows: Row[], further: Record<string, TemplateData>[] = []): Outgoing {
  const artikelliste = rows.map((row, index) => ({ ...row, ...further[index] }));
  return { xml: { artikel_list: { artikel: rows } }, csv: rows, variables: { artikelliste } };
}

export function stockExport(levels: StockLevel[]): Outgoing {
  return articleList(levels.map((level) => ({ nummer: numberOf(level), lagerzahl: String(level.quantity) })));
}

/** A variant follows its article as an entry of its own. `imageUrls` are by hash. */
export function articleExport(articles: Article[], imageUrls: ReadonlyMap<string, string>): Outgoing {
  const all = articles.flatMap((article) => [article, ...article.variants].map((goods) => ({ article, goods })));
  const urlsOf = ({ images }: Goods): string[] => images.flatMap(({ hash }) => imageUrls.get(hash) ?? []);
  return articleList(
    all.map(({ article, goods }) => ({ ...articleRow(article, goods), bilder: urlsOf(goods).join(" ") || undefined })),
    all.map(({ goods }) => ({
      bilder: urlsOf(goods),
      eigenschaften: goods.properties.map(({ name, value }) => ({ name, wert: value })),
      freifelder: Object.fromEntries(goods.freeFields.map(({ name, value }) => [name, value])),
      staffelpreise: goods.tiers.map(({ from, net, gross }) => ({ ab_menge: from, preis: net, bruttopreis: gross })),
    })),
  );
}

function articleRow(article: Article, goods: Article | Variant): Row {
  const isVariant = "options" in goods;
  return {
    nummer: numberOf(goods),
    variante_von: isVariant ? numberOf(article) : article.parentSku,
    optionen: isVariant ? goods.options.map(({ name, value }) => `${name}: ${value}`).join(", ") : undefined,
    inaktiv: goods.active ? "0" : "1",
    name_de: goods.name.de ?? inLanguage(article.name, "de"),
    name_en: goods.name.en,
    beschreibung_de: goods.description.de,
    beschreibung_en: goods.description.en,
    ean: goods.gtin,
    preis: goods.price?.net,
    bruttopreis: goods.price?.gross,
    waehrung: goods.price?.currency,
    steuersatz: goods.taxRate,
    gewicht: goods.weightKg,
    laenge: article.lengthCm,
    breite: article.widthCm,
    hoehe: article.heightCm,
    hersteller: article.manufacturer,
    herstellernummer: article.manufacturerNumber,
    kategorie: article.categories[0]?.map(({ name }) => name).join(" > ") ?? article.mainCategory,
  };
}

/** The ERP does not tell its delivery note's number, so `belegnr` is the order's. `order` is gone once its data is erased. */
export function shipmentExport(shipment: Shipment, order: Order | undefined, now: Date, timeZone: string): Outgoing {
  const day = (instant: Date): string => toWallClock(instant, timeZone).slice(0, 10);
  const number = shipment.orderId;
  const trackingliste = shipment.parcels.map(({ trackingNumber, trackingUrl, carrier }) => ({
    belegnr: number,
    tracking: trackingNumber,
    tracking_link: trackingUrl,
    versandart: carrier ?? order?.shipping?.method,
    internet: number,
  }));
  const untracked = {
    belegnr: number,
    tracking: "",
    tracking_link: undefined,
    versandart: order?.shipping?.method,
    internet: number,
  };
  const rows = trackingliste.length > 0 ? trackingliste : [untracked];
  const positionen = (order?.lines ?? []).flatMap(({ id, sku, name, description, quantity, unitNet }, index) => {
    const menge = shipment.lines ? shipment.lines.find((line) => line.id === id)?.quantity : quantity;
    return menge
      ? { sort: index + 1, nummer: sku, bezeichnung: name, beschreibung: description, menge, preis: unitNet }
      : [];
  });
  const auftrag = { internet: number, datum: order && day(new Date(order.placedAt)), ...order?.erpFields };
  const beleg = {
    ...auftrag,
    ...(order && addressRow(order.delivery ?? order.billing)),
    belegnr: number,
    datum: day(now),
    status: "versendet",
    kundennummer: order?.erpCustomerNumber,
    email: order?.email,
    zahlungsweise: order?.payment.method,
    versandart: rows[0]?.versandart,
    positionen,
    versand: trackingliste,
    // Xentral's manual has it both as one document and as a list.
    auftrag: { ...auftrag, 0: auftrag },
  };
  return { xml: { lieferschein_list: { lieferschein: rows } }, csv: rows, variables: { beleg, trackingliste } };
}
