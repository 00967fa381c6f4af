export type Filter =
  | { type: "equals"; field: string; value: string | null }
  | { type: "equalsAny"; field: string; value: readonly string[] }
  | { type: "range"; field: string; parameters: Partial<Record<"gt" | "gte" | "lte", string | number>> }
  | { type: "not"; operator: "and"; queries: Filter[] };

/** The body of a search. */
export interface Criteria {
  ids?: string[];
  filter?: Filter[];
  sort?: { field: string; order: "ASC"; naturalSorting?: boolean }[];
  page?: number;
  limit?: number;
  associations?: Record<string, Criteria>;
  /** The fields to answer with, by entity. One that is not named comes whole. */
  includes?: Record<string, string[]>;
  /** Without it, the `total` of an answer is only the size of its page. */
  "total-count-mode"?: "exact";
}

export function equals(field: string, value: string | null): Filter {
  return { type: "equals", field, value };
}

export function equalsAny(field: string, value: readonly string[]): Filter {
  return { type: "equalsAny", field, value };
}

/** Both ends count. The shop hands them to its database as they are, so they get its form, in UTC. */
export function during(field: string, from: Date, to?: Date): Filter {
  const stored = (instant: Date): string => instant.toISOString().replace("T", " ").replace("Z", "");
  return { type: "range", field, parameters: { gte: stored(from), ...(to && { lte: stored(to) }) } };
}

export function not(filter: Filter): Filter {
  return { type: "not", operator: "and", queries: [filter] };
}

export function ascending(field: string): NonNullable<Criteria["sort"]> {
  return [{ field, order: "ASC" }];
}

/** Nests paths such as `deliveries.shippingMethod`. */
export function associations(...paths: string[]): Record<string, Criteria> {
  const root: Criteria = {};
  for (const path of paths) {
    let parent = root;
    for (const name of path.split(".")) {
      parent.associations ??= {};
      parent.associations[name] ??= {};
      parent = parent.associations[name];
    }
  }
  return root.associations ?? {};
}
