import type { Localized, Price } from "../../../commerce/article.js";
import { type Decimal, taxFactor, toCents } from "../../../commerce/money.js";
import type { ShopGoods } from "../../contract.js";
import type { ShopwareApi } from "../api.js";
import { isSame } from "../fields.js";
import { optionsOf } from "./configurator.js";
import { mediaOf } from "./images.js";
import { toShopImage } from "./media.js";
import type { Product, ShopVariant } from "./product-schema.js";
import type { ShopSetup } from "./shop-setup.js";

/** Shopware has rates but no classes. No standard rate in the EU may be below 15 %. */
const LOWEST_STANDARD_RATE = { usual: "15", swiss: "7.7" };

export function readGoods(
  api: ShopwareApi,
  { currency, customerGroup }: ShopSetup,
  product: Product,
  variant: ShopVariant,
): ShopGoods {
  const rate = product.tax.tax;
  const toPrice = (net: Decimal | null | undefined): Price | undefined =>
    currency && net?.gt(0)
      ? { net: net.toDecimalPlaces(8).toFixed(), gross: toCents(net.times(taxFactor(rate))).toFixed(2), currency }
      : undefined;
  // As in the shop, a group without a price of its own pays that of EK.
  const [row] = [customerGroup.key, "EK"].flatMap((key) =>
    variant.prices.filter(({ customerGroupKey, from }) => isSame(customerGroupKey, key) && from <= 1),
  );
  const options = optionsOf(product, variant).map(({ value }) => value);
  const lowestStandard =
    LOWEST_STANDARD_RATE[["CH", "LI"].includes(api.context.merchant.homeCountry) ? "swiss" : "usual"];
  return {
    sku: variant.number,
    active: product.active && variant.active,
    name: localized(api, options.length > 0 ? `${product.name} - ${options.join(", ")}` : product.name),
    description: localized(api, product.descriptionLong),
    price: toPrice(row?.price),
    strikeThroughPrice: row?.pseudoPrice?.gt(row.price) ? toPrice(row.pseudoPrice) : undefined,
    taxClass: rate.isZero() ? "exempt" : rate.lt(lowestStandard) ? "reduced" : "standard",
    taxRate: rate.toFixed(),
    weightKg: measure(variant.weight),
    gtin: variant.ean || undefined,
    images: imagesOf(api, product, (mediaId) => mediaOf(product, variant).includes(mediaId)),
  };
}

/** The preview image comes first, wherever it stands in the gallery. */
export function imagesOf(
  api: ShopwareApi,
  product: Product,
  isWanted: (mediaId: number) => boolean,
): ShopGoods["images"] {
  return product.images
    .toSorted((a, b) => a.main - b.main)
    .flatMap(({ mediaId, path }) => (mediaId && isWanted(mediaId) ? [toShopImage(api, mediaId, path)] : []));
}

export function localized({ settings }: ShopwareApi, text: string): Localized {
  return { [settings.language]: text || undefined };
}

export function measure(value: Decimal | null | undefined): string | undefined {
  return value?.gt(0) ? value.toFixed() : undefined;
}
