import { createHash } from "node:crypto";
import { type Article, type ArticleImage, type Category, type Goods, inLanguage, type Localized } from "./article.js";
import { htmlToText } from "./markup.js";
import { decimal } from "./money.js";
import { storable } from "./text.js";

/** Something that can be ordered: an article without variants, or a variant with what it takes from its parent. */
export interface CatalogItem extends Pick<Goods, "sku" | "name" | "description" | "taxClass" | "weightKg" | "gtin"> {
  /** 15 digits that follow from the SKU. */
  id: string;
  /** Plain text. */
  summary: Localized;
  currency: string;
  netPrice: string;
  /** Net prices from a quantity above one, ascending. */
  tiers: { from: string; netPrice: string }[];
  /** Percent, in the merchant's country. */
  taxRate: string;
  categoryIds: string[];
  images: ArticleImage[];
  noDiscount: boolean;
  /** Its parent is sold out, whatever its own figure. */
  soldOut: boolean;
  /** Counts until the ERP sends a figure. */
  initialStock?: number | undefined;
}

export interface CatalogCategory extends Category {
  parentId: string | null;
}

/** An article, a variant as its parent lists it, or both in one. */
export type FamilyMember = Goods & Partial<Article> & Partial<Article["variants"][number]>;

/**
 * The same on every gateway and after a reinstall, so that an id never comes to mean other goods. It is longer than
 * a GTIN, which keeps it apart from numeric SKUs, and still exact as a double.
 */
export function numericId(name: string): string {
  const value = createHash("sha256").update(name).digest().readBigUInt64BE();
  return String(10n ** 14n + (value % (9n * 10n ** 14n)));
}

/** What is for sale of one article and its variants. The parent is unknown if its variants came first. */
export function catalogItemsOf(parent: Article | undefined, variants: FamilyMember[]): CatalogItem[] {
  if (parent && !parent.active) return [];
  if (variants.length === 0) return parent ? toItem(parent, undefined, parent.name) : [];
  const active = variants.filter((variant) => variant.active);
  const names = distinctNames(parent, active);
  return active.flatMap((variant, index) => toItem(variant, parent, names[index] ?? variant.name));
}

/** The categories that these articles name, with their parents. */
export function categoriesOf(members: FamilyMember[]): CatalogCategory[] {
  const nodes = members
    .flatMap(categoryPaths)
    .flatMap((path) => path.map((node, depth) => ({ ...node, parentId: path[depth - 1]?.id ?? null })));
  return [...new Map(nodes.map((node) => [node.id, node])).values()];
}

/** The lower-case words of a text, each once. */
export function searchWords(text: string): string[] {
  return [...new Set(storable(text).normalize().toLowerCase().split(/\s+/))].filter((word) => word !== "");
}

export function searchTextOf({ sku, gtin, name, summary, description }: CatalogItem): string {
  const html = [description.de, description.en].join(" ");
  return searchWords([sku, gtin, name.de, name.en, summary.de, summary.en, htmlToText(html)].join(" ")).join(" ");
}

function toItem(own: FamilyMember, parent: Article | undefined, name: Localized): CatalogItem[] {
  const { price, tiers } = own.price || !parent ? own : parent;
  const taxRate = own.taxRate ?? parent?.taxRate;
  if (!price || taxRate === undefined) return [];
  const description = eachLanguage((language) => own.description[language] ?? parent?.description[language]);
  const summary = eachLanguage((language) => {
    const html = own.shortDescription?.[language] ?? parent?.shortDescription[language] ?? description[language];
    return storable(htmlToText(html ?? "")) || undefined;
  });
  const paths = categoryPaths(parent && !own.categories?.length ? parent : own);
  const images = [...own.images, ...(parent?.images ?? [])];
  const item: CatalogItem = {
    id: numericId(own.sku),
    sku: own.sku,
    name: inLanguage(name, "de") ? name : { de: own.sku },
    description,
    summary,
    currency: price.currency,
    netPrice: price.net,
    tiers: tiers.map(({ from, net }) => ({ from, netPrice: net })),
    taxClass: own.taxClass ?? inheritedTaxClass(taxRate, parent),
    taxRate,
    weightKg: own.weightKg ?? parent?.weightKg,
    gtin: own.gtin,
    categoryIds: [...new Set(paths.flatMap((path) => path.at(-1)?.id ?? []))],
    images: [...new Map(images.map((image) => [image.hash, image])).values()],
    noDiscount: Boolean(own.noDiscount || parent?.noDiscount),
    soldOut: parent?.soldOut ?? false,
    initialStock: own.soldOut ? 0 : own.unstocked ? undefined : own.initialStock,
  };
  return [item];
}

/** A parent lists a plain variant with its rate but not its class. */
function inheritedTaxClass(taxRate: string, parent: Article | undefined): Goods["taxClass"] {
  const difference = decimal(taxRate).minus(parent?.taxRate ?? taxRate);
  return difference.isZero() ? parent?.taxClass : difference.isNegative() ? "reduced" : "standard";
}

/** A variant is listed on its own, so where its name does not tell it from its family, its options must. */
function distinctNames(parent: Article | undefined, variants: FamilyMember[]): Localized[] {
  return variants.map((variant) =>
    eachLanguage((language) => {
      const own = variant.name[language];
      const options = (variant.options ?? []).map(({ value }) => value).join(", ");
      const isShared = [parent, ...variants].some((other) => other !== variant && other?.name[language] === own);
      const base = own ?? (options ? parent?.name[language] : undefined);
      return base && options && (!own || isShared) ? `${base} (${options})` : base;
    }),
  );
}

function categoryPaths({ categories = [], mainCategory }: FamilyMember): Category[][] {
  if (categories.length === 0) return mainCategory ? [[{ id: numericId(mainCategory), name: mainCategory }]] : [];
  return categories.map((path) =>
    path.map(({ id, name }) => ({ id: /^[1-9]\d{0,13}$/.test(id) ? id : numericId(id), name })),
  );
}

function eachLanguage(text: (language: keyof Localized) => string | undefined): Localized {
  return { de: text("de"), en: text("en") };
}
