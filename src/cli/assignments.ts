import { InvalidArgumentError } from "commander";
import { z } from "zod";

export type Assignment = [name: string, text: string];

export function collectAssignment(argument: string, earlier: Assignment[] = []): Assignment[] {
  const split = argument.indexOf("=");
  if (split < 1) throw new InvalidArgumentError("Write it as name=value.");
  return [...earlier, [argument.slice(0, split), argument.slice(split + 1)]];
}

const jsonSchemaSchema = z.object({
  properties: z.record(z.string(), z.object({ type: z.unknown().optional() })).default({}),
});

/**
 * Turns `name=value` arguments into fields, by the types that a JSON Schema gives them. An empty value resets a
 * field, a list is written with commas, and `name.key=value` changes one entry of the `present` mapping.
 */
export function toFields(
  assignments: Assignment[],
  jsonSchema: unknown,
  present: object = {},
): Record<string, unknown> {
  const { properties } = jsonSchemaSchema.parse(jsonSchema);
  const fields = new Map<string, unknown>();
  for (const [path, text] of assignments) {
    const [name = "", ...key] = path.split(".");
    if (key.length === 0) {
      fields.set(name, text === "" ? null : convert(text, properties[name]?.type));
      continue;
    }
    const mapping = new Map(Object.entries((fields.has(name) ? fields.get(name) : Reflect.get(present, name)) ?? {}));
    if (text === "") mapping.delete(key.join("."));
    else mapping.set(key.join("."), text);
    fields.set(name, Object.fromEntries(mapping));
  }
  return Object.fromEntries(fields);
}

/** Text that does not fit its type is passed on as it is, for the API to say what is wrong. */
function convert(text: string, type: unknown): unknown {
  if (type === "string") return text;
  if (type === "array" && !text.startsWith("[")) return text.split(",").map((item) => item.trim());
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}
