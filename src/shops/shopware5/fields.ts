import { z } from "zod";
import { decimal } from "../../commerce/money.js";

// Which of text, number and boolean a value arrives as depends on its column and on the shop's PHP.

export const text = z
  .string()
  .nullish()
  .transform((value) => value?.trim() ?? "");

export const flag = z.union([z.boolean(), z.literal([0, 1])]).transform(Boolean);

const numeric = z.union([z.number(), z.string().regex(/^-?\d+(\.\d+)?$/)]);

/** Shopware keeps money as doubles. From here on it is decimal, without their noise. */
export const amount = numeric.transform((value) => decimal(value).toDecimalPlaces(10));

export const wholeNumber = numeric.transform(Number).pipe(z.int());

export const idSchema = z.object({ id: z.int() });

/** An association without rows is `null`. */
export function rows<Row>(row: z.ZodType<Row>): z.ZodType<Row[]> {
  return z
    .array(row)
    .nullish()
    .transform((list) => list ?? []);
}

/** The shop's database ignores case in numbers and names. */
export function isSame(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}
