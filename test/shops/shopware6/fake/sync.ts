import { ApiError } from "./api-error.js";
import { ASSOCIATIONS, requiredFields } from "./entities.js";

export const DEFAULT_CURRENCY_ID = "b7d2554b0ce847cd82f3ac9bd1c0dfca";

const EMPTY_PRODUCT = { parentId: null, name: null, price: null, taxId: null, weight: null, customFields: null };
const CUSTOM_FIELD_TYPES = { int: "number", float: "number", bool: "boolean", text: "string" };

/** All or nothing. References are checked at the end, as the shop orders its commands by them. */
export function sync(shop, operations) {
  const before = structuredClone(shop.tables);
  try {
    const privileges = [];
    const written = operations.flatMap(({ action, entity, payload }, operation) =>
      payload.flatMap((fields, index) => {
        const present = shop.rows(entity, fields.id ? { id: fields.id } : fields)[0];
        privileges.push(`${entity}:${action === "delete" ? "delete" : present ? "update" : "create"}`);
        if (action === "upsert")
          return { entity, row: upsert(shop, entity, present, fields, `/${operation}/${index}`) };
        shop.tables[entity] = shop.rows(entity).filter((row) => row !== present);
        return [];
      }),
    );
    shop.demand(privileges);
    for (const { entity, row } of written) checkConstraints(shop, entity, row);
    return { data: Object.fromEntries(written.map(({ entity }) => [entity, []])), notFound: [], deleted: [] };
  } catch (error) {
    shop.tables = before;
    throw error;
  }
}

function upsert(shop, entity, present, fields, pointer) {
  const refuse = (field, detail) => {
    throw new ApiError(400, "FRAMEWORK__WRITE_CONSTRAINT_VIOLATION", detail, {
      source: { pointer: `${pointer}/${field}` },
    });
  };
  const blank = present ? undefined : requiredFields(entity, fields).find((field) => fields[field] === undefined);
  if (blank) refuse(blank, "This value should not be blank.");
  if ("availableStock" in fields) refuse("availableStock", "This field is write-protected.");
  const long = ["name", "ean", "metaDescription"].find((field) => fields[field]?.length > 255);
  if (long) refuse(long, "This value is too long.");
  if (fields.price?.every(({ currencyId }) => currencyId !== DEFAULT_CURRENCY_ID)) refuse("price", "No default price.");
  for (const [name, value] of Object.entries(fields.customFields ?? {})) {
    const type = CUSTOM_FIELD_TYPES[shop.rows("custom_field", { name })[0]?.type];
    if (type && typeof value !== type) refuse(`customFields/${name}`, `This value should be of type ${type}.`);
  }
  if (shop.vetoed.has(fields.id)) refuse("stock", "A plugin refuses this product.");

  const row =
    present ??
    shop.insert(entity, { ...(entity === "product" && EMPTY_PRODUCT), ...fields }, { withId: "id" in fields });
  // Custom fields are merged. Every other value, a list too, is replaced.
  Object.assign(row, fields, fields.customFields && { customFields: { ...row.customFields, ...fields.customFields } });
  if (entity === "product" && "stock" in fields) row.availableStock = row.stock - shop.reserved(row);
  return row;
}

function checkConstraints(shop, entity, row) {
  const references = [...Object.values(ASSOCIATIONS[entity] ?? {}), { entity: "product", key: "productId" }];
  const broken = references.find(({ entity: far, key }) => row[key] && !shop.byId(far, row[key]));
  if (broken) throw new ApiError(500, "1452", `A foreign key constraint fails: ${entity}.${broken.key}`);
  const number = row.productNumber?.toLowerCase();
  if (number && shop.rows("product").some((other) => other !== row && other.productNumber.toLowerCase() === number)) {
    throw new ApiError(400, "CONTENT__DUPLICATE_PRODUCT_NUMBER", `Product with number "${number}" already exists.`);
  }
}
