import { z } from "zod";
import { type ArticleIdentity, type Price, skusOf } from "../../../commerce/article.js";
import { stripTags } from "../../../commerce/markup.js";
import { type Decimal, decimal, decimalSchema, taxFactor, toCents } from "../../../commerce/money.js";
import { ActionNeededError, type ShopGoods, type ShopImage, type ShopProduct, TryAgainError } from "../../contract.js";
import { downloadImage } from "../../kit/images.js";
import { fieldsOf, type WooApi } from "../api.js";
import { findProducts, isVariation, matchesFor } from "../find-products.js";
import { taxClassOf } from "../tax-classes.js";
import type { Session } from "./plan.js";
import { type FullProduct, fullProductSchema, imagesOf, nameSchema } from "./product-schema.js";

type Shop = Omit<Session, "productsWith">;

/** Without `edit`, descriptions come rendered, and an export would write expanded shortcodes back. */
const FIELDS = { context: "edit", _fields: fieldsOf(fullProductSchema) };
const skuSchema = z.object({ id: z.number(), sku: nameSchema });

export async function listProducts(api: WooApi): Promise<string[]> {
  return (await api.all("products", { _fields: "id,sku", orderby: "id", order: "asc" }, skuSchema)).map(
    ({ sku }) => sku,
  );
}

export async function readProduct(shop: Shop, identity: ArticleIdentity): Promise<ShopProduct | undefined> {
  const { api, setup, settings } = shop;
  const productsWith = await findProducts(api, skusOf(identity), fullProductSchema, FIELDS);
  const [product, twin] = matchesFor(identity, productsWith);
  if (!product) return undefined;
  if (twin) throw new ActionNeededError(`Several products have the SKU ${product.sku}.`, "Give each its own.");
  const parent = isVariation(product)
    ? (await api.get(`products/${product.parent_id}`, FIELDS, fullProductSchema)).body
    : undefined;

  const route = `products/${product.id}/variations`;
  const all = product.type.startsWith("variable")
    ? await api.all(route, { ...FIELDS, orderby: "id", order: "asc" }, fullProductSchema)
    : [];
  // One without a SKU of its own reports its parent's. Orders and stock could not tell it apart.
  const variations = all.filter(({ sku }) => sku !== "" && sku !== product.sku);
  if (variations.length < all.length)
    api.context.log.warn({ sku: product.sku }, "variations without a SKU are not imported");
  const variants: ShopProduct["variants"] = [];
  for (const variation of variations) {
    const options = variation.attributes
      .filter(({ option }) => option !== "")
      .map(({ name, option }) => ({ name, value: option }));
    const name = `${plainName(product)} - ${options.map(({ value }) => value).join(", ")}`;
    const goods = await readGoods(shop, variation, product);
    // A variation without an image of its own shows its parent's.
    const ownImage = imagesOf(variation)[0]?.id !== imagesOf(product)[0]?.id;
    variants.push({ ...goods, name: { [settings.language]: name }, images: ownImage ? goods.images : [], options });
  }

  const goods = await readGoods(shop, product, parent);
  // A variable product has no price, and an article without one crashes the export of some ERP versions.
  const [cheapest] = variants.flatMap(({ price }) => price ?? []).sort((a, b) => decimal(a.net).cmp(b.net));
  const tree = product.categories.length > 0 ? await setup.categories() : undefined;
  const { length, width, height } = product.dimensions;
  return {
    ...goods,
    price: goods.price ?? cheapest,
    parentSku: parent && nameSchema.parse(parent.sku),
    shortDescription: { [settings.language]: product.short_description.trim() || undefined },
    lengthCm: measure(length, setup.centimetresPerUnit),
    widthCm: measure(width, setup.centimetresPerUnit),
    heightCm: measure(height, setup.centimetresPerUnit),
    categories: product.categories.map(({ id }) => tree?.pathTo(id) ?? []).filter((path) => path.length > 0),
    properties: product.attributes
      .filter(({ variation }) => !variation)
      .flatMap(({ name, options }) => options.map((value) => ({ name, value }))),
    axes: product.attributes
      .filter(({ variation }) => variation)
      .map(({ name, options }) => ({ name, values: options })),
    related: await readLinks(api, product),
    variants,
  };
}

async function readGoods(
  { api, setup, settings }: Shop,
  product: FullProduct,
  parent: FullProduct | undefined,
): Promise<ShopGoods> {
  const slug = product.tax_class === "parent" ? (parent?.tax_class ?? "") : product.tax_class;
  const untaxed = product.tax_status !== "taxable" && product.tax_status !== "";
  const rate = decimal((!untaxed && setup.homeRates.get(slug || "standard")) || 0);
  // Where the shop adds no tax, the ERP must add none either, or the next export would raise the price.
  const taxClass = rate.isZero() ? "exempt" : slug === settings.reducedTaxClass ? "reduced" : taxClassOf(slug);

  const toPrice = (text: string): Price | undefined => {
    if (!decimalSchema.safeParse(text).success || !setup.currency) return undefined;
    const net = setup.grossPrices ? decimal(text).div(taxFactor(rate)).toDecimalPlaces(8) : decimal(text);
    return { net: net.toFixed(), gross: toCents(net.times(taxFactor(rate))).toFixed(2), currency: setup.currency };
  };
  const sale = product.on_sale ? toPrice(product.sale_price) : undefined;
  return {
    sku: nameSchema.parse(product.sku),
    active: product.status === "publish",
    name: { [settings.language]: plainName(product) },
    description: { [settings.language]: product.description.trim() || undefined },
    price: sale ?? toPrice(product.regular_price),
    strikeThroughPrice: sale && toPrice(product.regular_price),
    taxClass,
    taxRate: rate.toFixed(),
    weightKg: measure(product.weight, setup.kilogramsPerUnit),
    gtin: product.global_unique_id || undefined,
    images: imagesOf(product).map((image) => toImage(api, image)),
  };
}

function plainName({ name }: FullProduct): string {
  return nameSchema.parse(stripTags(name));
}

function measure(text: string, perUnit: Decimal): string | undefined {
  return decimalSchema.safeParse(text).success ? decimal(text).times(perUnit).toDecimalPlaces(4).toFixed() : undefined;
}

function toImage({ context }: WooApi, { id, src }: { id: number; src: string }): ShopImage {
  const url = URL.canParse(src) ? new URL(src) : undefined;
  return {
    filename: url?.pathname.split("/").at(-1) ?? "image",
    async load() {
      if (!url?.protocol.startsWith("http")) throw new TryAgainError(`The image ${id} has no web address.`);
      return downloadImage(context, { id, url });
    },
  };
}

async function readLinks(api: WooApi, { upsell_ids, cross_sell_ids }: FullProduct): Promise<ShopProduct["related"]> {
  const include = [...upsell_ids, ...cross_sell_ids].join(",");
  const linked = include ? await api.all("products", { include, _fields: "id,sku" }, skuSchema) : [];
  return [
    ...linked.filter(({ id }) => upsell_ids.includes(id)).map(({ sku }) => ({ sku, kind: "similar" as const })),
    ...linked.filter(({ id }) => cross_sell_ids.includes(id)).map(({ sku }) => ({ sku, kind: "accessory" as const })),
  ];
}
