import { ApiError, byId, list, same } from "./lists.js";
import { changedVariant, findVariant, newVariant, saveVariant } from "./variants.js";

const PLAIN = ["name", "active", "description", "descriptionLong", "metaTitle", "keywords", "filterGroupId"];

/** The row that matches, which is created if there is none. */
function ensure(shop, rows, fields, more = {}) {
  const matches = (row) => Object.entries(fields).every(([name, value]) => same(row[name], value));
  if (!rows.some(matches)) rows.push({ id: shop.nextId(), ...fields, ...more });
  return rows.find(matches);
}

function view(shop, product) {
  const variants = shop.variants.filter(({ articleId }) => articleId === product.id);
  const { images: _notJoined, ...mainDetail } = byId(variants, product.mainDetailId, "Variant");
  return { ...product, mainDetail, details: variants.filter(({ id }) => id !== mainDetail.id) };
}

function save(shop, old, fields) {
  // The old categories go before anything is validated.
  if (fields.categories) old.categories = [];
  const product = structuredClone(old);
  for (const name of PLAIN) if (name in fields) product[name] = fields[name];
  if (fields.supplier) product.supplier = { name: fields.supplier };
  if (fields.tax) product.tax = { tax: Number(fields.tax).toFixed(2) };
  if (!["19.00", "7.00"].includes(product.tax?.tax))
    throw new ApiError(400, `Tax by taxrate "${fields.tax}" not found`);
  if (fields.categories) product.categories = fields.categories.map(({ id }) => byId(shop.categories, id, "Category"));
  for (const kind of ["similar", "related"]) if (fields[kind]) product[kind] = fields[kind];
  if (fields.propertyValues)
    product.propertyValues = fields.propertyValues.map((value) => property(shop, product, value));
  if (fields.configuratorSet) setConfigurator(shop, product, fields.configuratorSet);

  const oldMain = shop.variants.find(({ id }) => id === product.mainDetailId) ?? newVariant(shop, product);
  product.mainDetailId = saveVariant(shop, changedVariant(shop, product, oldMain, fields.mainDetail ?? {})).id;
  if (
    fields.variants &&
    oldMain.configuratorOptions.length === 0 &&
    !fields.variants.some((row) => row.configuratorOptions)
  ) {
    shop.variants = shop.variants.filter(({ id }) => id !== oldMain.id);
  }
  for (const row of fields.variants ?? []) {
    saveVariant(shop, changedVariant(shop, product, findVariant(shop, row), row));
    if (row.isMain) product.mainDetailId = row.id;
  }
  if (fields.images) setImages(shop, product, fields);
  shop.products = [...shop.products.filter(({ id }) => id !== product.id), product].sort((a, b) => a.id - b.id);
  return { data: { id: product.id } };
}

function property(shop, product, { id, option, value }) {
  if (id) return byId(shop.propertyValues, id, "Property value", 400);
  const set = byId(shop.propertySets, product.filterGroupId, "PropertyGroup", 400);
  return ensure(shop, shop.propertyValues, { optionId: ensure(shop, set.options, option).id, value });
}

function setConfigurator(shop, product, { groups }) {
  product.configuratorSetId ??= shop.nextId();
  product.configuratorSet = {
    groups: groups.map(({ options, ...identity }) => {
      const group = ensure(shop, shop.optionGroups, identity);
      for (const [position, option] of options.entries())
        ensure(shop, shop.options, { ...option, groupId: group.id }, { position });
      return group;
    }),
  };
}

/** Unlike other lists, images are added by default. Replacing them takes the variants' images along. */
function setImages(shop, product, { images, __options_images: options }) {
  if (options?.replace) {
    product.images = [];
    for (const variant of shop.variants) if (variant.articleId === product.id) variant.images = [];
  }
  for (const { id, ...fields } of images) {
    if (id) Object.assign(byId(product.images, id, "Image", 400), fields);
    else
      product.images.push({
        id: shop.nextId(),
        main: 1,
        path: byId(shop.media, fields.mediaId, "Media", 400).name,
        ...fields,
      });
  }
  product.images.sort((a, b) => a.position - b.position);
}

export function createProduct(shop, fields) {
  const lists = { categories: [], images: [], propertyValues: [], configuratorSet: [], similar: null, related: null };
  return save(
    shop,
    { id: shop.nextId(), active: false, configuratorSetId: null, filterGroupId: null, ...lists },
    fields,
  );
}

function add(shop, rows, fields) {
  rows.push({ id: shop.nextId(), ...fields });
  return { data: { id: rows.at(-1).id } };
}

export const productRoutes = {
  "GET articles": (shop, { query }) =>
    list(
      shop.products.map((product) => view(shop, product)),
      query,
    ),
  "GET articles/id"(shop, request) {
    const id = request.query.has("useNumberAsId") ? findVariant(shop, request).articleId : request.id;
    return { data: view(shop, byId(shop.products, id, "Product")) };
  },
  "POST articles": (shop, { body }) => createProduct(shop, body),
  "PUT articles/id": (shop, { id, body }) => save(shop, byId(shop.products, id, "Product"), body),

  "GET categories": (shop, { query }) => list(shop.categories, query),
  "POST categories": (shop, { body }) => add(shop, shop.categories, body),

  "GET propertyGroups": (shop, { query }) => list(shop.propertySets, query),
  "GET propertyGroups/id": (shop, { id }) => ({ data: byId(shop.propertySets, id, "PropertyGroup") }),
  "POST propertyGroups": (shop, { body }) => add(shop, shop.propertySets, { ...body, options: [] }),

  "GET media": (shop, { query }) => list(shop.media, query),
  "GET media/id": (shop, { id }) => ({ data: { ...byId(shop.media, id, "Media"), path: `${shop.url}/media/${id}` } }),
  "POST media"(shop, { body }) {
    if (body.file.startsWith("data:image/avif"))
      throw new ApiError(500, 'The media file extension "avif" is not allowed.');
    return add(shop, shop.media, body);
  },
};
