import { z } from "zod";
import { type Article, type Goods, inLanguage, type Price } from "../../../commerce/article.js";
import { type Decimal, decimal } from "../../../commerce/money.js";
import { ArticleProblem, writes } from "../../kit/articles.js";
import { escapeAngles } from "../markup.js";
import { metaValue } from "../meta.js";
import type { Settings } from "../settings.js";
import type { Product } from "./product-schema.js";
import type { ShopSetup } from "./shop-setup.js";
import { taxFields } from "./tax-fields.js";

// A field that is `undefined` stays out of the JSON, and so stays as it is in the shop.

/** What an earlier export switched on, so that a later one switches off only that and nothing of the merchant's. */
const OURS_KEY = "_shopimporter_export";
const flag = z.boolean().catch(false);
const oursSchema = z.object({ sale: flag, soldOut: flag, parentsPrice: flag });

export interface Target {
  settings: Settings;
  setup: ShopSetup;
  /** Absent when the product is created, which takes all fields. */
  present: Product | undefined;
}

/** The fields that products and variations share. */
export function goodsFields(
  goods: Goods & { soldOut: boolean },
  target: Target,
  variation?: { parentsPrice: Price | undefined },
): object {
  const { settings, setup, present } = target;
  const before = oursSchema.parse(Object(metaValue(present?.meta_data ?? [], OURS_KEY)));
  // A variation without a price cannot be bought. It takes its parent's, and follows it from then on.
  const price = goods.price ?? (!present || before.parentsPrice ? variation?.parentsPrice : undefined);
  const writesPrice = writes(target, "prices") && price !== undefined;
  const ours = {
    sale: writesPrice ? goods.strikeThroughPrice !== undefined : before.sale,
    soldOut: writes(target, "status") ? goods.soldOut : before.soldOut,
    parentsPrice: writesPrice ? goods.price === undefined : before.parentsPrice,
  };
  const meta = [
    ...(writes(target, "freeFields") ? goods.freeFields.map(({ name, value }) => ({ key: name, value })) : []),
    ...(JSON.stringify(ours) !== JSON.stringify(before) ? [{ key: OURS_KEY, value: ours }] : []),
  ];
  return {
    ...(!present && { sku: goods.foreignNumbers[0] ?? goods.sku }),
    ...(writes(target, "texts") && { description: inLanguage(goods.description, settings.language) }),
    ...(writes(target, "status") && {
      status: goods.active ? "publish" : variation ? "private" : "draft",
      // This counts only where the shop keeps no stock figure. Elsewhere the figure is zero.
      stock_status: ours.soldOut ? "outofstock" : before.soldOut ? "instock" : undefined,
    }),
    ...(writesPrice && {
      regular_price: amount(goods.strikeThroughPrice ?? price, setup),
      sale_price: ours.sale ? amount(price, setup) : before.sale ? "" : undefined,
      // Dates left from a sale of the merchant's would suspend the ERP's price.
      ...(ours.sale && { date_on_sale_from: "", date_on_sale_to: "" }),
    }),
    ...(writes(target, "prices") && taxFields(goods, { settings, setup, isVariation: variation !== undefined })),
    ...(writes(target, "measurements") && { weight: inUnit(goods.weightKg, setup.kilogramsPerUnit) }),
    // The shop would strip the letters from anything else and keep the rest.
    ...(writes(target, "gtin") && /^[\d-]+X?$/.test(goods.gtin ?? "") && { global_unique_id: goods.gtin }),
    ...(meta.length > 0 && { meta_data: meta }),
  };
}

/** The fields of a product, without attributes, images and links. */
export async function productFields(article: Article, target: Target): Promise<object> {
  const { settings, setup, present } = target;
  const name = escapeAngles(inLanguage(article.name, settings.language) ?? "") || (present ? undefined : article.sku);
  const [length, width, height] = [article.lengthCm, article.widthCm, article.heightCm].map((size) =>
    inUnit(size, setup.centimetresPerUnit),
  );
  const fields = {
    ...goodsFields(article, target),
    ...(writes(target, "texts") && {
      name: article.updatesTexts || !present ? name : undefined,
      short_description: inLanguage(article.shortDescription, settings.language),
    }),
    ...(writes(target, "measurements") && (length ?? width ?? height) && { dimensions: { length, width, height } }),
  };
  return { ...fields, categories: writes(target, "categories") ? await categoryIds(article, target) : undefined };
}

async function categoryIds(article: Article, { setup, present }: Target): Promise<{ id: number }[] | undefined> {
  const paths = article.categories.map((path) => path.map(({ name }) => name));
  if (paths.length === 0 && !present && article.mainCategory) paths.push([article.mainCategory]);
  if (paths.length === 0) return undefined;
  const tree = await setup.categories();
  const ids: { id: number }[] = [];
  for (const path of paths) ids.push({ id: await tree.ensure(path) });
  return ids;
}

function amount(price: Price | undefined, { currency, grossPrices }: ShopSetup): string | undefined {
  if (!price) return undefined;
  if (currency && currency !== price.currency) {
    throw new ArticleProblem(`Its price is in ${price.currency}, but the shop sells in ${currency}.`);
  }
  // Cut to cents, a net price would no longer lead to the gross one.
  const net = decimal(price.net).toDecimalPlaces(6);
  return grossPrices ? price.gross : net.toFixed(Math.max(net.decimalPlaces(), 2));
}

function inUnit(value: string | undefined, perUnit: Decimal): string | undefined {
  return value && decimal(value).div(perUnit).toDecimalPlaces(4).toFixed();
}
