import { z } from "zod";
import type { Fulfiller } from "../../dispatch/fulfiller.js";
import type { Shop } from "../../sync/shop.js";
import type { AdminContext } from "../context.js";
import { rowIdSchema } from "../inputs.js";

export interface Call<Query, Body> {
  admin: AdminContext;
  query: Query;
  body: Body;
  parameter(name: string): string;
  /** The one that the path names. */
  shop(): Promise<Shop>;
  fulfiller(): Promise<Fulfiller>;
}

/** One route of the admin API. The router and the OpenAPI document are both made from these. */
export interface Operation<
  Query extends z.ZodObject = z.ZodObject,
  Body extends z.ZodType = z.ZodType,
  Answer extends z.ZodType = z.ZodType,
> {
  id: string;
  method: "get" | "post" | "patch" | "delete";
  /** With parameters in braces. */
  path: string;
  summary: string;
  query?: Query;
  body?: Body;
  /** Without one, the answer is 204. */
  answer?: Answer;
  created?: true;
  run(call: Call<z.output<Query>, z.output<Body>>): Promise<z.output<Answer>>;
}

export function operation<Query extends z.ZodObject, Body extends z.ZodType, Answer extends z.ZodType = z.ZodVoid>(
  definition: Operation<Query, Body, Answer>,
): Operation {
  return definition;
}

export const limitField = { limit: rowIdSchema.max(1000).default(100) };

export function pageSchema<Item extends z.ZodType, Cursor extends z.ZodType>(
  item: Item,
  cursor: Cursor,
): z.ZodObject<{ items: z.ZodArray<Item>; next: z.ZodNullable<Cursor> }> {
  return z.object({ items: z.array(item), next: cursor.nullable().describe("Null on the last page.") });
}

export const filesSchema = z.object({
  files: z.array(z.object({ filename: z.string(), content: z.string().describe("In base64.") })),
});

export type FilesView = z.output<typeof filesSchema>;
