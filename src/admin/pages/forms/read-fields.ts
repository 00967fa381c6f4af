import { isValues, type SettingField, type Values } from "../../../sync/setting-fields.js";
import { kindOf, REMOVE, RESET } from "./field-kinds.js";

/**
 * Turns a form back into changes for its schema. A blank field is `null`, which stands for the default, and a blank
 * secret is left out, which keeps it. Text that does not fit its type is passed on, for the schema to say what is wrong.
 */
export function readFields(form: URLSearchParams, { properties = {} }: SettingField, prefix: string): Values {
  const values = Object.entries(properties).map(([name, field]) => [name, read(form, field, `${prefix}${name}`)]);
  return Object.fromEntries(values.filter(([, value]) => value !== undefined));
}

function read(form: URLSearchParams, field: SettingField, path: string): unknown {
  const text = form.get(path)?.trim() ?? "";
  if (field.secret && text === "") return form.has(path + RESET) ? null : undefined;
  switch (kindOf(field)) {
    case "group": {
      const values = readFields(form, field, `${path}.`);
      return isBlank(field, values) ? null : values;
    }
    case "entries":
      return readEntries(form, field.items ?? {}, path);
    case "choices":
      return form.getAll(path);
    case "switch":
      return form.has(path);
    case "list":
      return text
        ? text
            .split(",")
            .map((item) => item.trim())
            .filter(Boolean)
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
      return /^-?\d+([.,]\d+)?$/.test(text) ? Number(text.replace(",", ".")) : text || null;
    case "select":
      return field.enum?.find((value) => String(value) === text) ?? (text || null);
    case "text":
      return text || null;
  }
}

function readEntries(form: URLSearchParams, field: SettingField, path: string): Values[] {
  const entries: Values[] = [];
  for (let index = 0; form.has(`${path}.${index}.name`); index++) {
    const entry = readFields(form, field, `${path}.${index}.`);
    if (!form.has(`${path}.${index}${REMOVE}`) && !isBlank(field, entry)) entries.push(entry);
  }
  return entries;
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
