import type { Goods, Price } from "../../../commerce/article.js";
import { decimal } from "../../../commerce/money.js";
import { ArticleProblem } from "../../kit/articles.js";
import type { Row } from "../api/changes.js";
import type { Draft, Target } from "./draft.js";
import type { StoredPrice } from "./product-schema.js";
import { DEFAULT_CURRENCY_ID, type Tax } from "./shop-setup.js";

/** Set where an export wrote the list price, so that a later one removes only that and none of the merchant's. */
const LIST_PRICE_MARK = "shopimporter_list_price";
const LOWEST_EU_STANDARD_RATE = 15;

/** The API takes JSON numbers. These have few enough digits to be written exactly as they are. */
export async function toStoredPrice({ setup }: Draft, { net, gross, currency }: Price): Promise<StoredPrice> {
  const currencies = await setup.currencies();
  const shopCurrency = currencies.find(({ id }) => id === DEFAULT_CURRENCY_ID)?.isoCode;
  if (shopCurrency !== currency) {
    throw new ArticleProblem(`Its price is in ${currency}, but the shop sells in ${shopCurrency}.`);
  }
  const toNumber = (amount: string): number => decimal(amount).toDecimalPlaces(6).toNumber();
  return { currencyId: DEFAULT_CURRENCY_ID, net: toNumber(net), gross: toNumber(gross), linked: true };
}

export interface PriceFields {
  /** The entry for the default currency. */
  base: StoredPrice;
  all: StoredPrice[];
  marks: Row;
}

export async function priceFields(draft: Draft, { present }: Target, goods: Goods): Promise<PriceFields | undefined> {
  if (!goods.price) return undefined;
  const before = present?.price.find(({ currencyId }) => currencyId === DEFAULT_CURRENCY_ID);
  const wasOurs = present?.customFields[LIST_PRICE_MARK] === true;
  const listPrice = goods.strikeThroughPrice && (await toStoredPrice(draft, goods.strikeThroughPrice));
  const base = {
    ...before,
    ...(await toStoredPrice(draft, goods.price)),
    listPrice: listPrice ?? (wasOurs ? undefined : before?.listPrice),
  };
  return {
    base,
    all: [base, ...(present?.price ?? []).filter((price) => price !== before)],
    marks: wasOurs === Boolean(listPrice) ? {} : { [LIST_PRICE_MARK]: !wasOurs },
  };
}

/** Goes by the rate, since a tax with another would not fit the price. Of two with that rate, the product keeps its own. */
export async function taxIdFor({ setup }: Draft, { present }: Target, goods: Goods): Promise<string | undefined> {
  const { taxClass, taxRate = taxClass === "exempt" ? "0" : undefined } = goods;
  if (taxRate === undefined && !taxClass) return undefined;
  const taxes = await setup.taxes();
  const fitting = taxes.filter((tax) => (taxRate ? tax.taxRate.eq(taxRate) : taxClassOf(tax, taxes) === taxClass));
  const tax = fitting.find(({ id }) => id === present?.taxId) ?? fitting[0];
  if (tax) return tax.id;
  throw new ArticleProblem(`The shop has no ${taxClass ?? "fitting"} tax class for ${taxRate ?? "?"} %. Add one.`);
}

/** Shopware has rates but no classes. Outside the EU the highest rate is the standard one, however low it is. */
export function taxClassOf({ taxRate }: Tax, taxes: Tax[]): Goods["taxClass"] {
  if (taxRate.isZero()) return "exempt";
  const isHighest = taxes.every((other) => other.taxRate.lte(taxRate));
  return isHighest || taxRate.gte(LOWEST_EU_STANDARD_RATE) ? "standard" : "reduced";
}
