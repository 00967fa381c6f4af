import type { Context } from "hono";
import { z } from "zod";
import { readBody } from "../http/body.js";
import { parseInput, RequestError } from "../sync/errors.js";
import type { Shop, SyncContext } from "../sync/shop.js";
import type { ShopRegistry } from "../sync/shop-registry.js";

const MAX_BODY_BYTES = 2 ** 20;

export interface AdminContext {
  sync: SyncContext;
  shops: ShopRegistry;
  adminToken: string;
  /** What the merchant enters in the ERP. */
  importUrl(slug: string): string;
  /** Where the customers of a hosted shop reach it. */
  shopUrl(slug: string): string;
  /** The importer, as this process reaches it. */
  ownImportUrl(slug: string): string;
}

/** For the routes below `/shops/:slug`. */
export type ShopEnv = { Variables: { shop: Shop } };

/** The request's JSON. No body is an empty object. */
export async function jsonBody(c: Context): Promise<unknown> {
  const body = await readBody(c.req.raw, MAX_BODY_BYTES);
  if (!body) throw new RequestError("invalid", "The body is larger than 1 MiB.");
  const text = body.toString().trim();
  try {
    return JSON.parse(text || "{}");
  } catch {
    throw new RequestError("invalid", "The body is not valid JSON.");
  }
}

export const rowIdSchema = z.coerce.number("must be a whole number").int().positive();

export const pageQuerySchema = z.object({
  limit: rowIdSchema.max(1000).default(100),
  before: rowIdSchema.optional(),
});

export interface Page<Item> {
  items: Item[];
  /** The `before` of the next page, or null on the last one. */
  next: number | null;
}

/** Answers a list, newest first, by asking for one row more than fits. */
export async function page<Query extends z.output<typeof pageQuerySchema>, Row extends { id: number }, Item>(
  c: Context,
  schema: z.ZodType<Query>,
  load: (query: Query) => Promise<Row[]>,
  view: (row: Row) => Item,
): Promise<Page<Item>> {
  const query = parseInput(schema, c.req.query());
  const rows = await load({ ...query, limit: query.limit + 1 });
  const shown = rows.slice(0, query.limit);
  return { items: shown.map(view), next: rows.length > query.limit ? (shown.at(-1)?.id ?? null) : null };
}
