import { ApiError, byId, list, same } from "./lists.js";

export const GROUPS = [
  { id: 1, key: "EK", taxInput: true },
  { id: 2, key: "H", taxInput: false },
];
const PLAIN = ["number", "active", "inStock", "lastStock", "ean", "weight", "len", "width", "height", "supplierNumber"];

export function newVariant(shop, product) {
  const lists = { prices: [], configuratorOptions: [], images: [] };
  return {
    id: shop.nextId(),
    articleId: product.id,
    active: false,
    inStock: 0,
    lastStock: false,
    attribute: {},
    ...lists,
  };
}

/** Returns the variant with the changes, without saving it. */
export function changedVariant(shop, product, old, fields) {
  const variant = structuredClone(old);
  for (const name of PLAIN) if (name in fields) variant[name] = fields[name];
  Object.assign(variant.attribute, fields.attribute);
  if (shop.variants.some(({ id, number }) => id !== old.id && same(number, variant.number))) {
    throw new ApiError(400, `A variant with the given order number "${variant.number}" already exists.`);
  }
  if (!/^[\w.-]+$/.test(variant.number ?? "")) {
    throw new ApiError(400, "Validation error", { errors: ["mainDetail.number: The value is not a valid number"] });
  }
  if (fields.prices) setPrices(shop, product, variant, fields);
  if (fields.configuratorOptions) {
    if (!product.configuratorSetId) throw new ApiError(400, "A configurator set has to be defined");
    // An option of a group that is not in the set is dropped without a word.
    variant.configuratorOptions = fields.configuratorOptions.flatMap(({ group, option }) => {
      const groupId = product.configuratorSet.groups.find(({ name }) => same(name, group))?.id;
      return shop.options.find((known) => known.groupId === groupId && same(known.name, option)) ?? [];
    });
  }
  if (fields.images) {
    variant.images = fields.images.map(({ mediaId }) => ({
      parentId: product.images.find((image) => image.mediaId === mediaId).id,
    }));
  }
  return variant;
}

/** By default the rows of all customer groups are replaced. Gross input is stored as net. */
function setPrices(shop, product, variant, { prices, __options_prices: { replace } = { replace: true } }) {
  if (replace) variant.prices = [];
  for (const { id, customerGroupKey = "EK", from = 1, to, ...amounts } of prices) {
    if (!id) variant.prices.push({ id: shop.nextId(), pseudoPrice: 0, regulationPrice: null, percent: "0.00" });
    const row = id ? byId(variant.prices, id, "Price", 400) : variant.prices.at(-1);
    const customerGroup = GROUPS.find(({ key }) => key === customerGroupKey);
    Object.assign(row, { customerGroupKey, customerGroup, from, to: to > 0 ? String(to) : "beliebig" });
    const factor = customerGroup.taxInput ? 1 + product.tax.tax / 100 : 1;
    for (const name of ["price", "pseudoPrice"]) if (name in amounts) row[name] = amounts[name] / factor;
  }
}

export function saveVariant(shop, variant) {
  shop.variants = [...shop.variants.filter(({ id }) => id !== variant.id), variant].sort((a, b) => a.id - b.id);
  return variant;
}

export function findVariant(shop, { id, query }) {
  const number = query?.has("useNumberAsId") ? shop.variants.find((variant) => same(variant.number, id))?.id : id;
  return byId(shop.variants, number, "Variant");
}

function update(shop, old, fields) {
  return saveVariant(shop, changedVariant(shop, byId(shop.products, old.articleId, "Product"), old, fields));
}

function create(shop, fields) {
  if (!fields.articleId) throw new ApiError(400, "Passed parameter array does not contain an articleId property");
  return update(shop, newVariant(shop, { id: fields.articleId }), fields);
}

export const variantRoutes = {
  // The list joins the prices, so it lacks a variant without one.
  "GET variants": (shop, { query }) =>
    list(
      shop.variants.filter(({ prices }) => prices.length > 0),
      query,
    ),
  "GET variants/id": (shop, request) => ({ data: findVariant(shop, request) }),
  "PUT variants/id": (shop, request) => ({ data: update(shop, findVariant(shop, request), request.body) }),
  "POST variants": (shop, { body }) => ({ data: create(shop, body) }),
  "PUT variants": (shop, { body }) => ({
    data: body.map((fields) => {
      const old = shop.variants.find(({ id, number }) => (fields.id ? id === fields.id : same(number, fields.number)));
      try {
        return { success: true, data: old ? update(shop, old, fields) : create(shop, fields) };
      } catch (error) {
        return { success: false, message: error.message, trace: "#0 Resource.php" };
      }
    }),
  }),
};
