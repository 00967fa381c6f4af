import { ApiError } from "./api-error.js";

export function pick(item, { _fields }) {
  return _fields ? Object.fromEntries(Object.entries(item).filter(([key]) => _fields.split(",").includes(key))) : item;
}

export function paged(items, query) {
  const size = Number(query.per_page ?? 10);
  if (size > 100) throw new ApiError(400, "rest_invalid_param");
  const start = query.offset ? Number(query.offset) : (Number(query.page ?? 1) - 1) * size;
  const body = items.slice(start, start + size).map((item) => pick(item, query));
  const total = body.length > 0 ? items.length : 0;
  return { body, headers: { "x-wp-total": total, "x-wp-totalpages": Math.ceil(total / size) } };
}

/** Answers 200 whatever becomes of the entries. */
export async function batch({ create = [], update = [] }, apply) {
  if (create.length + update.length === 0) return { body: [] };
  if (create.length + update.length > 100) throw new ApiError(413, "woocommerce_rest_request_entity_too_large");
  const body = {};
  for (const [kind, entries] of Object.entries({ create, update })) {
    for (const entry of entries) {
      const result = await (async () => apply(entry))().catch((error) => ({
        id: entry.id ?? 0,
        error: error.answer.body,
      }));
      body[kind] = [...(body[kind] ?? []), result];
    }
  }
  return { body };
}
