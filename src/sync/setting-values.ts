import type { z } from "zod";
import { parseInput } from "./errors.js";
import { fieldsOf, isValues, type SettingField, subfield, type Values } from "./setting-fields.js";

/** The settings that may be shown: what the schema knows and does not call secret, at any depth. */
export function withoutSecrets(field: SettingField, values: Values): Values {
  const shown = Object.entries(values).flatMap(([name, value]): [string, unknown][] => {
    const child = subfield(field, name);
    return child && !child.secret ? [[name, visible(child, value)]] : [];
  });
  return Object.fromEntries(shown);
}

function visible(field: SettingField, value: unknown): unknown {
  const { items, properties } = field;
  if (items && Array.isArray(value)) return value.map((entry) => visible(items, entry));
  return properties && isValues(value) ? withoutSecrets(field, value) : value;
}

/**
 * The settings after an edit. `null` stands for the default, and a group changes field by field. A list is replaced as
 * a whole, but its entries keep the secret and generated values that the edit leaves out, since nobody can read those to send them back.
 */
export function applyChanges(field: SettingField, present: Values, changes: Values = {}): Values {
  const entries = Object.entries(changes).map(([name, value]): [string, unknown] => {
    const child = subfield(field, name);
    return [name, child ? changed(child, present[name], value) : value];
  });
  return Object.fromEntries(
    Object.entries({ ...present, ...Object.fromEntries(entries) }).filter(([, value]) => value !== null),
  );
}

function changed(field: SettingField, old: unknown, value: unknown): unknown {
  const { items, properties } = field;
  if (properties && isValues(value)) return applyChanges(field, isValues(old) ? old : {}, value);
  if (!items || !Array.isArray(value)) return value;
  const oldEntries = Array.isArray(old) ? old.filter(isValues) : [];
  return value.map((entry) => {
    const same = isValues(entry) && sameEntry(items, oldEntries, entry);
    const kept = Object.entries(same || {}).filter(([name]) => isKept(subfield(items, name)));
    return changed(items, Object.fromEntries(kept), entry);
  });
}

function isKept(field: SettingField | undefined): boolean {
  return Boolean(field?.secret || field?.generated || field?.kept);
}

/** An entry is recognised by its id or its name, and one that was renamed without its id by its secret. */
function sameEntry(field: SettingField, oldEntries: Values[], entry: Values): Values | undefined {
  // A new one under the name of a removed one must not get its secrets.
  const candidates = oldEntries.filter((old) => entry.id !== null || old.id === undefined);
  const secrets = Object.keys(entry).filter((name) => subfield(field, name)?.secret);
  return ["id", "name", ...secrets]
    .map((key) => candidates.find((old) => entry[key] !== undefined && old[key] === entry[key]))
    .find((old) => old !== undefined);
}

/** The secrets that the schema made up, by their path such as `customers.Acme.token`: those in none of `known`. */
export function generatedSecrets(field: SettingField, values: Values, known: unknown[]): Record<string, string> {
  const old = new Set(known.flatMap((value) => secretsIn(field, value, [])).map(([, secret]) => secret));
  return Object.fromEntries(secretsIn(field, values, []).filter(([, secret]) => !old.has(secret)));
}

function secretsIn(field: SettingField | undefined, value: unknown, path: string[]): [string, string][] {
  if (!field) return [];
  if (typeof value === "string") return field.secret && field.generated ? [[path.join("."), value]] : [];
  if (Array.isArray(value)) {
    return value.filter(isValues).flatMap((entry) => secretsIn(field.items, entry, [...path, String(entry.name)]));
  }
  const entries = Object.entries(isValues(value) ? value : {});
  return entries.flatMap(([name, child]) => secretsIn(subfield(field, name), child, [...path, name]));
}

/** Applies a person's changes and checks the result. `name` is where they stood in a larger input. */
export function parseChanged<Schema extends z.ZodObject>(
  schema: Schema,
  present: Values,
  changes: Values | undefined,
  name?: string,
): z.output<Schema> {
  return parseInput(schema, applyChanges(fieldsOf(schema), present, changes), name);
}
