import { createHash, randomUUID } from "node:crypto";
import { z } from "zod";
import { decimal } from "../../../commerce/money.js";

export const idSchema = z.string().regex(/^[0-9a-f]{32}$/);

/** PHP sends floats such as 51.150000000000006. They become decimals before any arithmetic. */
export const amountSchema = z.number().transform((value) => decimal(value).toDecimalPlaces(8));

/** An empty field is `null`. */
export const textSchema = z
  .string()
  .nullish()
  .transform((text) => text?.trim() ?? "");

export const namedSchema = z.object({ id: idSchema, name: textSchema });

/** PHP sends an empty map as `[]` or `null`. */
export const customFieldsSchema = z.record(z.string(), z.unknown()).catch({});

export function listOf<Item>(item: z.ZodType<Item>): z.ZodType<Item[]> {
  return z
    .array(item)
    .nullish()
    .transform((items) => items ?? []);
}

/** A search fails as a whole on one id of another form. */
export function isId(text: string): boolean {
  return idSchema.safeParse(text).success;
}

export function newId(): string {
  return randomUUID().replaceAll("-", "");
}

/** The client chooses ids. With one that follows from what a row stands for, a repeated write creates nothing twice. */
export function idFor(...parts: string[]): string {
  return createHash("sha256")
    .update(JSON.stringify(["shopimporter", ...parts]))
    .digest("hex")
    .slice(0, 32);
}
