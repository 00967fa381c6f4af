import { decodeHTMLStrict } from "entities";
import type { ArticleImage, Goods, NamedValue, Price } from "../../commerce/article.js";
import { identifyImage } from "../../commerce/image.js";
import { type Decimal, decimal, taxFactor, toCents } from "../../commerce/money.js";
import type { ImageFile } from "../../sync/catalog.js";
import type { ErpGoods } from "./erp-article.js";
import { foreignNumbersOf } from "./read-stock.js";

const TAX_CLASSES: ReadonlyMap<string, Goods["taxClass"]> = new Map([
  ["normal", "standard"],
  ["ermaessigt", "reduced"],
  ["befreit", "exempt"],
]);

/** What reading one article needs, and what it finds besides the article. */
export interface Reading {
  currency: string;
  weightUnit: "kg" | "g";
  /** The parent's, which a plain variant does not repeat. */
  taxClass?: Goods["taxClass"];
  files: ImageFile[];
  /** What had to be left out. */
  problems: string[];
}

/** Older data holds entities in fields that are plain text. */
export function plain(text: string): string {
  return decodeHTMLStrict(text).trim();
}

export async function readGoods(goods: ErpGoods, reading: Reading): Promise<Goods> {
  const { currency } = reading;
  const taxClass = TAX_CLASSES.get(goods.umsatzsteuer);
  const taxRate = (taxClass ?? reading.taxClass) === "exempt" ? decimal(0) : goods.steuersatz?.toDecimalPlaces(4);
  // A price of zero is how the ERP says that it has none. In a shop it would give the goods away.
  const fromNet = (net: Decimal | undefined): Price | undefined =>
    net?.gt(0) && taxRate
      ? { net: net.toFixed(), gross: toCents(net.times(taxFactor(taxRate))).toFixed(2), currency }
      : undefined;
  const price = fromNet(goods.preis);
  const crossedOut = price && goods.pseudopreis?.gt(price.gross) ? goods.pseudopreis : undefined;
  return {
    sku: goods.nummer,
    foreignNumbers: foreignNumbersOf(goods),
    active: !goods.inaktiv && !goods.gesperrt,
    name: { de: plain(goods.name_de), en: plain(goods.name_en) },
    description: { de: goods.uebersicht_de, en: goods.uebersicht_en },
    price,
    strikeThroughPrice: fromNet(crossedOut?.div(taxFactor(taxRate ?? 0)).toDecimalPlaces(8)),
    tiers: goods.staffelpreise_standard
      .flatMap(({ ab_menge: from, preis, waehrung }) => {
        const tier = (waehrung || currency) === currency ? fromNet(preis) : undefined;
        return tier && from?.gt(1) ? [{ ...tier, from: from.toFixed() }] : [];
      })
      .sort((a, b) => decimal(a.from).cmp(b.from)),
    taxClass,
    taxRate: taxRate?.toFixed(),
    weightKg: readWeight(goods, reading),
    gtin: goods.ean,
    properties: namedValues(goods.eigenschaften.map(({ name, values }) => [name, values])),
    freeFields: namedValues(goods.freifelder.DE),
    images: await readImages(goods, reading),
  };
}

export function namedValues(pairs: [string, string][]): NamedValue[] {
  return pairs
    .map(([name, value]) => ({ name: plain(name), value: plain(value) }))
    .filter(({ name, value }) => name && value);
}

/** The field is free text, and its unit is a setting of the ERP that is not sent. */
function readWeight({ nummer, gewicht }: ErpGoods, { weightUnit, problems }: Reading): string | undefined {
  if (gewicht === "") return undefined;
  const [, number, unit = weightUnit] = /^(\d{0,9}[.,]?\d{1,9})\s*(kg|g)?$/.exec(gewicht.toLowerCase()) ?? [];
  if (number === undefined || Number(number.replace(",", ".")) >= 1e9) {
    problems.push(`The weight "${gewicht}" of ${nummer} is not a number such as 0,5.`);
    return undefined;
  }
  const weight = decimal(number.replace(",", ".")).div(unit === "g" ? 1000 : 1);
  return weight.gt(0) ? weight.toFixed() : undefined;
}

async function readImages({ nummer, Dateien: files }: ErpGoods, reading: Reading): Promise<ArticleImage[]> {
  const images: ArticleImage[] = [];
  // The list can also hold data sheets, and entries for deleted files.
  for (const file of files.filter(({ stichwort, datei }) => stichwort.toLowerCase() === "shopbild" && datei !== "")) {
    const content = Buffer.from(file.datei, "base64");
    const image = await identifyImage(content, file.filename);
    if (!image) {
      reading.problems.push(`The image ${file.filename} of ${nummer} is not a JPEG, PNG, GIF, WebP or AVIF.`);
    } else if (!images.some(({ hash }) => hash === image.hash)) {
      reading.files.push({ hash: image.hash, mimeType: image.mimeType, content });
      images.push({ ...image, title: plain(file.titel), alt: plain(file.beschreibung) });
    }
  }
  return images;
}
