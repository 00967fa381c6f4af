import { type Decimal, decimal } from "../../../commerce/money.js";
import type { QuoteDocument } from "../quote-document.js";

const GERMAN = {
  locale: "de-DE",
  title: "Angebot",
  number: "Nummer",
  date: "Datum",
  vatId: "Ihre USt-IdNr.",
  destination: "Lieferung an",
  columns: ["Pos.", "Artikel", "Menge", "Einzelpreis", "USt.", "Betrag"],
  net: "Summe netto",
  tax: (rate: string, net: string): string => `USt. ${rate} auf ${net}`,
  gross: "Gesamtbetrag",
  export: "Steuerfreie Ausfuhrlieferung. Zölle und Einfuhrabgaben sind nicht enthalten.",
  "intra-community": "Steuerfreie innergemeinschaftliche Lieferung.",
  leftOut: "Nicht im Angebot enthalten",
  unknown: "nicht im Sortiment",
  stock: "nicht auf Lager",
  terms: "Dieses Angebot ist freibleibend. Es gelten Preise und Bestand zum Zeitpunkt der Bestellung.",
  page: (page: number, pages: number): string => `Seite ${page} von ${pages}`,
};

const ENGLISH: typeof GERMAN = {
  locale: "en-GB",
  title: "Quote",
  number: "Number",
  date: "Date",
  vatId: "Your VAT id",
  destination: "Delivery to",
  columns: ["No.", "Article", "Quantity", "Unit price", "VAT", "Amount"],
  net: "Net total",
  tax: (rate, net) => `VAT ${rate} on ${net}`,
  gross: "Total",
  export: "Tax-free export. Customs duties and import taxes are not included.",
  "intra-community": "Tax-free intra-community supply.",
  leftOut: "Not included",
  unknown: "not in the catalog",
  stock: "not in stock",
  terms: "This quote is not binding. Prices and stock are those at the time of the order.",
  page: (page, pages) => `Page ${page} of ${pages}`,
};

export type Wording = typeof GERMAN & {
  count(value: number): string;
  money(value: Decimal.Value, maxPlaces?: number): string;
  percent(value: string): string;
  day(instant: string): string;
};

export function wordingFor({ language, currency }: QuoteDocument, timeZone: string): Wording {
  const texts = language === "de" ? GERMAN : ENGLISH;
  // Intl takes decimal text as it is, without a detour through a float.
  const format = (value: Decimal.Value, options: Intl.NumberFormatOptions = {}): string =>
    new Intl.NumberFormat(texts.locale, options).format(decimal(value).toFixed() as `${number}`);
  return {
    ...texts,
    count: format,
    money: (value, maximumFractionDigits = 2) =>
      format(value, { style: "currency", currency, minimumFractionDigits: 2, maximumFractionDigits }),
    percent: (value) => format(value, { style: "unit", unit: "percent" }),
    day: (instant) => new Intl.DateTimeFormat(texts.locale, { dateStyle: "long", timeZone }).format(new Date(instant)),
  };
}
