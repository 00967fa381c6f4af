import type { Article, Goods, Localized, NamedValue } from "../../commerce/article.js";
import type { ShopGoods, ShopProduct } from "../../sync/shop.js";
import { withoutEmpty } from "../cart/fields.js";
import { isSafeSku, safeText, safeToken, tagFreeText } from "../cart/safe-text.js";
import type { WireValue } from "../wire/encoding.js";

type Fields = Record<string, WireValue>;

const TAX_CLASSES = { standard: "normal", reduced: "ermaessigt", exempt: "befreit" } as const;
const MAX_AXES = 3;

export interface Surroundings {
  /** True for the import job, false for the button on one article. */
  mayCreate: boolean;
  /** What the ERP last exported for a SKU of the shop. */
  exported(sku: string): (Goods & Partial<Article>) | undefined;
  /** The downloaded images of a product or variant. */
  pictures(goods: ShopGoods): WireValue[];
  /** In the ERP's unit. */
  weight(kilograms: string): string;
}

/** The answer to `getarticle`: the product, followed by its variants. */
export function writeProduct(product: ShopProduct, surroundings: Surroundings): Fields[] {
  const variants = product.variants.filter(({ sku }) => isSafeSku(sku));
  const matrix = matrixOf(product, variants);
  const categories = new Map(
    product.categories.flatMap((path) =>
      path.map(({ id, name }, depth) => [
        id,
        { id: safeToken(id), name: tagFreeText(name), parent: safeToken(path[depth - 1]?.id ?? "0") },
      ]),
    ),
  );
  const related = (kind: string): string[] =>
    product.related
      .filter((link) => link.kind === kind)
      .map(({ sku }) => surroundings.exported(sku)?.sku ?? sku)
      .filter(isSafeSku);
  const parent: Fields = {
    ...writeGoods(product, product.properties, surroundings),
    ...withoutEmpty({ laenge: product.lengthCm, breite: product.widthCm, hoehe: product.heightCm }),
    ...(product.parentSku && isSafeSku(product.parentSku) && { variante_von: product.parentSku }),
    kategorien_all: [...categories.values()].map((category, sort) => ({ ...category, aktiv: 1, sort })),
    // Here the name reaches the ERP's SQL as it is.
    kategorien: product.categories
      .flatMap((path) => path.slice(-1))
      .map(({ id, name }) => ({ id: safeToken(id), name: safeText(name) })),
    crossselling: { similar: related("similar"), related: related("accessory") },
    ...matrix?.axes,
  };
  // Options that make no matrix are kept as properties.
  const children = variants.map((variant) => ({
    ...writeGoods(variant, matrix ? [] : variant.options, surroundings),
    ...matrix?.valuesOf(variant.options),
  }));
  return [parent, ...children];
}

function writeGoods(
  goods: ShopGoods & Partial<ShopProduct>,
  properties: NamedValue[],
  surroundings: Surroundings,
): Fields {
  // The ERP blanks these fields unless they are sent, so what the shop lacks is filled from the last export.
  const exported = surroundings.exported(goods.sku);
  const both = (
    key: string,
    shops: Localized | undefined,
    erps: Localized | undefined,
    clean: (text?: string) => string,
  ): Fields => ({
    [`${key}_de`]: clean(shops?.de ?? erps?.de),
    [`${key}_en`]: clean(shops?.en ?? erps?.en),
  });
  const { name_de: german, ...english } = both("name", goods.name, exported?.name, tagFreeText);
  const number = exported?.sku ?? goods.sku;
  // The ERP takes any price for euros.
  const price = goods.price?.currency === "EUR" ? goods.price : undefined;
  const pictures = surroundings.pictures(goods);
  return {
    // The ERP matches by these but not by foreign numbers, and numbers a new article itself unless told otherwise.
    nummer: number,
    // It also renumbers an existing article, which is all that the button can touch.
    ...(surroundings.mayCreate && isSafeSku(number) && { artikelnummerausshop: number }),
    nummerintern: goods.sku,
    name: german || english.name_en || goods.sku,
    ...english,
    ...both("uebersicht", goods.description, exported?.description, storableHtml),
    ...both("kurztext", goods.shortDescription, exported?.shortDescription, storableHtml),
    ...both("metatitle", goods.metaTitle, exported?.metaTitle, tagFreeText),
    ...both("metadescription", goods.metaDescription, exported?.metaDescription, (text) => tagFreeText(text, 20_000)),
    ...both("metakeywords", goods.metaKeywords, exported?.metaKeywords, (text) => tagFreeText(text, 20_000)),
    hersteller: tagFreeText(goods.manufacturer ?? exported?.manufacturer),
    ean: safeToken(goods.gtin),
    // The import job would reactivate an existing article, while the button deactivates one without this key.
    ...(!(surroundings.mayCreate && goods.active) && { aktiv: goods.active ? 1 : 0 }),
    // Never `staffelpreise`: its mere presence expires all of the article's public prices.
    ...withoutEmpty({
      preis_netto: price?.net,
      pseudopreis: price && goods.strikeThroughPrice?.gross,
      umsatzsteuer: goods.taxClass ? TAX_CLASSES[goods.taxClass] : goods.taxRate,
      gewicht: goods.weightKg && surroundings.weight(goods.weightKg),
    }),
    eigenschaften: properties.map(({ name, value }) => ({ name: tagFreeText(name), values: tagFreeText(value) })),
    ...(pictures.length > 0 && { bilder: pictures }),
  };
}

/** Markup stays. Only what the ERP's three-byte UTF-8 cannot hold becomes an entity. */
function storableHtml(html = ""): string {
  return html.replace(/[\u{10000}-\u{10FFFF}]/gu, (character) => `&#${character.codePointAt(0)};`);
}

function matrixOf(
  product: ShopProduct,
  variants: ShopProduct["variants"],
): { axes: Fields; valuesOf(options: NamedValue[]): Fields } | undefined {
  // An axis on which a variant takes any value is none for the ERP.
  const axes = product.axes.filter(({ name }) =>
    variants.every(({ options }) => options.some((option) => option.name === name)),
  );
  if (variants.length === 0 || axes.length === 0 || axes.length > MAX_AXES) return undefined;
  // The ERP finds an option by its value alone, so one that an earlier axis has too gets its axis's name.
  const label = (value: string, index: number): string => {
    const taken = axes
      .slice(0, index)
      .some(({ values }) => values.some((other) => other.toLowerCase() === value.toLowerCase()));
    return tagFreeText(taken ? `${value} (${axes[index]?.name})` : value);
  };
  return {
    axes: Object.fromEntries(
      axes.flatMap(({ name, values }, index): [string, WireValue][] => [
        [`matrixprodukt_gruppe${index + 1}`, tagFreeText(name)],
        [`matrixprodukt_optionen${index + 1}`, values.map((value) => label(value, index))],
      ]),
    ),
    valuesOf: (options) =>
      Object.fromEntries(
        axes.map(({ name }, index) => [
          `matrixprodukt_wert${index + 1}`,
          label(options.find((option) => option.name === name)?.value ?? "", index),
        ]),
      ),
  };
}
