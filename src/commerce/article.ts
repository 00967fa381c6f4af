import { z } from "zod";
import { decimalSchema } from "./money.js";
import { identifierSchema, optionalTextSchema, requiredTextSchema } from "./text.js";

// What is absent or empty here was not supplied, and a shop keeps what it has.

const localizedSchema = z.object({ de: optionalTextSchema, en: optionalTextSchema });
const priceSchema = z.object({ net: decimalSchema, gross: decimalSchema, currency: z.string().regex(/^[A-Z]{3}$/) });
const namedValueSchema = z.object({ name: requiredTextSchema, value: requiredTextSchema });
const identitySchema = z.object({
  sku: identifierSchema,
  /** What the merchant says the shop calls this article. These are tried before `sku`. */
  foreignNumbers: z.array(identifierSchema),
});

const imageSchema = z.object({
  /** The SHA-256 of the content, in hex. */
  hash: z.string(),
  mimeType: z.string(),
  /** Safe in a URL, with the right extension and the start of the hash. */
  filename: z.string(),
  title: optionalTextSchema,
  alt: optionalTextSchema,
});

/** What an article and a variant have in common. */
const goodsSchema = identitySchema.extend({
  active: z.boolean(),
  /** Plain text. */
  name: localizedSchema,
  /** HTML. */
  description: localizedSchema,
  price: priceSchema.optional(),
  /** Shown crossed out beside the price. */
  strikeThroughPrice: priceSchema.optional(),
  /** Public prices from a quantity above one, ascending. */
  tiers: z.array(priceSchema.extend({ from: decimalSchema })),
  taxClass: z.enum(["standard", "reduced", "exempt"]).optional(),
  /** Percent. */
  taxRate: decimalSchema.optional(),
  weightKg: decimalSchema.optional(),
  gtin: optionalTextSchema,
  /** A name repeats for each of its values. */
  properties: z.array(namedValueSchema),
  freeFields: z.array(namedValueSchema),
  /** In display order. */
  images: z.array(imageSchema),
});

const variantSchema = goodsSchema.extend({
  /** One value for each of the article's axes. */
  options: z.array(namedValueSchema),
  /** The stock to create it with. It is not sold without limit until its next figure comes. */
  initialStock: z.int().min(0).optional(),
  /** Its parent lists it without a price list, so it may have tiers all the same. */
  tiersUnknown: z.boolean().optional(),
});

const categorySchema = z.object({ id: identifierSchema, name: requiredTextSchema });

export const articleSchema = goodsSchema.extend({
  /** Set on a variant that comes on its own. It then has no options, so it cannot be created from this. */
  parentSku: identifierSchema.optional(),
  soldOut: z.boolean(),
  /** The ERP does not sync its stock. */
  unstocked: z.boolean().optional(),
  /** The ERP says that it has no variants. Older ones also leave out those of a matrix article. */
  childless: z.boolean().optional(),
  /** Customers' discounts do not apply to it. */
  noDiscount: z.boolean().optional(),
  /** False if the merchant keeps texts in the shop. The name then serves only to create the product. */
  updatesTexts: z.boolean(),
  /** HTML. */
  shortDescription: localizedSchema,
  metaTitle: localizedSchema,
  metaDescription: localizedSchema,
  metaKeywords: localizedSchema,
  lengthCm: decimalSchema.optional(),
  widthCm: decimalSchema.optional(),
  heightCm: decimalSchema.optional(),
  manufacturer: optionalTextSchema,
  manufacturerNumber: optionalTextSchema,
  /** Each is a path from the root. */
  categories: z.array(z.array(categorySchema).min(1)),
  /** For a new product without categories. The ERP sends it whether or not categories are to be transferred. */
  mainCategory: optionalTextSchema,
  related: z.array(identitySchema.extend({ kind: z.enum(["similar", "accessory"]) })),
  /** What the variants differ in, with the values in display order. */
  axes: z.array(z.object({ name: requiredTextSchema, values: z.array(requiredTextSchema) })),
  variants: z.array(variantSchema),
});

export type Localized = z.output<typeof localizedSchema>;
export type Price = z.output<typeof priceSchema>;
export type NamedValue = z.output<typeof namedValueSchema>;
export type ArticleIdentity = z.output<typeof identitySchema>;
export type ArticleImage = z.output<typeof imageSchema>;
export type Category = z.output<typeof categorySchema>;
export type Goods = z.output<typeof goodsSchema>;
/** One choice of an article, with a SKU of its own. */
export type Variant = z.output<typeof variantSchema>;
/** An article as the ERP exports it. What is absent or empty was not supplied, and the shop keeps what it has. */
export type Article = z.output<typeof articleSchema>;
export type ArticleLinks = Pick<Article, "sku" | "foreignNumbers" | "related">;

/** Every SKU that a shop may know an article by, in the order to try them. */
export function skusOf({ foreignNumbers, sku }: ArticleIdentity): string[] {
  return [...foreignNumbers, sku];
}

/** The text in this language, or else in the other. */
export function inLanguage(text: Localized, language: keyof Localized): string | undefined {
  return text[language] ?? text.de ?? text.en;
}
