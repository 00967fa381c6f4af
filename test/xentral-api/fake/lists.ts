export class Problem extends Error {
  constructor(status, type, title, fields = {}) {
    super(title);
    this.answer = { status, body: { type: `https://api.xentral.biz/problems/${type}`, title, ...fields } };
  }
}

export const invalid = (violations) =>
  new Problem(400, "request-validation", "Request payload validation failed.", { violations });

export function found(record) {
  if (!record) throw new Problem(404, "not-found", "Resource was not found.");
  return record;
}

/** As PHP reads `a[b][0]=c`. */
export function parseQuery(searchParams) {
  const root = {};
  for (const [name, value] of searchParams) {
    const keys = name.replaceAll("]", "").split("[");
    const parent = keys
      .slice(0, -1)
      .reduce((node, key, index) => (node[key] ??= /^\d+$/.test(keys[index + 1]) ? [] : {}), root);
    parent[keys.at(-1)] = value;
  }
  return root;
}

const alike = (a, b) => String(a ?? "").toLowerCase() === b.toLowerCase();
const OPERATORS = {
  equals: (own, value) => [own].flat().some((one) => alike(one, value)),
  in: (own, values) => values.some((value) => alike(own, value)),
  greaterThan: (own, value) => (typeof own === "number" ? own > Number(value) : new Date(own) > new Date(value)),
};

/** `fields` reads each key that may be filtered by. */
export function filtered(records, { filter = [] }, fields) {
  for (const { key } of filter) if (!fields[key]) throw invalid({ filter: [`The key ${key} is not allowed.`] });
  return records.filter((record) => filter.every(({ key, op, value }) => OPERATORS[op](fields[key](record), value)));
}

export function v1Page(records, { page = { number: 1, size: 10 } }, view = (record) => record) {
  const [number, size] = [Number(page.number), Number(page.size)];
  if (!(number >= 1 && size >= 10 && size <= 50))
    throw invalid({ page: { size: ["This value should be between 10 and 50."] } });
  const data = records.slice((number - 1) * size, number * size).map(view);
  return { body: { data, extra: { totalCount: records.length, page: { number, size } } } };
}

/** Drafts appear only when they are filtered for. */
export function v3Page(records, { page = 1, perPage = 15, sort = "id", filter = [] }, view) {
  const shown = records.filter(({ status }) => status !== "draft" || filter.some(({ key }) => key === "status"));
  const sorted = sort === "-updatedAt" ? shown.toSorted((a, b) => b.updatedAt.localeCompare(a.updatedAt)) : shown;
  const data = sorted.slice((page - 1) * perPage, page * perPage).map(view);
  const meta = { currentPage: Number(page), perPage: Number(perPage), from: null, to: null, path: "/" };
  return { body: { data, meta, links: { first: null, last: null, prev: null, next: null } } };
}

export const byId = (records, id) => records.find((record) => record.id === id);
