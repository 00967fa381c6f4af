import { InvalidArgumentError } from "commander";
import { isValues, type SettingField, settingFieldSchema, subfield, type Values } from "../sync/setting-fields.js";

export type Assignment = [name: string, text: string];

export function collectAssignment(argument: string, earlier: Assignment[] = []): Assignment[] {
  const split = argument.indexOf("=");
  if (split < 1) throw new InvalidArgumentError("Write it as name=value.");
  return [...earlier, [argument.slice(0, split), argument.slice(split + 1)]];
}

/**
 * Turns `name=value` arguments into fields, by the types that a JSON Schema gives them. An empty value resets a
 * field, and a list is written with commas. `name.key=value` changes one entry of a `present` mapping, and
 * `name.entry.field=value` one field of a named entry in a list.
 */
export function toFields(assignments: Assignment[], jsonSchema: unknown, present: Values = {}): Values {
  const schema = settingFieldSchema.parse(jsonSchema);
  const fields = new Map<string, unknown>();
  for (const [path, text] of assignments) {
    const [name = "", ...rest] = path.split(".");
    fields.set(
      name,
      assign(subfield(schema, name) ?? {}, fields.has(name) ? fields.get(name) : present[name], rest, text),
    );
  }
  return Object.fromEntries(fields);
}

function assign(field: SettingField, old: unknown, path: string[], text: string): unknown {
  if (path.length === 0) return text === "" ? null : convert(field, old, text);
  if (field.items?.properties)
    return assignInList(field.items, Array.isArray(old) ? old.filter(isValues) : [], path, text);
  const values = new Map(Object.entries(isValues(old) ? old : {}));
  const [name = "", ...rest] = path;
  if (field.properties) values.set(name, assign(subfield(field, name) ?? {}, values.get(name), rest, text));
  else if (text === "") values.delete(path.join("."));
  else values.set(path.join("."), text);
  return Object.fromEntries(values);
}

/** A name may hold dots, so it ends where a field's name begins. With no field, an empty value removes the entry. */
function assignInList(field: SettingField, entries: Values[], path: string[], text: string): Values[] {
  const fieldAt = path.findIndex((part, index) => index > 0 && subfield(field, part));
  const name = path.slice(0, fieldAt < 0 ? undefined : fieldAt).join(".");
  const old = entries.find((entry) => entry.name === name);
  if (fieldAt < 0) {
    if (old && text === "") return entries.filter((entry) => entry !== old);
    const known = Object.keys(field.properties ?? {}).join(", ");
    throw new Error(`"${name}" names no entry to remove, and ends in none of these fields: ${known}.`);
  }
  const changed = assign(field, old ?? { name }, path.slice(fieldAt), text);
  return (old ? entries.map((entry) => (entry === old ? changed : entry)) : [...entries, changed]).filter(isValues);
}

/** Text that does not fit its type is passed on as it is, for the API to say what is wrong. */
function convert({ type, items }: SettingField, old: unknown, text: string): unknown {
  if (type === "string") return text;
  if (type === "array" && !text.startsWith("[")) {
    const names = text.split(",").map((item) => item.trim());
    const entries = Array.isArray(old) ? old.filter(isValues) : [];
    if (items?.properties) return names.map((name) => entries.find((entry) => entry.name === name) ?? { name });
    return items?.type ? names.map((name) => convert(items, undefined, name)) : names;
  }
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}
