export type CartFields = Record<string, string>;

/** The ERP tests many keys for presence, so an empty one counts as given. */
export function withoutEmpty(fields: Record<string, string | undefined | false>): CartFields {
  return Object.fromEntries(Object.entries(fields).flatMap(([key, value]) => (value ? [[key, value]] : [])));
}

/** One concern's share of a cart. */
export interface CartPart {
  fields: CartFields;
  /** Reasons why the order must not ship by itself. */
  holds?: string[];
  /** What has no field of its own. Kept rare: an ERP can be set to hold every order with a note. */
  notes?: string[];
}
