import { z } from "zod";
import { associations, type Criteria } from "../api/criteria.js";
import { amountSchema, idSchema, listOf, namedSchema, textSchema } from "../api/values.js";
import { pricesSchema } from "./product-schema.js";

const optionSchema = z.object({ name: textSchema, position: z.int().nullish(), group: namedSchema });
const mediumSchema = z.object({ id: idSchema, url: textSchema });

const goodsSchema = z.object({
  id: idSchema,
  productNumber: z.string(),
  active: z.boolean().nullish(),
  name: textSchema,
  description: textSchema,
  price: pricesSchema,
  taxId: idSchema.nullish(),
  weight: amountSchema.nullish(),
  ean: textSchema,
  coverId: idSchema.nullish(),
  media: listOf(z.object({ id: idSchema, position: z.int(), media: mediumSchema })),
  options: listOf(optionSchema),
});

const linkSchema = z.object({ position: z.int(), product: z.object({ productNumber: z.string() }) });

/** What the ERP's article import takes of a product. */
export const importedProductSchema = goodsSchema.extend({
  parentId: idSchema.nullish(),
  metaTitle: textSchema,
  metaDescription: textSchema,
  keywords: textSchema,
  length: amountSchema.nullish(),
  width: amountSchema.nullish(),
  height: amountSchema.nullish(),
  manufacturer: namedSchema.nullish(),
  categories: listOf(z.object({ id: idSchema })),
  properties: listOf(optionSchema),
  crossSellings: listOf(namedSchema.extend({ assignedProducts: listOf(linkSchema) })),
  children: listOf(goodsSchema),
});

export type ImportedGoods = z.output<typeof goodsSchema>;
export type ImportedProduct = z.output<typeof importedProductSchema>;
export type Medium = z.output<typeof mediumSchema>;
export type Option = z.output<typeof optionSchema>;

export const IMPORTED_PRODUCT: Criteria = {
  associations: associations(
    ...["manufacturer", "categories", "properties.group", "crossSellings.assignedProducts.product"],
    ...["media.media", "options.group"].flatMap((path) => [path, `children.${path}`]),
  ),
  includes: {
    product: Object.keys(importedProductSchema.shape),
    media: Object.keys(mediumSchema.shape),
    category: ["id"],
    property_group: ["id", "name"],
    property_group_option: Object.keys(optionSchema.shape),
  },
};
