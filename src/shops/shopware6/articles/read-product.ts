import { z } from "zod";
import type { ArticleIdentity, NamedValue } from "../../../commerce/article.js";
import type { Decimal } from "../../../commerce/money.js";
import type { ShopProduct } from "../../contract.js";
import type { AdminApi } from "../api/admin-api.js";
import { ascending, equals } from "../api/criteria.js";
import { Products } from "../find-products.js";
import { categoryPath } from "./categories.js";
import { IMPORTED_PRODUCT, type ImportedProduct, importedProductSchema, type Option } from "./import-schema.js";
import { kindOfTab } from "./links.js";
import { readGoods } from "./read-goods.js";
import type { ShopSetup } from "./shop-setup.js";

export async function listProducts(api: AdminApi): Promise<string[]> {
  const criteria = {
    filter: [equals("parentId", null)],
    sort: ascending("autoIncrement"),
    includes: { product: ["productNumber"] },
  };
  const products = await api.all("product", criteria, z.object({ productNumber: z.string() }));
  return products.map(({ productNumber }) => productNumber);
}

export async function readProduct(
  api: AdminApi,
  setup: ShopSetup,
  identity: ArticleIdentity,
): Promise<ShopProduct | undefined> {
  const product = (await Products.find(api, [identity], IMPORTED_PRODUCT, importedProductSchema)).of(identity);
  if (!product) return undefined;
  // The shop refuses to load a parent as an association.
  const [parent] = product.parentId
    ? await api.search("product", { ...IMPORTED_PRODUCT, ids: [product.parentId] }, importedProductSchema)
    : [];
  const children = product.children.toSorted((a, b) => a.productNumber.localeCompare(b.productNumber));
  const variants: ShopProduct["variants"] = [];
  for (const child of children) {
    variants.push({ ...(await readGoods(api, setup, child, product)), options: child.options.map(toNamedValue) });
  }
  const tree = product.categories.length > 0 ? await setup.categories() : [];
  const localized = (text: string): ShopProduct["name"] => ({ [api.settings.language]: text || undefined });
  return {
    ...(await readGoods(api, setup, product, parent)),
    parentSku: parent?.productNumber,
    metaTitle: localized(product.metaTitle),
    metaDescription: localized(product.metaDescription),
    metaKeywords: localized(product.keywords),
    manufacturer: (product.manufacturer ?? parent?.manufacturer)?.name,
    lengthCm: centimetres(product.length ?? parent?.length),
    widthCm: centimetres(product.width ?? parent?.width),
    heightCm: centimetres(product.height ?? parent?.height),
    categories: product.categories.map(({ id }) => categoryPath(tree, id)).filter((path) => path.length > 0),
    properties: product.properties.map(toNamedValue),
    axes: axesOf(children.flatMap(({ options }) => options)),
    related: linksOf(product),
    variants,
  };
}

function toNamedValue({ group, name }: Option): NamedValue {
  return { name: group.name, value: name };
}

function axesOf(options: Option[]): ShopProduct["axes"] {
  const values = options.toSorted((a, b) => (a.position ?? 0) - (b.position ?? 0)).map(toNamedValue);
  return [...new Set(options.map(({ group }) => group.name))].map((name) => ({
    name,
    values: [...new Set(values.filter((option) => option.name === name).map(({ value }) => value))],
  }));
}

function linksOf({ id, crossSellings }: ImportedProduct): ShopProduct["related"] {
  return crossSellings.flatMap((tab) =>
    tab.assignedProducts
      .toSorted((a, b) => a.position - b.position)
      .map(({ product }) => ({ sku: product.productNumber, kind: kindOfTab(id, tab) })),
  );
}

function centimetres(millimetres: Decimal | null | undefined): string | undefined {
  return millimetres?.div(10).toFixed();
}
