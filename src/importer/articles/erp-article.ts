import { z } from "zod";
import { decimal } from "../../commerce/money.js";
import { phpFlag, phpList, phpMap, phpRecord, phpText } from "../wire/php-schemas.js";

// Only the keys named here are read. Purchase prices and customers' prices, in the same call, go no further.

/** Computed figures carry float noise, as in 18.999999999999993. Nothing is `undefined`. */
const figure = phpText
  .transform((text) => text.replace(",", "."))
  .refine((text) => text === "" || /^-?\d{1,10}(\.\d*)?(e-\d+)?$/.test(text), "must be a number")
  .transform((text) => (text === "" ? undefined : decimal(text).toDecimalPlaces(8)));

const property = phpRecord({ name: phpText, values: phpText });
const fileShape = { datei: phpText, filename: phpText, titel: phpText, beschreibung: phpText, stichwort: phpText };
const category = phpRecord({ id: phpText, parent: phpText, name: phpText });

/** A variant's files come as one record of parallel lists. */
const files = z.preprocess(
  (value) => {
    const contents: unknown = value instanceof Map ? value.get("datei") : undefined;
    if (!(value instanceof Map && contents instanceof Map)) return value;
    const column = (key: string, index: unknown): unknown =>
      value.get(key) instanceof Map ? value.get(key).get(index) : "";
    return [...contents.keys()].map((index) => new Map(Object.keys(fileShape).map((key) => [key, column(key, index)])));
  },
  phpList(phpRecord(fileShape)),
);

const goodsShape = {
  artikel: phpText,
  nummer: phpText,
  fremdnummer: phpText,
  artikelnummer_fremdnummern: phpList(phpRecord({ nummer: phpText })),
  inaktiv: phpFlag,
  gesperrt: phpFlag,
  name_de: phpText,
  name_en: phpText,
  uebersicht_de: phpText,
  uebersicht_en: phpText,
  preis: figure,
  pseudopreis: figure,
  steuersatz: figure,
  umsatzsteuer: phpText,
  staffelpreise_standard: phpList(phpRecord({ ab_menge: figure, preis: figure, waehrung: phpText })),
  gewicht: phpText,
  ean: phpText,
  eigenschaften: phpList(property),
  freifelder: z.preprocess((value) => value || new Map(), phpRecord({ DE: phpMap(phpText) })),
  Dateien: files,
  lag: figure.catch(undefined),
};

const goodsSchema = phpRecord(goodsShape);

export const erpArticleSchema = phpRecord({
  ...goodsShape,
  variante: phpFlag,
  variantevon: phpText,
  variantevorhanden: phpText,
  keinrabatterlaubt: phpFlag,
  anzahl_lager: phpText,
  ausverkauft: phpFlag,
  texteuebertragen: phpText,
  waehrung: phpText,
  kurztext_de: phpText,
  kurztext_en: phpText,
  beschreibung_de: phpText,
  beschreibung_en: phpText,
  metatitle_de: phpText,
  metatitle_en: phpText,
  metadescription_de: phpText,
  metadescription_en: phpText,
  metakeywords_de: phpText,
  metakeywords_en: phpText,
  laenge: figure,
  breite: figure,
  hoehe: figure,
  hersteller: phpText,
  herstellernummer: phpText,
  typ: phpText,
  kategoriename: phpText,
  kategorien: phpList(category),
  kompletter_kategorienbaum: phpList(category),
  crosssellingartikel: phpList(phpRecord({ nummer: phpText, art: phpText })),
  artikel_varianten: phpList(goodsSchema),
  matrix_varianten: z.preprocess(
    (value) => value || new Map(),
    phpRecord({ gruppen: phpMap(phpMap(z.unknown())), artikel: phpMap(phpList(property)) }),
  ),
});

export type ErpGoods = z.output<typeof goodsSchema>;
export type ErpArticle = z.output<typeof erpArticleSchema>;
