import { isValues, type SettingField, type Values } from "../../../sync/setting-fields.js";
import { kindOf, REMOVE, RESET, toText } from "./field-kinds.js";

/**
 * Turns a form back into changes for its schema. A blank field is `null`, which stands for the default, and a blank
 * secret is left out, which keeps it. Text that does not fit its type is passed on, for the schema to say what is wrong.
 */
export function readFields(
  form: URLSearchParams,
  { properties = {} }: SettingField,
  prefix: string,
  shown: Values = {},
): Values {
  const values = Object.entries(properties).map(([name, field]) => [
    name,
    read(form, field, `${prefix}${name}`, shown[name]),
  ]);
  return Object.fromEntries(values.filter(([, value]) => value !== undefined));
}

function read(form: URLSearchParams, field: SettingField, path: string, shown: unknown): unknown {
  const text = form.get(path)?.trim() ?? "";
  const kind = kindOf(field);
  if (field.secret && text === "") return form.has(path + RESET) ? null : undefined;
  if (field.format === "multiline") return form.has(path) ? readLines(form.get(path) ?? "") : undefined;
  // Text cannot tell all values apart, so an untouched field keeps the very one that it showed.
  if (shown !== undefined && form.has(path) && kind !== "choices" && oneLine(text) === oneLine(toText(shown)))
    return shown;
  switch (kind) {
    case "group": {
      const old = isValues(shown) ? shown : {};
      const values = readFields(form, field, `${path}.`, old);
      const keepsSecret = Object.keys(old).some(
        (name) => field.properties?.[name]?.secret && values[name] === undefined,
      );
      return isBlank(field, values) && !keepsSecret ? null : values;
    }
    case "entries":
      return readEntries(form, field.items ?? {}, path, Array.isArray(shown) ? shown.filter(isValues) : []);
    case "choices":
      return form.getAll(path);
    case "switch":
      return form.has(path) || ((shown ?? field.default) === undefined ? undefined : false);
    case "list":
      return text
        ? text
            .split(",")
            .map((item) => item.trim())
            .filter(Boolean)
            .map((item) => (kindOf(field.items ?? {}) === "number" ? toNumber(item) : item))
        : null;
    case "mapping":
      return text
        ? Object.fromEntries(
            text
              .split("\n")
              .filter((line) => line.trim())
              .map(toPair),
          )
        : null;
    case "number":
      return text ? toNumber(text) : null;
    case "select":
      return field.enum?.find((value) => String(value) === text) ?? (text || null);
    case "text":
      return text || null;
  }
}

function readEntries(form: URLSearchParams, field: SettingField, path: string, shown: Values[]): Values[] {
  const entries: Values[] = [];
  for (let index = 0; form.has(`${path}.${index}.name`); index++) {
    const entry = readFields(form, field, `${path}.${index}.`, shown[index]);
    if (!form.has(`${path}.${index}${REMOVE}`) && !isBlank(field, entry)) entries.push(entry);
  }
  return entries;
}

/** Spaces and line breaks count here. A browser sends each break as CR LF. */
export function readLines(text: string): string | null {
  return text.trim() ? text.replaceAll("\r\n", "\n") : null;
}

function oneLine(text: string): string {
  return text.replace(/[\r\n]/g, "").trim();
}

function toNumber(text: string): number | string {
  return /^-?\d+([.,]\d+)?$/.test(text) ? Number(text.replace(",", ".")) : text;
}

function toPair(line: string): [string, string] {
  const [key = "", ...value] = line.split("=");
  return [key.trim(), value.join("=").trim()];
}

/** Nothing was entered: whatever has a value has its default. */
function isBlank({ properties = {} }: SettingField, values: Values): boolean {
  return Object.entries(values).every(([name, value]) => {
    const field = properties[name] ?? {};
    if (isValues(value) && field.properties) return isBlank(field, value);
    return value === null || JSON.stringify(value) === JSON.stringify(field.default ?? false);
  });
}
