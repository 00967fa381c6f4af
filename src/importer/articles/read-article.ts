import { type Article, articleSchema, type Category, type Localized } from "../../commerce/article.js";
import type { Decimal } from "../../commerce/money.js";
import { parseInput } from "../../sync/errors.js";
import type { ShopOptions } from "../../sync/shop-options.js";
import type { PhpValue } from "../wire/php-reader.js";
import { type ErpArticle, erpArticleSchema } from "./erp-article.js";
import { plain, type Reading, readGoods } from "./read-goods.js";
import { readVariants } from "./read-variants.js";

const ESCAPES: ReadonlyMap<string, string> = new Map([
  ["&amp;", "&"],
  ["&lt;", "<"],
  ["&gt;", ">"],
  ["&quot;", '"'],
  ["&#039;", "'"],
  ["&#39;", "'"],
  ["&apos;", "'"],
]);

export interface ReadArticle extends Pick<Reading, "files" | "problems"> {
  article: Article;
}

/** Reads one entry of `sendlist`. Throws if it is of no use; a part that is, is left out and named in `problems`. */
export async function readArticle(data: PhpValue, { weightUnit }: ShopOptions): Promise<ReadArticle> {
  const source = parseInput(erpArticleSchema, data);
  const reading: Reading = { currency: source.waehrung.toUpperCase() || "EUR", weightUnit, files: [], problems: [] };
  const goods = await readGoods(source, reading);
  const { axes, variants } = await readVariants(source, { ...reading, taxClass: goods.taxClass });
  const texts = (de: string, en: string): Localized => ({ de, en });
  const size = (centimetres: Decimal | undefined): string | undefined =>
    centimetres?.gt(0) ? centimetres.toFixed() : undefined;

  const article: Article = {
    ...goods,
    parentSku: (source.variante && source.variantevon) || undefined,
    soldOut: source.ausverkauft,
    unstocked: source.anzahl_lager === "",
    childless: source.variantevorhanden === "0",
    noDiscount: source.keinrabatterlaubt,
    updatesTexts: source.texteuebertragen !== "0",
    description: texts(
      unescapeOnce(source.uebersicht_de) || source.beschreibung_de,
      unescapeOnce(source.uebersicht_en) || source.beschreibung_en,
    ),
    shortDescription: texts(source.kurztext_de, source.kurztext_en),
    metaTitle: texts(plain(source.metatitle_de), plain(source.metatitle_en)),
    metaDescription: texts(plain(source.metadescription_de), plain(source.metadescription_en)),
    metaKeywords: texts(plain(source.metakeywords_de), plain(source.metakeywords_en)),
    lengthCm: size(source.laenge),
    widthCm: size(source.breite),
    heightCm: size(source.hoehe),
    manufacturer: plain(source.hersteller),
    manufacturerNumber: source.herstellernummer,
    categories: categoryPaths(source),
    // Without the suffix, the field holds an old-style type such as `produkt`.
    mainCategory: source.typ.endsWith("_kat") ? plain(source.kategoriename) : undefined,
    related: source.crosssellingartikel
      .filter(({ nummer }) => nummer !== "")
      .map(({ nummer, art }) => ({ sku: nummer, foreignNumbers: [], kind: art === "2" ? "accessory" : "similar" })),
    axes,
    variants,
  };
  return { article: parseInput(articleSchema, article), files: reading.files, problems: reading.problems };
}

/** An article's description is HTML that the ERP has escaped once more. Its variants' is not. */
function unescapeOnce(html: string): string {
  return html.replace(/&#?\w+;/g, (entity) => ESCAPES.get(entity) ?? entity);
}

function categoryPaths({ kategorien: assigned, kompletter_kategorienbaum: tree }: ErpArticle): Category[][] {
  const byId = new Map([...tree, ...assigned].map((node) => [node.id, node]));
  const paths = assigned.map((leaf) => {
    const nodes = new Set([leaf]);
    for (const { parent } of nodes) nodes.add(byId.get(parent) ?? leaf);
    return [...nodes].reverse().map(({ id, name }) => ({ id, name: plain(name) }));
  });
  return paths.map((path) => path.filter(({ name }) => name !== "")).filter((path) => path.length > 0);
}
