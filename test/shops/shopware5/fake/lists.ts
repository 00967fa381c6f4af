export class ApiError extends Error {
  constructor(
    readonly status,
    message,
    readonly more = {},
  ) {
    super(message);
  }
}

export const same = (a, b) => String(a).toLowerCase() === String(b).toLowerCase();

export function byId(rows, id, kind, status = 404) {
  const row = rows.find((candidate) => candidate.id === Number.parseInt(id, 10));
  if (!row) throw new ApiError(status, `${kind} by id ${id} not found`);
  return row;
}

/** As MySQL does: a text column as text without case, and a number column with the digits that a value starts with. */
function compare(stored, value) {
  if (typeof stored === "number") return stored - (Number.parseInt(value, 10) || 0);
  const [a, b] = [stored, value].map((text) => String(text).toLowerCase());
  return a < b ? -1 : Number(a > b);
}

function like(stored, pattern) {
  const source = pattern
    .replace(/[^\w%]/g, "\\$&")
    .replaceAll("_", ".")
    .replaceAll("%", ".*");
  return new RegExp(`^${source}$`, "i").test(stored);
}

const OPERATORS = {
  "=": (stored, value) => compare(stored, value) === 0,
  "!=": (stored, value) => compare(stored, value) !== 0,
  ">": (stored, value) => compare(stored, value) > 0,
  ">=": (stored, value) => compare(stored, value) >= 0,
  "<=": (stored, value) => compare(stored, value) <= 0,
  IN: (stored, values) => Object.values(values).some((value) => compare(stored, value) === 0),
  LIKE: like,
};

/** PHP's way to read `filter[0][value][1]`. */
function nested(query, name) {
  const root = {};
  for (const [key, value] of query) {
    const [head, ...path] = key.split(/[[\]]+/).filter(Boolean);
    if (head !== name) continue;
    let node = root;
    for (const part of path.slice(0, -1)) node = node[part] ??= {};
    node[path.at(-1)] = value;
  }
  return Object.values(root);
}

/** `columns` are what a row is filtered by, which need not be what it shows. */
export function list(rows, query, columns = (row) => row) {
  const column = (row, property) => {
    const value = columns(row)[property.split(".").at(-1)];
    if (value === undefined) throw new ApiError(500, `Error message: no field or association named ${property}`);
    return value;
  };
  let found = rows;
  for (const { property, expression = "LIKE", value } of nested(query, "filter")) {
    found = found.filter(
      (row) => column(row, property) !== null && OPERATORS[expression](column(row, property), value),
    );
  }
  for (const { property, direction } of nested(query, "sort").reverse()) {
    found = found.toSorted(
      (a, b) => compare(column(a, property), column(b, property)) * (direction === "DESC" ? -1 : 1),
    );
  }
  return { data: found.slice(0, Number(query.get("limit") ?? 1000)), total: found.length };
}
