import type { NamedValue } from "../../../commerce/article.js";
import type { Row } from "../api/changes.js";
import type { Draft } from "./draft.js";

const TRUTHS = new Map([
  ...["1", "true", "yes", "ja"].map((word) => [word, true] as const),
  ...["0", "false", "no", "nein"].map((word) => [word, false] as const),
]);

/** The ERP has only text, and a declared custom field refuses the whole product over a value of another type. */
export async function freeFields(draft: Draft, values: NamedValue[]): Promise<Row> {
  const declared = values.length > 0 ? await draft.setup.customFields() : [];
  const entries = values.flatMap(({ name, value }) => {
    const converted = convert(value, declared.find((field) => field.name === name)?.type);
    if (converted !== undefined) return [[name, converted]];
    draft.problems.push(`The free field ${name} does not fit the type of that custom field.`);
    return [];
  });
  return Object.fromEntries(entries);
}

function convert(text: string, type: string | undefined): string | number | boolean | undefined {
  if (type === "bool") return TRUTHS.get(text.toLowerCase());
  if (type === "int") return /^-?\d{1,15}$/.test(text) ? Number(text) : undefined;
  if (type === "float") return /^-?\d+([.,]\d+)?$/.test(text) ? Number(text.replace(",", ".")) : undefined;
  return text;
}
