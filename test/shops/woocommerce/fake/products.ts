import { ApiError } from "./api-error.js";
import { batch, paged, pick } from "./lists.js";
import { resolveImages } from "./media.js";

const fold = (sku) => sku.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().trimEnd();

export const NEW_PRODUCT = {
  parent_id: 0,
  type: "simple",
  status: "publish",
  name: "",
  sku: "",
  description: "",
  short_description: "",
  regular_price: "",
  sale_price: "",
  tax_status: "taxable",
  tax_class: "",
  weight: "",
  dimensions: { length: "", width: "", height: "" },
  global_unique_id: "",
  manage_stock: false,
  stock_quantity: null,
  categories: [],
  attributes: [],
  images: [],
  upsell_ids: [],
  cross_sell_ids: [],
  meta_data: [],
};

const view = (product) => ({ ...product, on_sale: product.sale_price !== "" });

/** On its own routes, a variation has one image, and shows its parent's SKU and image if it has none. */
function variationView(shop, { images, ...variation }) {
  const parent = shop.products.find(({ id }) => id === variation.parent_id);
  return { ...view(variation), sku: variation.sku || parent.sku, image: images[0] ?? parent.images[0] ?? null };
}

function list(shop, query) {
  const alive = shop.products.filter(({ status }) => status !== "trash");
  if (!query.sku || query.sku === "0") {
    const included = ({ id }) => query.include?.split(",").includes(String(id)) ?? true;
    return paged(alive.filter((product) => product.parent_id === 0 && included(product)).map(view), query);
  }
  // From a lone `<` on, WordPress escapes the value as HTML.
  const filter = query.sku.replace(/<.*/, (rest) => rest.replaceAll("<", "&lt;").replaceAll("'", "&#039;"));
  const wanted = [...filter.split(","), filter].map(fold);
  return paged(alive.filter(({ sku }) => wanted.includes(fold(sku))).map(view), query);
}

async function save(shop, parentId, { id, manage_stock, stock_quantity, image, images = image && [image], ...fields }) {
  const present = shop.products.find((candidate) => candidate.id === id && candidate.parent_id === parentId);
  if (id && (!present || present.locked)) throw new ApiError(400, "woocommerce_rest_product_invalid_id", "Invalid ID.");
  const holder = (key) =>
    fields[key] && shop.products.find((other) => other !== present && fold(other[key]) === fold(fields[key]));
  if (holder("sku")) {
    throw new ApiError(
      400,
      holder("sku").status === "trash" ? "woocommerce_rest_product_not_created" : "product_invalid_sku",
    );
  }
  if (holder("global_unique_id"))
    throw new ApiError(400, "product_invalid_global_unique_id", "Invalid or duplicated GTIN.");
  const resolved = images && (await resolveImages(shop, images));

  const product =
    present ?? shop.addProduct("", parentId ? { type: "variation", parent_id: parentId, tax_class: "parent" } : {});
  const { meta_data: meta = [], dimensions, categories, attributes, ...plain } = fields;
  Object.assign(product, plain, {
    images: resolved ?? product.images,
    dimensions: { ...product.dimensions, ...dimensions },
    meta_data: [...product.meta_data.filter(({ key }) => !meta.some((entry) => entry.key === key)), ...meta],
    // What the shop does not know, it drops without a word.
    categories:
      categories?.filter((given) => shop.categories.some((known) => known.id === given.id)) ?? product.categories,
    attributes:
      attributes?.map((given) => ({ id: 0, ...shop.attributes.find((known) => known.id === given.id), ...given })) ??
      product.attributes,
  });
  if (parentId) product.tax_status = "taxable";
  if (![...shop.taxClasses, "parent"].includes(product.tax_class)) product.tax_class = "";
  if (Number(product.sale_price) >= Number(product.regular_price)) product.sale_price = "";
  if (shop.managesStock) product.manage_stock = manage_stock ?? product.manage_stock;
  if (shop.managesStock && product.manage_stock === true && stock_quantity !== undefined) {
    product.stock_quantity = Math.trunc(stock_quantity);
  }
  return parentId ? variationView(shop, product) : view(product);
}

function categoryRoutes(shop, { method, query, body }) {
  if (method === "GET") return paged(shop.categories, query);
  const name = body.name.replace(/&(?!\w+;)/g, "&amp;");
  const twin = shop.categories.find((other) => other.parent === body.parent && fold(other.name) === fold(name));
  if (twin) return { status: 400, body: { code: "term_exists", message: "Exists.", data: { resource_id: twin.id } } };
  shop.categories.push({ id: 100 + shop.categories.length, parent: body.parent, name });
  return { status: 201, body: shop.categories.at(-1) };
}

export async function productRoutes(shop, request, [id, variations, variationId]) {
  const { method, query, body } = request;
  if (!id) return list(shop, query);
  if (id === "categories") return categoryRoutes(shop, request);
  if (id === "attributes") return { body: shop.attributes };
  const [parentId, target] = variations ? [Number(id), variationId] : [0, id];
  if (target === "batch") return batch(body, (entry) => save(shop, parentId, entry));
  if (method === "PUT") return { body: await save(shop, parentId, { ...body, id: Number(target) }) };
  if (target) return { body: pick(view(shop.products.find((product) => product.id === Number(target))), query) };
  return paged(
    shop.variationsOf({ id: parentId }).map((variation) => variationView(shop, variation)),
    query,
  );
}
