import { z } from "zod";
import type { ShopwareApi } from "../api.js";
import { amount, flag, idSchema, rows, text, wholeNumber } from "../fields.js";

const namedSchema = z.object({ id: z.int(), name: text });

const priceSchema = z.object({
  id: z.int(),
  customerGroupKey: z.string(),
  customerGroup: z.object({ taxInput: flag }).nullish(),
  from: wholeNumber,
  to: z.union([z.string(), z.number()]).nullish(),
  /** These are read as net, but written as gross for a group with `taxInput`. */
  price: amount,
  pseudoPrice: amount.nullish(),
  regulationPrice: amount.nullish(),
  percent: amount.nullish(),
});

const variantSchema = z.object({
  id: z.int(),
  number: z.string(),
  active: flag,
  ean: text,
  weight: amount.nullish(),
  len: amount.nullish(),
  width: amount.nullish(),
  height: amount.nullish(),
  prices: rows(priceSchema),
  configuratorOptions: rows(namedSchema.extend({ groupId: z.int(), position: wholeNumber })),
  /** Each points to an image of the product. */
  images: rows(z.object({ parentId: z.int().nullable() })),
});

export const productHeadSchema = z.object({
  id: z.int(),
  configuratorSetId: z.int().nullable(),
  mainDetail: z.object({ number: z.string() }),
});

const productSchema = productHeadSchema.extend({
  name: text,
  active: flag,
  description: text,
  descriptionLong: text,
  metaTitle: text,
  keywords: text,
  tax: z.object({ tax: amount }),
  supplier: z.object({ name: text }).nullish(),
  mainDetail: variantSchema,
  /** The variants but the main one. */
  details: rows(variantSchema),
  /** Without a set, PHP sends an empty list. */
  configuratorSet: z.object({ groups: rows(namedSchema) }).catch({ groups: [] }),
  filterGroupId: z.int().nullable(),
  propertyValues: rows(z.object({ id: z.int(), optionId: z.int(), value: text })),
  categories: rows(idSchema),
  /** `path` is the name of the file, without its extension. */
  images: rows(
    z.object({ id: z.int(), mediaId: z.int().nullable(), path: text, description: text, main: wholeNumber }),
  ),
  similar: rows(idSchema),
  related: rows(idSchema),
});

export type ShopPrice = z.output<typeof priceSchema>;
export type ShopVariant = z.output<typeof variantSchema>;
export type ProductHead = z.output<typeof productHeadSchema>;
export type Product = z.output<typeof productSchema>;

export function fetchProduct(api: ShopwareApi, id: number): Promise<Product> {
  return api.get(`articles/${id}`, productSchema);
}

export function variantsOf({ mainDetail, details }: Product): ShopVariant[] {
  return [mainDetail, ...details];
}

/** A product's answer has the images of every variant but the main one. */
export async function withAllImages(api: ShopwareApi, product: Product): Promise<Product> {
  if (!product.configuratorSetId || product.images.length === 0) return product;
  const main = await api.find(`variants/${product.mainDetail.id}`, variantSchema);
  return { ...product, mainDetail: main ?? product.mainDetail };
}
