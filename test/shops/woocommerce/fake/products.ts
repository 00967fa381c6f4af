import { ApiError } from "./api-error.js";
import { batch, paged } from "./lists.js";

const fold = (sku) => sku.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().trimEnd();

function list(shop, query) {
  if (!query.sku || query.sku === "0") return paged(shop.products, query);
  // From a lone `<` on, WordPress escapes the value as HTML.
  const filter = query.sku.replace(/<.*/, (rest) => rest.replaceAll("<", "&lt;").replaceAll("'", "&#039;"));
  const wanted = [...filter.split(","), filter].map(fold);
  return paged(
    shop.products.filter(({ sku, status }) => status !== "trash" && wanted.includes(fold(sku))),
    query,
  );
}

function update(shop, parentId, { id, manage_stock, stock_quantity }) {
  const product = shop.products.find((candidate) => candidate.id === id && candidate.parent_id === parentId);
  if (!product || product.locked) throw new ApiError(400, "woocommerce_rest_product_invalid_id", "Invalid ID.");
  if (!shop.managesStock) return product;
  product.manage_stock = manage_stock ?? product.manage_stock;
  if (product.manage_stock === true) product.stock_quantity = Math.trunc(stock_quantity);
  return product;
}

export function productRoutes(shop, { query, body }, [id]) {
  if (!id) return list(shop, query);
  return batch(body, (entry) => update(shop, id === "batch" ? 0 : Number(id), entry));
}
