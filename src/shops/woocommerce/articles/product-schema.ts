import { decodeHTMLStrict } from "entities";
import { z } from "zod";
import { productHeadSchema } from "../find-products.js";
import { metaSchema } from "../meta.js";

const text = z.string().catch("");
/** Names read back HTML-escaped. */
export const nameSchema = text.transform((name) => decodeHTMLStrict(name).trim());
const imageSchema = z.object({ id: z.number(), src: text });
const ids = z.array(z.number()).catch([]);

const attributeSchema = z.object({
  /** 0 for an attribute of this product alone. */
  id: z.number().catch(0),
  name: nameSchema,
  position: z.number().catch(0),
  visible: z.boolean().catch(true),
  variation: z.boolean().catch(false),
  /** A product has `options`, and a variation one `option`. */
  options: z.array(nameSchema).catch([]),
  option: nameSchema,
});

/** A product or a variation, as far as an export needs it. */
export const productSchema = productHeadSchema.extend({
  attributes: z.array(attributeSchema).catch([]),
  images: z.array(imageSchema).catch([]),
  /** Instead of `images`, on the variations' own routes. */
  image: imageSchema.nullable().catch(null),
  upsell_ids: ids,
  cross_sell_ids: ids,
  meta_data: metaSchema,
});

/** What an import needs on top. */
export const fullProductSchema = productSchema.extend({
  name: text,
  status: text,
  description: text,
  short_description: text,
  regular_price: text,
  sale_price: text,
  on_sale: z.boolean().catch(false),
  tax_status: text,
  tax_class: text,
  weight: text,
  dimensions: z.object({ length: text, width: text, height: text }).catch({ length: "", width: "", height: "" }),
  global_unique_id: text,
  categories: z.array(z.object({ id: z.number() })).catch([]),
});

export type Attribute = z.output<typeof attributeSchema>;
export type Product = z.output<typeof productSchema>;
export type FullProduct = z.output<typeof fullProductSchema>;

export function imagesOf({ images, image }: Product): Product["images"] {
  // Id 0 is the shop's placeholder.
  return (image ? [image] : images).filter(({ id }) => id !== 0);
}

/** An import gives the ERP look-alikes for angle brackets, and an export brings those back. */
export function sameName(left: string, right: string): boolean {
  const fold = (name: string): string => name.trim().toLowerCase().replaceAll("‹", "<").replaceAll("›", ">");
  return fold(left) === fold(right);
}
