import { ApiError } from "./api-error.js";
import { ASSOCIATIONS, related } from "./entities.js";

export function search(shop, entity, criteria) {
  const { ids, filter = [], sort = [], page = 1, includes = {} } = criteria;
  shop.demand(privilegesFor(entity, criteria));
  if (criteria.limit > shop.maxLimit) {
    throw new ApiError(400, "FRAMEWORK__QUERY_LIMIT_EXCEEDED", `The limit must be at most ${shop.maxLimit}.`);
  }
  if (ids?.some((id) => !/^[0-9a-f]{32}$/.test(id))) throw new ApiError(400, "FRAMEWORK__INVALID_UUID", "Not a UUID.");
  if (ids?.length === 0 || filter.some(({ value }) => value?.length === 0)) {
    throw new ApiError(400, "FRAMEWORK__INVALID_FILTER_QUERY", "The list must not be empty.");
  }
  const matching = shop
    .rows(entity)
    .filter((row) => (ids?.includes(row.id) ?? true) && filter.every((query) => matches(shop, entity, row, query)))
    .sort((a, b) => sort.map((sorting) => compare(a, b, sorting)).find(Boolean) ?? 0);
  const limit = ids ? matching.length : (criteria.limit ?? Math.min(shop.maxLimit, matching.length));
  const data = matching.slice((page - 1) * limit, page * limit);
  return {
    total: criteria["total-count-mode"] === "exact" ? matching.length : data.length,
    data: data.map((row) => render(shop, entity, row, criteria, includes)),
    aggregations: [],
  };
}

function associationOf(entity, name) {
  const association = ASSOCIATIONS[entity]?.[name];
  if (!association) throw new ApiError(500, "FRAMEWORK__ASSOCIATION_NOT_FOUND", `Can not find association ${name}.`);
  return association;
}

function privilegesFor(entity, { associations = {}, filter = [] }) {
  const joined = filter.flatMap((query) => query.queries ?? query).filter(({ field }) => field.includes("."));
  return [
    `${entity}:read`,
    ...joined.map(({ field }) => `${associationOf(entity, field.split(".")[0]).entity}:read`),
    ...Object.entries(associations).flatMap(([name, nested]) =>
      privilegesFor(associationOf(entity, name).entity, nested),
    ),
  ];
}

/** The database ignores case, and compares a text column as text. */
function matches(shop, entity, row, { type, field, value, parameters, queries }) {
  if (type === "not") return !queries.every((query) => matches(shop, entity, row, query));
  const [name, far] = field.split(".");
  const actual = (far ? related(shop, row, associationOf(entity, name))?.[far] : row[name]) ?? null;
  if (type !== "range") return [value].flat().some((wanted) => wanted?.toLowerCase() === actual?.toLowerCase());
  // Times are stored in UTC, as `2026-01-31 23:00:00.000`.
  const stored = (given) => (given === actual ? given.replace("T", " ").replace("+00:00", "") : `${given}`);
  const key = (given) => (typeof actual === "string" ? stored(given) : given);
  const { gt, gte, lte } = parameters;
  return !(
    (gt !== undefined && key(actual) <= key(gt)) ||
    (gte !== undefined && key(actual) < key(gte)) ||
    (lte !== undefined && key(actual) > key(lte))
  );
}

function compare(a, b, { field, naturalSorting }) {
  const byLength = naturalSorting ? a[field].length - b[field].length : 0;
  return byLength || Number(a[field] > b[field]) - Number(a[field] < b[field]);
}

/** An association that was not asked for is null, and `includes` drops even one that was. */
function render(shop, entity, row, { associations = {} }, includes) {
  const loaded = Object.entries(ASSOCIATIONS[entity] ?? {}).map(([name, association]) => {
    const far = associations[name] ? related(shop, row, association) : null;
    const show = (item) => render(shop, association.entity, item, associations[name], includes);
    return [name, Array.isArray(far) ? far.map(show) : far && show(far)];
  });
  const computed = entity === "product" ? { childCount: shop.rows(entity, { parentId: row.id }).length } : {};
  const fields = [...Object.entries({ ...row, ...computed }), ...loaded];
  return {
    ...Object.fromEntries(fields.filter(([name]) => includes[entity]?.includes(name) ?? true)),
    apiAlias: entity,
  };
}
