import { z } from "zod";
import { storable } from "../../commerce/text.js";
import { PhpObject } from "./php-reader.js";

// The ERP's types are loose: one field is a string in one call, a number in the next, and null or absent for nothing.

/** An associative array, or an object's properties. */
export function phpRecord<Shape extends z.ZodRawShape>(shape: Shape): z.ZodType<z.output<z.ZodObject<Shape>>> {
  return z.preprocess((value) => {
    const entries = value instanceof PhpObject ? value.properties : value;
    if (!(entries instanceof Map)) return value;
    return Object.fromEntries(Object.keys(shape).map((key) => [key, entries.get(key)]));
  }, z.object(shape));
}

/** An array's values in order, whatever its keys. */
export function phpList<Item extends z.ZodType>(item: Item): z.ZodType<z.output<Item>[]> {
  return z.preprocess((value) => (value instanceof Map ? [...value.values()] : value || []), untilFirstFault(item));
}

/** An array's keys and values in order. A key that looks like a number arrives as one, and is text again here. */
export function phpMap<Item extends z.ZodType>(item: Item): z.ZodType<[string, z.output<Item>][]> {
  const entries = (value: unknown): unknown => (value instanceof Map ? [...value] : value || []);
  return z.preprocess(entries, untilFirstFault(z.tuple([z.coerce.string(), item]))) as z.ZodType<
    [string, z.output<Item>][]
  >;
}

/** Unlike `z.array`, it does not describe each of a million bad items. */
function untilFirstFault<Item extends z.ZodType>(item: Item): z.ZodType<z.output<Item>[]> {
  return z.array(z.unknown()).transform((values, context) => {
    const items: z.output<Item>[] = [];
    for (const [index, value] of values.entries()) {
      const { success, data, error } = item.safeParse(value);
      if (!success) {
        for (const issue of error.issues) context.addIssue({ ...issue, path: [index, ...issue.path] });
        return z.NEVER;
      }
      items.push(data);
    }
    return items;
  });
}

/** Any scalar as trimmed text. Nothing is `""`. */
export const phpText: z.ZodType<string> = z
  .union([z.string(), z.number(), z.bigint(), z.boolean()], "must be text or a number")
  .nullish()
  .transform((value) => storable(value === true ? "1" : value === false ? "" : String(value ?? "")));

export const phpFlag: z.ZodType<boolean> = phpText.transform((text) => text === "1");
