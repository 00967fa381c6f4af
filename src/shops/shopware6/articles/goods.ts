import { type Article, type Goods, inLanguage, type Localized } from "../../../commerce/article.js";
import { htmlToText } from "../../../commerce/markup.js";
import { decimal } from "../../../commerce/money.js";
import { type Row, remove, upsert } from "../api/changes.js";
import type { Draft, Target } from "./draft.js";
import { freeFields } from "./free-fields.js";
import { priceFields, taxIdFor } from "./prices.js";
import { writeTiers } from "./tiers.js";

/** Set where an export switched on clearance sale, so that a later one switches off only that. */
const SOLD_OUT_MARK = "shopimporter_sold_out";
/** A longer name or meta text would fail the product. */
const MAX_TEXT_LENGTH = 255;

export interface Family {
  article: Article;
  parentHasTiers: boolean;
  /** Fields to start from, which the ERP's values replace. */
  row: Row;
}

/** Writes what products and variants have in common. */
export async function writeGoods(draft: Draft, target: Target, goods: Goods, family: Family): Promise<void> {
  const { language } = draft.settings;
  const { article, parentHasTiers } = family;
  const { id, present } = target;
  const prices = draft.writes(target, "prices") ? await priceFields(draft, target, goods) : undefined;
  const soldOut = goods === article && draft.writes(target, "status") ? soldOutFields(target, article) : {};
  const customFields = {
    ...(draft.writes(target, "freeFields") && (await freeFields(draft, goods.freeFields))),
    ...prices?.marks,
    ...soldOut.marks,
  };
  const supplied = {
    productNumber: present ? undefined : (goods.foreignNumbers[0] ?? goods.sku),
    ...(draft.writes(target, "texts") && {
      name: article.updatesTexts || !present ? shortText(inLanguage(goods.name, language)) : undefined,
      description: inLanguage(goods.description, language),
    }),
    ...(draft.writes(target, "status") && { active: goods.active && article.active, isCloseout: soldOut.isCloseout }),
    ...(draft.writes(target, "prices") && { price: prices?.all, taxId: await taxIdFor(draft, target, goods) }),
    ...(draft.writes(target, "measurements") && { weight: scaled(goods.weightKg, 1) }),
    ...(draft.writes(target, "gtin") && { ean: goods.gtin }),
    ...(Object.keys(customFields).length > 0 && { customFields }),
  };
  const defined = Object.entries(supplied).filter(([, value]) => value !== undefined);
  draft.add(upsert("product", { id, ...family.row, ...Object.fromEntries(defined) }));
  if (prices) await writeTiers(draft, target, goods, { base: prices.base, parentHasTiers });
  if (draft.writes(target, "attributes")) await writeProperties(draft, target, goods);
}

/** The fields that only a whole article has. */
export async function articleFields(draft: Draft, target: Target, article: Article): Promise<Row> {
  const text = (localized: Localized): string | undefined => inLanguage(localized, draft.settings.language);
  const { manufacturer, manufacturerNumber } = article;
  // Shopware has no short description. Its meta description is what serves as one.
  const teaser = text(article.metaDescription) ?? htmlToText(text(article.shortDescription) ?? "");
  return {
    ...(draft.writes(target, "texts") && {
      metaTitle: shortText(text(article.metaTitle)),
      metaDescription: shortText(teaser),
      keywords: text(article.metaKeywords),
    }),
    ...(draft.writes(target, "measurements") && {
      length: scaled(article.lengthCm, 10),
      width: scaled(article.widthCm, 10),
      height: scaled(article.heightCm, 10),
    }),
    ...(draft.writes(target, "attributes") && {
      manufacturerNumber,
      manufacturerId:
        manufacturer &&
        draft.ensure("product_manufacturer", await draft.setup.named("product_manufacturer"), manufacturer),
    }),
  };
}

/** A shop goes on selling at a stock of zero, unless the product is on clearance sale. */
function soldOutFields({ present }: Target, { soldOut, unstocked }: Article): { isCloseout?: boolean; marks?: Row } {
  if (!present && !unstocked) return { isCloseout: true };
  const wasOurs = present?.customFields[SOLD_OUT_MARK] === true;
  if (soldOut && !present?.isCloseout) return { isCloseout: true, marks: { [SOLD_OUT_MARK]: true } };
  return !soldOut && wasOurs ? { isCloseout: false, marks: { [SOLD_OUT_MARK]: false } } : {};
}

/** The values of groups that the ERP does not name stay. */
async function writeProperties(draft: Draft, { id: productId, present }: Target, goods: Goods): Promise<void> {
  const wanted = await draft.options(goods.properties);
  const assigned = present?.properties ?? [];
  const stale = assigned.filter(
    (old) => wanted.some(({ groupId }) => groupId === old.groupId) && !wanted.some(({ id }) => id === old.id),
  );
  const added = wanted.filter(({ id }) => !assigned.some((old) => old.id === id));
  draft.add(
    ...stale.map(({ id }) => remove("product_property", { productId, optionId: id })),
    ...added.map(({ id }) => upsert("product_property", { productId, optionId: id })),
  );
}

function shortText(text: string | undefined): string | undefined {
  return text ? [...text].slice(0, MAX_TEXT_LENGTH).join("") : undefined;
}

/** The shop keeps kilograms and millimetres. */
function scaled(value: string | undefined, factor: number): number | undefined {
  return value === undefined ? undefined : decimal(value).times(factor).toNumber();
}
