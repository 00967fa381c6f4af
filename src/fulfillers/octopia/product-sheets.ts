import { findCountry } from "../../commerce/countries.js";
import type { PackedProduct } from "../../commerce/delivery.js";
import { decimal, toCents } from "../../commerce/money.js";
import { InboundError, type WantedProduct } from "../inbound.js";
import type { OctopiaApi } from "./api.js";
import { isGtin, productKey } from "./gtin.js";
import type { Settings } from "./settings.js";

/** What Octopia is told about a product. */
export interface Sheet extends WantedProduct {
  gtin: string;
  key: string;
  /** By Octopia's names. Numbers are made from decimals only here, for the JSON. */
  fields: Record<string, string | number | boolean | undefined>;
  omitted: string[];
}

/** Octopia never overwrites what it was told once, so one unfit product stops all. The error names every fault. */
export async function withSheets<Line extends WantedProduct>(
  { settings, context }: OctopiaApi,
  lines: Line[],
): Promise<(Line & Sheet)[]> {
  const products = await context.products([...new Set(lines.map(({ sku }) => sku))]);
  const problems = new Set<string>();
  const sheets = lines.flatMap((line) => {
    const { sku, condition } = line;
    const product = products.get(sku);
    if (!product) problems.add(`${sku} is no product in Xentral.`);
    // A seller's reference stands for one GTIN in one condition.
    if (lines.some((other) => other.sku === sku && other.condition !== condition))
      problems.add(`${sku} is listed in two conditions, and each needs a SKU of its own.`);
    if (!product) return [];
    for (const problem of faultsOf(product, settings)) problems.add(problem);
    return { ...line, ...toSheet(product, condition, settings) };
  });
  if (problems.size > 0) throw new InboundError("invalid", "Nothing was sent to Octopia.", [...problems].join(" "));
  return sheets;
}

function faultsOf(product: PackedProduct, settings: Settings): string[] {
  const { sku, gtin, lengthCm, widthCm, heightCm, weightKg } = product;
  const { customsReference, originCountryCode, productValue } = customsOf(product, settings);
  const crossesCustoms = ["GB", "UK"].includes(settings.storageCountry);
  return [
    !gtin && `${sku} has no GTIN.`,
    gtin && !isGtin(gtin) && `${sku} has the GTIN ${gtin}, whose length or check digit is wrong.`,
    !(lengthCm && widthCm && heightCm) && `${sku} lacks its length, width or height.`,
    !weightKg && `${sku} has no weight.`,
    crossesCustoms && !customsReference && `${sku} has no valid customs tariff number.`,
    crossesCustoms && !originCountryCode && `${sku} has no country of origin.`,
    crossesCustoms && !productValue && `${sku} has no calculated purchase price in ${settings.currency}.`,
  ].filter((fault) => typeof fault === "string");
}

function toSheet(product: PackedProduct, condition: string, settings: Settings): Sheet {
  const { sku, name, gtin = "", lengthCm = "0", widthCm = "0", heightCm = "0", weightKg = "0" } = product;
  const [dimensionMinimum, dimensionMedium, dimensionMaximum] = [lengthCm, widthCm, heightCm]
    .map((size) => decimal(size).times(settings.sizeUnit === "mm" ? 10 : 1))
    .sort((a, b) => a.comparedTo(b))
    .map((size) => size.toNumber());
  const weight = decimal(weightKg).times(settings.weightUnit === "g" ? 1000 : 1);
  const customs = customsOf(product, settings);
  return {
    ...{ sku, condition, gtin, key: productKey(gtin, condition) },
    fields: {
      label: name,
      sellerProductReference: sku,
      ...{ dimensionMinimum, dimensionMedium, dimensionMaximum, weight: weight.toNumber() },
      hasExpirationDate: product.hasBestBefore,
      traceability: product.hasSerialNumbers ? "SerialNumber" : undefined,
      ...customs,
    },
    omitted: Object.entries(customs).flatMap(([field, value]) => (value === undefined ? field : [])),
  };
}

function customsOf({ customsNumber = "", originCountry, value }: PackedProduct, settings: Settings): Sheet["fields"] {
  // Octopia's example is 1234.56.78: the eight digits that all of the EU shares, without national ones.
  const groups = /^(\d{4})(\d\d)(?:(\d\d)\d{0,3})?$/.exec(customsNumber.replace(/[\s.]/g, ""));
  return {
    customsReference: groups?.slice(1).filter(Boolean).join("."),
    originCountryCode: originCountry ? findCountry(originCountry) : undefined,
    productValue: value?.currency === settings.currency ? toCents(value.amount).toNumber() || undefined : undefined,
  };
}
