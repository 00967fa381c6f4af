import { z } from "zod";
import { inBatches } from "../../commerce/batches.js";
import type { PackedProduct } from "../../commerce/delivery.js";
import { decimal } from "../../commerce/money.js";
import { ActionNeededError } from "../../shops/errors.js";
import { idSchema } from "../client/client.js";
import { optionalText } from "../client/values.js";
import type { Link } from "../link.js";

const IDS_PER_REQUEST = 50;

/** Zero is how Xentral says that nothing was entered. */
const measure = z
  .union([z.number(), z.string().regex(/^\d+(\.\d+)?$/)])
  .nullish()
  .transform((value) => (value && decimal(value).gt(0) ? decimal(value).toFixed() : undefined));

const productSchema = z.object({
  id: idSchema,
  name: optionalText,
  ean: optionalText,
  customsTariffNumber: optionalText,
  countryOfOrigin: optionalText,
  measurements: z.object({ weight: measure, length: measure, width: measure, height: measure }).nullish(),
  calculatedPurchasePrice: z.object({ price: z.object({ amount: measure, currency: z.string() }).nullish() }).nullish(),
  hasBestBeforeDate: z.boolean().catch(false),
  serialNumberTracking: optionalText,
});

/** The products that the link's orders would take for these SKUs. Only the beta of v3 has their measures. */
export async function packedProducts({ api, directory }: Link, skus: string[]): Promise<Map<string, PackedProduct>> {
  const productsWith = await directory.products(skus);
  const ids = new Map(
    skus.flatMap((sku) => {
      const [product, other] = productsWith(sku);
      if (other)
        throw new ActionNeededError(`Xentral has several products with the number ${sku}.`, "Mend that in Xentral.");
      return product ? [[sku, product.id] as const] : [];
    }),
  );
  const found: z.output<typeof productSchema>[] = [];
  for (const batch of inBatches([...new Set(ids.values())], IDS_PER_REQUEST)) {
    found.push(...(await api.all("v3/products", productSchema, { filter: [["id", "in", batch]] })));
  }
  return new Map(
    [...ids].flatMap(([sku, id]) =>
      found.filter((product) => product.id === id).map((product) => [sku, toPacked(sku, product)] as const),
    ),
  );
}

function toPacked(sku: string, product: z.output<typeof productSchema>): PackedProduct {
  const { weight, length, width, height } = product.measurements ?? {};
  const { amount, currency = "" } = product.calculatedPurchasePrice?.price ?? {};
  return {
    sku,
    name: product.name ?? sku,
    gtin: product.ean,
    ...{ weightKg: weight, lengthCm: length, widthCm: width, heightCm: height },
    customsNumber: product.customsTariffNumber,
    originCountry: product.countryOfOrigin,
    value: amount ? { amount, currency } : undefined,
    hasBestBefore: product.hasBestBeforeDate,
    hasSerialNumbers: (product.serialNumberTracking ?? "none") !== "none",
  };
}
