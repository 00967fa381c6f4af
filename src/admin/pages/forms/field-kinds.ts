import { isValues, type SettingField } from "../../../sync/setting-fields.js";

export type FieldKind = "group" | "entries" | "choices" | "list" | "mapping" | "select" | "switch" | "number" | "text";

/** Names of the checkboxes that stand beside a field, after its own. */
export const RESET = "$reset";
export const REMOVE = "$remove";

export function kindOf({ type, items, properties, enum: values }: SettingField): FieldKind {
  if (properties) return "group";
  if (type === "array") return items?.properties ? "entries" : items?.enum ? "choices" : "list";
  if (type === "object") return "mapping";
  if (values) return "select";
  if (type === "boolean") return "switch";
  return type === "integer" || type === "number" ? "number" : "text";
}

/** The same schema with only some of its fields, in the order of `names`. */
export function picked(schema: SettingField, names: readonly string[]): SettingField {
  const { properties = {} } = schema;
  return {
    ...schema,
    properties: Object.fromEntries(names.flatMap((name) => (properties[name] ? [[name, properties[name]]] : []))),
  };
}

export function omitted(schema: SettingField, names: readonly string[]): SettingField {
  return picked(
    schema,
    Object.keys(schema.properties ?? {}).filter((name) => !names.includes(name)),
  );
}

/** A value as its field shows it. */
export function toText(value: unknown): string {
  if (Array.isArray(value)) return value.join(", ");
  if (isValues(value))
    return Object.entries(value)
      .map((pair) => pair.join("="))
      .join("\n");
  return String(value ?? "");
}
