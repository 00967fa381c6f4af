import { z } from "zod";
import { associations, type Criteria } from "../api/criteria.js";
import { customFieldsSchema, idSchema, listOf, textSchema } from "../api/values.js";

// A variant's field is `null` where it takes its parent's.

const amountsSchema = z.looseObject({ net: z.number(), gross: z.number() });
/** Loose, because a product's prices in all currencies are one value: what is not changed is written back. */
const storedPriceSchema = amountsSchema.extend({ currencyId: idSchema, listPrice: amountsSchema.nullish() });
const referenceSchema = z.object({ id: idSchema });
const optionSchema = z.object({ id: idSchema, groupId: idSchema });

export const pricesSchema = listOf(storedPriceSchema);

const goodsSchema = z.object({
  id: idSchema,
  parentId: idSchema.nullish(),
  productNumber: z.string(),
  taxId: idSchema.nullish(),
  price: pricesSchema,
  isCloseout: z.boolean().nullish(),
  coverId: idSchema.nullish(),
  customFields: customFieldsSchema,
  prices: listOf(z.object({ id: idSchema, ruleId: idSchema, quantityStart: z.int() })),
  media: listOf(z.object({ id: idSchema, mediaId: idSchema, position: z.int() })),
  categories: listOf(referenceSchema),
  properties: listOf(optionSchema),
  configuratorSettings: listOf(z.object({ optionId: idSchema })),
});
const siblingSchema = z.object({ productNumber: textSchema, options: listOf(optionSchema) });

/** What an export has to know of a product that exists. */
export const productSchema = goodsSchema.extend({ children: listOf(siblingSchema) });

export type Product = z.output<typeof productSchema>;
export type StoredPrice = z.output<typeof storedPriceSchema>;

export const EXPORTED_PRODUCT: Criteria = {
  associations: associations("prices", "media", "categories", "properties", "configuratorSettings", "children.options"),
  includes: {
    product: [...Object.keys(productSchema.shape), "options"],
    product_price: ["id", "ruleId", "quantityStart"],
    product_media: ["id", "mediaId", "position"],
    product_configurator_setting: ["optionId"],
    category: ["id"],
    property_group_option: ["id", "groupId"],
  },
};
