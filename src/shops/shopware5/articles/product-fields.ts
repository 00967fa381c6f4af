import { type Article, type Goods, inLanguage, type Localized, type NamedValue } from "../../../commerce/article.js";
import { htmlToText } from "../../../commerce/markup.js";
import { type Decimal, decimal } from "../../../commerce/money.js";
import { ArticleProblem, writes } from "../../kit/articles.js";
import { newNumber } from "./find-variants.js";
import { type Change, type PriceTarget, priceChange } from "./prices.js";
import type { Product } from "./product-schema.js";
import type { Session } from "./session.js";

// A field that is `undefined` stays out of the JSON, and so stays as it is in the shop.

/** The rate that the product will have. */
export function taxRateOf(session: Session, article: Article, present: Product | undefined): Decimal {
  const rate = writes({ settings: session.api.settings, present }, "prices") ? article.taxRate : undefined;
  if (rate !== undefined) return decimal(rate).toDecimalPlaces(2);
  if (!present) throw new ArticleProblem("It has no tax rate, which Shopware needs to create it.");
  return present.tax.tax;
}

/** What all variants of a product share, without categories, properties, images and links. */
export function productFields(session: Session, article: Article, present: Product | undefined): object {
  const text = (localized: Localized): string | undefined => inLanguage(localized, session.api.settings.language);
  const name =
    (article.updatesTexts || !present ? text(article.name) : undefined) ?? (present ? undefined : article.sku);
  const taxRate = taxRateOf(session, article, present);
  const target = { settings: session.api.settings, present };
  return {
    ...(writes(target, "texts") && {
      name: cut(name, 100),
      // Shopware's short description is plain text, and becomes the page's meta description.
      description: text(article.metaDescription) ?? (htmlToText(text(article.shortDescription) ?? "") || undefined),
      descriptionLong: text(article.description),
      metaTitle: cut(text(article.metaTitle), 255),
      keywords: cut(text(article.metaKeywords), 255),
    }),
    ...(writes(target, "status") && { active: article.active }),
    ...(writes(target, "attributes") && { supplier: article.manufacturer }),
    // The API takes a product without a manufacturer, but its page in the storefront then crashes.
    ...(!present?.supplier && { supplier: article.manufacturer ?? session.api.settings.fallbackManufacturer }),
    // A shop can have several taxes of one rate, with different rules abroad. The merchant's choice stays.
    ...(!present?.tax.tax.eq(taxRate) && { tax: taxRate.toFixed(2) }),
  };
}

/** The fields of one variant. `article` is the goods themselves, or the parent that lists them. */
export async function variantChange(
  session: Session,
  article: Article,
  goods: Goods & { initialStock?: number | undefined },
  { present, taxRate }: Pick<PriceTarget, "present" | "taxRate">,
): Promise<Change> {
  const number = present?.number ?? newNumber(goods);
  const parent = goods === article ? undefined : article;
  const prices = await priceChange(session, goods, { number, present, taxRate, parent });
  // A parent's figures serve a new variant, but never replace what a variant has.
  const own = parent && present ? undefined : article;
  const target = { settings: session.api.settings, present };
  const fields = {
    // Without `lastStock`, the shop sells on below zero.
    ...(!present && { number, inStock: goods.initialStock ?? 0, lastStock: !article.unstocked }),
    ...(writes(target, "status") && {
      active: goods.active && !(article.soldOut && article.unstocked),
      ...(article.soldOut && !article.unstocked && { lastStock: true }),
    }),
    ...(writes(target, "measurements") && {
      weight: goods.weightKg ?? own?.weightKg,
      len: own?.lengthCm,
      width: own?.widthCm,
      height: own?.heightCm,
    }),
    ...(writes(target, "gtin") && { ean: goods.gtin }),
    ...(writes(target, "attributes") && !parent && { supplierNumber: article.manufacturerNumber }),
    ...(writes(target, "freeFields") && attributeFields([...(parent?.freeFields ?? []), ...goods.freeFields])),
    ...prices.fields,
  };
  return { fields, saved: prices.saved };
}

/** The API knows the column `my_field` as `myField`. It would set the row's own keys just as readily. */
function attributeFields(freeFields: NamedValue[]): object {
  const entries = freeFields
    .map(({ name, value }) => [name.replace(/_(.)/g, (_match, letter: string) => letter.toUpperCase()), value] as const)
    .filter(
      ([name]) => /^[a-z]\w*$/i.test(name) && !/^(id|article(Details?)?(Id)?|(one|many)To(One|Many))$/i.test(name),
    );
  return entries.length > 0 ? { attribute: Object.fromEntries(entries) } : {};
}

function cut(text: string | undefined, length: number): string | undefined {
  return text && [...text].slice(0, length).join("");
}
