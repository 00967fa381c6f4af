/** One condition of a list. A list of values goes with `in`. */
export type Filter = [key: string, op: "equals" | "in" | "greaterThan", value: string | readonly string[]];

export interface Query {
  filter?: Filter[];
  [name: string]: unknown;
}

/** In PHP's form: `filter[0][key]=number&page[size]=50`. */
export function toSearchParams({ filter = [], ...rest }: Query): URLSearchParams {
  const parameters = { filter: filter.map(([key, op, value]) => ({ key, op, value })), ...rest };
  return new URLSearchParams(Object.entries(parameters).flatMap(([name, value]) => pairsOf(name, value)));
}

function pairsOf(name: string, value: unknown): [string, string][] {
  if (value === undefined) return [];
  if (typeof value !== "object" || value === null) return [[name, String(value)]];
  return Object.entries(value).flatMap(([key, child]) => pairsOf(`${name}[${key}]`, child));
}
